import type { Span } from '../../diagnostics.ts';

interface Entry<Meaning> extends Span {
  name: string;
  meaning: Meaning;
  shadowed: Entry<Meaning> | undefined;
}

/** Names that come and go as the checker walks a script, with a record of where each was visible. */
export class Scope<Meaning> {
  private readonly visible = new Map<string, Entry<Meaning>>();
  private readonly active: Entry<Meaning>[] = [];
  private readonly history: Entry<Meaning>[] = [];

  get depth(): number {
    return this.active.length;
  }

  get(name: string): Meaning | undefined {
    return this.visible.get(name)?.meaning;
  }

  names(): Iterable<string> {
    return this.visible.keys();
  }

  /** Makes `name` visible from the offset `from`. */
  add(name: string, meaning: Meaning, from: number): void {
    const entry = { name, meaning, shadowed: this.visible.get(name), from, to: Infinity };
    this.visible.set(name, entry);
    this.active.push(entry);
    this.history.push(entry);
  }

  /** Ends, at the offset `to`, all that was added since the scope had this `depth`. */
  leave(depth: number, to: number): void {
    while (this.active.length > depth) {
      const entry = this.active.pop()!;
      entry.to = to;
      if (entry.shadowed) this.visible.set(entry.name, entry.shadowed);
      else this.visible.delete(entry.name);
    }
  }

  /** What is visible anywhere in `span`, outermost first. */
  within({ from, to }: Span): [string, Meaning][] {
    return this.history
      .filter((entry) => entry.from <= to && from <= entry.to)
      .map(({ name, meaning }) => [name, meaning]);
  }
}
