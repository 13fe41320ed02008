import { WeirError } from '#core/errors.ts';
import { counted, didYouMean, quoted } from '#core/text.ts';
import { code, type Span } from '../../diagnostics.ts';
import type { SchemeSyntax, TypeSyntax } from '../syntax/ast.ts';
import { parseSignature } from '../syntax/parse.ts';
import { CLASSES } from './classes.ts';
import { BASE_NAMES, substitute, type Type, types } from './type.ts';

export interface Requirement {
  className: string;
  types: Type[];
}

/** A type with its variables, the classes that it requires of them, and the implicits that it reads. */
export interface Scheme {
  variables: Type[];
  requirements: Requirement[];
  implicits: { name: string; type: Type }[];
  type: Type;
}

type Report = (span: Span, message: string) => void;

/** With fresh variables. */
export function schemeFromSyntax(syntax: SchemeSyntax, report: Report): Scheme {
  const variables = new Map(syntax.variables.map((name) => [name, types.variable()]));
  const rows = new Set<string>();
  const plain = new Set<string>();
  const variable = (name: string, span: Span, uses: Set<string>): Type => {
    uses.add(name);
    if (!rows.has(name) || !plain.has(name)) return variables.get(name)!;
    report(span, `${code(`'${name}`)} cannot stand both for a type and for the further fields of a record.`);
    return types.variable();
  };

  const convert = (type: TypeSyntax): Type => {
    switch (type.kind) {
      case 'base': {
        const name = BASE_NAMES.find((candidate) => candidate === type.name);
        return name ? types[name] : types.variable();
      }
      case 'enum':
        if (type.name === 'bool' && type.constants.toSorted().join() === 'false,true') return types.bool;
        report(type, 'There is no such enum. The only one is `bool{#false,#true}`, or `bool` for short.');
        return types.variable();
      case 'variable':
        return variable(type.name, type, plain);
      case 'container':
        return types[type.name](convert(type.element));
      case 'tuple':
        return types.tuple(type.items.map(convert));
      case 'function':
        return types.function(convert(type.parameter), convert(type.result));
      case 'record': {
        const fields = new Map<string, Type>();
        for (const { name, value } of type.fields) {
          if (fields.has(name.name)) report(name, `The field ${code(name.name)} appears twice.`);
          fields.set(name.name, convert(value));
        }
        return types.record(fields, type.rest && variable(type.rest.name, type.rest, rows));
      }
      case 'missing':
        return types.variable();
    }
  };

  const requirements = syntax.requirements.flatMap(({ className, types: given }) => {
    // OnPing prints `rep` in some signatures. It asks nothing of a type.
    if (className.name === 'rep') return [];
    const arity = CLASSES.get(className.name)?.[0]!.length;
    if (arity === given.length) return { className: className.name, types: given.map(convert) };
    const problem = arity
      ? `The class ${code(className.name)} takes ${counted(arity, 'type')}.`
      : `There is no class ${code(className.name)}.${didYouMean(className.name, CLASSES.keys())}`;
    report(className, problem);
    return [];
  });
  const implicits = syntax.implicits.map(({ name, value }) => ({ name: name.name, type: convert(value) }));
  return { variables: [...variables.values()], requirements, implicits, type: convert(syntax.type) };
}

export function instantiate(scheme: Scheme): Scheme {
  if (scheme.variables.length === 0) return scheme;
  const variables = scheme.variables.map(types.variable);
  const fresh = (variable: Type): Type => variables[scheme.variables.indexOf(variable)]!;
  return {
    variables,
    requirements: scheme.requirements.map(({ className, types }) => ({
      className,
      types: types.map((type) => substitute(type, fresh)),
    })),
    implicits: scheme.implicits,
    type: substitute(scheme.type, fresh),
  };
}

export function parseScheme(text: string): Scheme {
  const refuse = (problem: string): never => {
    throw new WeirError(`${quoted(text)} is not a type. ${problem}`);
  };
  const { scheme, diagnostics } = parseSignature(text);
  if (!scheme || diagnostics.length > 0) return refuse(diagnostics[0]?.message ?? '');
  return schemeFromSyntax(scheme, (_span, message) => refuse(message));
}

/** Reads a type such as `series of double`. Throws a `WeirError` if it is none. */
export function parseType(text: string): Type {
  return parseScheme(text).type;
}
