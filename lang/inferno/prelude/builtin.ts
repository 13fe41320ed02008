import type { CatalogueEntry } from '../../catalogue.ts';
import type { Value } from '../runtime/values.ts';
import { printScheme } from '../types/print.ts';
import { parseScheme, type Scheme } from '../types/scheme.ts';
import { baseName, type BaseName, type Type } from '../types/type.ts';

/** Takes all the arguments that the type shows, and then the `Runtime`. It throws a `Fault` to fail. */
export type Run = (...args: never[]) => Value;

/** JavaScript for an operation that cannot fail, given the code of its arguments, each a variable or a number. */
export interface Inline {
  inline: (...args: string[]) => string;
}

export type Implementation = Run | Inline;

/** The base type that each variable of the signature has at one use, in order of appearance. */
type Choice = (BaseName | undefined)[];

export type Declaration = Pick<CatalogueEntry, 'name' | 'doc' | 'examples'> & {
  /** As in an annotation, but without `forall`. */
  type: string;
  /** It follows the calendar of UTC, which is worth a warning in a project with another zone. */
  utcCalendar?: string;
} & ({ run: Implementation } | { choose: (...choice: Choice) => Implementation });

/** A member of the prelude. */
export class Builtin implements CatalogueEntry {
  readonly kind = 'builtin';
  readonly name: string;
  readonly doc: string;
  readonly examples: CatalogueEntry['examples'];
  private parsed: Scheme | undefined;

  constructor(
    /** The module whose section of the manual has it. */
    readonly module: string,
    readonly declaration: Declaration,
  ) {
    this.name = declaration.name;
    this.doc = declaration.doc;
    this.examples = declaration.examples;
  }

  /** Parsed on first use, so that starting up costs nothing. */
  get scheme(): Scheme {
    return (this.parsed ??= parseScheme(this.declaration.type));
  }

  get signature(): string {
    return printScheme(this.scheme);
  }

  /** 0 for a constant. */
  get arity(): number {
    let arity = 0;
    for (let type = this.scheme.type; type.kind === 'function'; type = type.result) arity++;
    return arity;
  }

  /** For one use, where the variables of its scheme have these types. */
  implementation(typeArguments: readonly Type[]): Implementation {
    const { declaration } = this;
    return 'run' in declaration ? declaration.run : declaration.choose(...typeArguments.map(baseName));
  }
}

export interface ModuleDeclaration {
  name: string;
  doc: string;
  /** Its members need no prefix, and `Base` repeats them. */
  alwaysOpen?: boolean;
  members: Declaration[];
}
