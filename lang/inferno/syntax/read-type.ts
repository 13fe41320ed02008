import { closest } from '#core/text.ts';
import { code, replaceFix, type Span } from '../../diagnostics.ts';
import { BASE_NAMES } from '../types/type.ts';
import type { Field, Identifier, SchemeSyntax, TypeSyntax } from './ast.ts';
import { child, childAfter, childrenNamed, type Concrete, contents, type Reader } from './concrete.ts';

const CONTAINERS = ['array', 'option', 'series'] as const;

/** What other languages call our types. */
const FOREIGN_NAMES = new Map(
  Object.entries({
    float: 'double',
    number: 'double',
    real: 'double',
    integer: 'int',
    string: 'text',
    boolean: 'bool',
  }),
);

/** An annotation must list its variables after `forall`; a type that the host writes need not. */
export function readScheme(reader: Reader, node: Concrete, needsForall: boolean): SchemeSyntax {
  const forall = child(node, 'Forall');
  const variables = new Set((forall ? contents(forall) : []).map((name) => reader.identifier(name, node).name));

  const variable = (name: Concrete): Identifier => {
    const identifier = reader.identifier(name, node);
    if (needsForall && !variables.has(identifier.name)) {
      const shown = reader.text(name);
      reader.report(name, {
        message: `The type variable ${code(shown)} is not declared. Begin the annotation with ${code(`forall ${shown}.`)}`,
      });
    }
    variables.add(identifier.name);
    return identifier;
  };

  const field = (parent: Concrete): Field<TypeSyntax> => ({
    name: reader.identifier(child(parent, 'FieldName'), parent),
    value: read(childAfter(parent, ':'), parent),
  });

  const read = (type: Concrete | undefined, parent: Span): TypeSyntax => {
    const { from, to } = type ?? parent;
    if (!type) return { kind: 'missing', from, to };
    const parts = contents(type);
    switch (type.name) {
      case 'TypeName':
        return { kind: 'base', name: knownName(reader, type, BASE_NAMES) ?? '', from, to };
      case 'TypeVariable':
        return { kind: 'variable', ...variable(type) };
      case 'EnumType': {
        const [name = '', ...constants] = parts.map((part) => reader.identifier(part, type).name);
        return { kind: 'enum', name, constants, from, to };
      }
      case 'ContainerType': {
        const name = knownName(reader, parts[0] ?? type, CONTAINERS) ?? 'array';
        return { kind: 'container', name, element: read(parts[1], type), from, to };
      }
      case 'GroupType':
        return read(parts[0], type);
      case 'TupleType':
        return { kind: 'tuple', items: parts.map((part) => read(part, type)), from, to };
      case 'RecordType': {
        const rest = child(type, 'TypeVariable');
        return {
          kind: 'record',
          fields: childrenNamed(type, 'FieldType').map(field),
          rest: rest && variable(rest),
          from,
          to,
        };
      }
      case 'FunctionType':
        return { kind: 'function', parameter: read(parts[0], type), result: read(parts[2], type), from, to };
      default:
        return { kind: 'missing', from, to };
    }
  };

  const context = child(node, 'Context');
  const requirements = (context ? childrenNamed(context, 'Requirement') : []).map((requirement) => {
    const [className, ...types] = contents(requirement);
    return {
      className: reader.identifier(className, requirement),
      types: types.map((type) => read(type, requirement)),
    };
  });
  const implicits = (context ? childrenNamed(context, 'ImplicitRequirement') : []).map(field);
  const type = read(node.children.at(-1), node);
  return { variables: [...variables], requirements, implicits, type, from: node.from, to: node.to };
}

function knownName<Name extends string>(reader: Reader, node: Concrete, names: readonly Name[]): Name | undefined {
  const written = reader.text(node);
  const name = names.find((candidate) => candidate === written);
  if (name) return name;
  if (CONTAINERS.some((container) => container === written)) {
    reader.report(node, { message: `Say what the ${written} holds, as in \`${written} of double\`.` });
    return undefined;
  }
  const meant = FOREIGN_NAMES.get(written.toLowerCase()) ?? closest(written, names);
  reader.report(node, {
    message: `There is no type ${code(written)}. ${meant ? `Did you mean \`${meant}\`?` : `Write one of ${names.join(', ')}.`}`,
    fixes: meant ? [replaceFix(node, meant)] : [],
  });
  return undefined;
}
