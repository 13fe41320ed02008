import type { Span } from '../../diagnostics.ts';
import { type Type, types } from '../types/type.ts';
import type { Binder, HostImplicit } from './checked.ts';

export const HOST_IMPLICITS: ReadonlyMap<string, Type> = new Map<HostImplicit, Type>([
  ['now', types.time],
  ['until', types.time],
  ['resolution', types.resolution],
]);

/** A host implicit, or an input, which may in turn read `?until`. */
type Read = string | Binder;

/**
 * The types of a script's implicits, and which of the host's it reads. Scoping is dynamic, so the reads of a named
 * function count where it is used and not where it is written.
 */
export class Implicits {
  readonly types = new Map<string, Type>();
  /** The first read of each name. */
  readonly firstReads = new Map<string, Span>();
  readonly bound = new Set<string>();
  private readonly frames = [new Set<Read>()];
  private readonly ofFunctions = new Map<Binder, Set<Read>>();

  /** What reaches the host, once the whole script has been walked. */
  get freeReads(): ReadonlySet<Read> {
    return this.frames[0]!;
  }

  typeOf(name: string): Type {
    if (!this.types.has(name)) this.types.set(name, HOST_IMPLICITS.get(name) ?? types.variable());
    return this.types.get(name)!;
  }

  read(name: string, span: Span): Type {
    if (!this.firstReads.has(name)) this.firstReads.set(name, span);
    if (HOST_IMPLICITS.has(name)) this.note(name);
    return this.typeOf(name);
  }

  use(binder: Binder): void {
    if (binder.kind === 'input') this.note(binder);
    for (const read of this.ofFunctions.get(binder) ?? []) this.note(read);
  }

  /** Starts the body of a `let ?name`, and gives the type that its value must have. */
  bind(name: string): Type {
    // OnPing has no `?until`, so a script from there may use the name for anything.
    if (name === 'until' && !this.types.has(name)) this.types.set(name, types.variable());
    this.bound.add(name);
    this.frames.push(new Set());
    return this.typeOf(name);
  }

  unbind(name: string): void {
    for (const read of this.frames.pop()!) {
      if (typeof read === 'string' ? read !== name : name !== 'until') this.note(read);
    }
  }

  beginFunction(): void {
    this.frames.push(new Set());
  }

  endFunction(binder: Binder): void {
    this.ofFunctions.set(binder, this.frames.pop()!);
  }

  private note(read: Read): void {
    this.frames.at(-1)!.add(read);
  }
}
