import type { Span } from '../../diagnostics.ts';
import type { Checked, Target } from '../check/checked.ts';
import { type Module, MODULES } from '../prelude/modules.ts';
import type { ExprOf, Identifier } from '../syntax/ast.ts';
import type { Type } from '../types/type.ts';

/** What a name stands for. Two mentions of one thing have the very same object. */
export type Subject =
  | Target
  | { kind: 'implicit'; name: string }
  | { kind: 'field'; name: string }
  | { kind: 'module'; name: string; module: Module; isAlias: boolean };

/** A place where a script names something. The span leaves out the `?` of an implicit and the module of a member. */
export interface Mention extends Span {
  subject: Subject;
  /** It binds the name. */
  defines?: boolean;
  /** The type that it has here. */
  type?: Type | undefined;
}

const known = new WeakMap<Checked, Mention[]>();

/** In source order. */
export function mentionsIn(checked: Checked): Mention[] {
  if (!known.has(checked)) known.set(checked, new MentionFinder(checked).find());
  return known.get(checked)!;
}

/** The cursor may be at either end of the name. Where two meet, a name is preferred to an operator. */
export function mentionAt(checked: Checked, offset: number): Mention | undefined {
  const touching = mentionsIn(checked).filter(({ from, to, subject }) => {
    return from - (subject.kind === 'implicit' ? 1 : 0) <= offset && offset <= to;
  });
  return touching.findLast(({ subject }) => /^\p{L}\S*$/u.test(subject.name)) ?? touching.at(-1);
}

/** Where the name at `offset` is bound. Inputs and the prelude have no such place. */
export function definition(checked: Checked, offset: number): Span | undefined {
  const definitions = sameSubject(checked, offset).filter(({ defines }) => defines);
  // An implicit or a field can have several, of which the last one before is the likeliest.
  const found = definitions.findLast(({ from }) => from <= offset + 1) ?? definitions[0];
  return found && { from: found.from, to: found.to };
}

/** Every mention of what is named at `offset`, its definition included. */
export function references(checked: Checked, offset: number): Span[] {
  return sameSubject(checked, offset).map(({ from, to }) => ({ from, to }));
}

function sameSubject(checked: Checked, offset: number): Mention[] {
  const subject = mentionAt(checked, offset)?.subject;
  return mentionsIn(checked).filter((mention) => mention.subject === subject);
}

class MentionFinder {
  private readonly mentions: Mention[] = [];
  private readonly subjects = new Map<string, Subject>();
  private readonly aliases: (Span & { subject: Subject & { kind: 'module' } })[] = [];

  constructor(private readonly checked: Checked) {}

  find(): Mention[] {
    const { binders, types, targets } = this.checked;
    for (const binder of binders) {
      if (binder.definition) this.add(binder.definition, binder, binder.type, true);
    }
    // Outer blocks first, so that an alias is known before its uses.
    for (const expr of [...types.keys()].reverse()) if (expr.kind === 'block') this.addBindings(expr);
    for (const [expr, type] of types) {
      const target = targets.get(expr);
      if (expr.kind === 'name' && target) this.add(expr, target, type);
      else if (expr.kind === 'implicit') this.addImplicit(expr, false);
      else if (expr.kind === 'member' && targets.has(expr.owner)) this.addField(expr.member, type, false);
      else if (expr.kind === 'member') {
        this.addModule(expr.owner);
        if (target) this.add(expr.member, target, type);
      } else if (expr.kind === 'constant' && expr.module) this.addModule(expr.module);
      else if (expr.kind === 'record') {
        for (const { name, value } of expr.fields) this.addField(name, types.get(value), true);
      }
    }
    return this.mentions.sort((a, b) => a.from - b.from);
  }

  private addBindings(block: ExprOf<'block'>): void {
    for (const binding of block.bindings) {
      if (binding.kind === 'implicit') this.addImplicit(binding.name, true);
      if (binding.kind === 'let') {
        for (const { name } of binding.annotation?.implicits ?? []) this.addImplicit(name, false);
      }
      if (binding.kind !== 'alias' && binding.kind !== 'open') continue;
      const module = this.addModule(binding.module);
      if (!module) continue;
      if (binding.kind === 'alias') {
        const subject = { kind: 'module', name: binding.name.name, module, isAlias: true } as const;
        this.aliases.push({ from: binding.to, to: block.to, subject });
        this.add(binding.name, subject, undefined, true);
        continue;
      }
      for (const name of binding.imports ?? []) {
        const member = module.members.get(name.name);
        if (member) this.add(name, member);
      }
    }
  }

  private addModule(place: Identifier): Module | undefined {
    const { name } = place;
    const alias = this.aliases.find(
      ({ from, to, subject }) => subject.name === name && from <= place.from && place.to <= to,
    );
    const module = alias?.subject.module ?? MODULES.get(name);
    if (module) this.add(place, alias?.subject ?? this.shared({ kind: 'module', name, module, isAlias: false }));
    return module;
  }

  private addImplicit({ name, to }: Identifier, defines: boolean): void {
    const type = this.checked.implicitTypes.get(name);
    this.add({ from: to - name.length, to }, this.shared({ kind: 'implicit', name }), type, defines);
  }

  private addField(place: Identifier, type: Type | undefined, defines: boolean): void {
    this.add(place, this.shared({ kind: 'field', name: place.name }), type, defines);
  }

  private shared(subject: Subject): Subject {
    const key = `${subject.kind} ${subject.name}`;
    if (!this.subjects.has(key)) this.subjects.set(key, subject);
    return this.subjects.get(key)!;
  }

  private add({ from, to }: Span, subject: Subject, type?: Type, defines = false): void {
    if (from < to) this.mentions.push({ from, to, subject, type, defines });
  }
}
