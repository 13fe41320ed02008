import type { Scheme } from './scheme.ts';
import { flatten, resolve, sortedFields, type Type } from './type.ts';

/** In a message, no more of a type than this many parts is worth reading. */
const BRIEF_PARTS = 40;

/** Names variables in order of appearance, across all the types that it prints. */
export class TypePrinter {
  private readonly names = new Map<Type, string>();
  private partsLeft = Infinity;

  /** `brief` is for messages: plain `bool`, `number` for a literal that may be int or double, and not too long. */
  constructor(private readonly brief = false) {}

  print(type: Type): string {
    this.partsLeft = this.brief ? BRIEF_PARTS : Infinity;
    return this.visit(type);
  }

  private visit(unresolved: Type): string {
    if (this.partsLeft-- <= 0) return '…';
    const type = resolve(unresolved);
    switch (type.kind) {
      case 'variable':
        return this.brief && type.isNumber ? 'number' : this.nameOf(type);
      case 'base':
        return type.name === 'bool' && !this.brief ? 'bool{#false,#true}' : type.name;
      case 'tuple':
        return `(${type.items.map((item) => this.visit(item)).join(', ')})`;
      case 'function': {
        const parameter = this.visit(type.parameter);
        return `${resolve(type.parameter).kind === 'function' ? `(${parameter})` : parameter} → ${this.visit(type.result)}`;
      }
      case 'record': {
        const fields = sortedFields(type).map(([name, field]) => `${name}: ${this.visit(field)}`);
        const { rest } = flatten(type);
        return `{${fields.join('; ')}${rest ? `${fields.length > 0 ? ';' : ''}${this.visit(rest)}` : ''}}`;
      }
      default: {
        const isBare = ['base', 'variable', 'tuple'].includes(resolve(type.element).kind);
        const element = this.visit(type.element);
        return `${type.kind} of ${isBare ? element : `(${element})`}`;
      }
    }
  }

  private nameOf(variable: Type): string {
    const count = this.names.size;
    const name =
      this.names.get(variable) ?? `'${String.fromCharCode(97 + (count % 26))}${Math.floor(count / 26) || ''}`;
    this.names.set(variable, name);
    return name;
  }
}

export function printType(type: Type): string {
  return new TypePrinter().print(type);
}

/** `forall 'a . {requires order on 'a} ⇒ 'a → 'a → 'a` */
export function printScheme(scheme: Scheme): string {
  const printer = new TypePrinter();
  const type = printer.print(scheme.type);
  const variables = scheme.variables.map((variable) => printer.print(variable)).sort();
  const context = [
    ...scheme.implicits.map(({ name, type }) => `implicit ${name} : ${printer.print(type)}`),
    ...scheme.requirements.map(
      ({ className, types }) => `requires ${className} on ${types.map((each) => printer.print(each)).join(' ')}`,
    ),
  ];
  const forall = variables.length > 0 ? `forall ${variables.join(' ')} . ` : '';
  return `${forall}${context.length > 0 ? `{${context.join(', ')}} ⇒ ` : ''}${type}`;
}
