import type { CatalogueEntry } from '../../catalogue.ts';
import type { Value } from '../values/value.ts';

export type Lambda = (...args: Value[]) => Value;
/** An argument that is evaluated only if it is called. */
export type Lazy = () => Value;

interface Declaration extends Pick<CatalogueEntry, 'doc' | 'examples'> {
  isLazy?: boolean;
  /** It gets a `Lambda` for a lambda, a `Regex` for a pattern, and undefined for an argument that is left out. */
  run: (...args: never[]) => Value;
}

export interface Builtin extends CatalogueEntry, Declaration {
  parameters: string[];
  fewest: number;
  most: number;
}

/**
 * The signature is both what the manual shows and what calls are checked against. In it `?` marks what is optional,
 * `…` any number more, `=>` a lambda, and the name `pattern` a regular expression.
 */
export function builtin(signature: string, declaration: Declaration): Builtin {
  const [, name, list] = /^(\w+)\((.*)\)$/.exec(signature)!;
  const parameters = list ? list.split(/, (?![^(]*\))/) : [];
  const fewest = parameters.filter((parameter) => parameter !== '…' && !parameter.endsWith('?')).length;
  const most = parameters.includes('…') ? Infinity : parameters.length;
  return { name: name!, signature, parameters, fewest, most, ...declaration };
}

/** The index of the parameter that takes an argument of a call with `count` of them. */
export function parameterIndex({ parameters }: Builtin, index: number, count: number): number {
  const rest = parameters.indexOf('…');
  if (rest < 0 || index < rest) return index;
  return index === count - 1 && parameters.at(-1)!.includes('=>') ? parameters.length - 1 : rest;
}

/** What may stand at a place of a call: a lambda with so many parameters, and whether a value means itself. */
export function parameterAt(
  declared: Builtin,
  index: number,
  count: number,
): { lambda: [fewest: number, most: number] | undefined; takesValue: boolean } {
  const parameter = declared.parameters[parameterIndex(declared, index, count)] ?? '';
  const [head, body] = parameter.split(' =>');
  if (body === undefined) return { lambda: undefined, takesValue: true };
  const most = head!.includes('…') ? count - 1 : head!.split(',').length;
  return { lambda: [head!.includes('?') ? most - 1 : most, most], takesValue: head!.includes(' or ') };
}
