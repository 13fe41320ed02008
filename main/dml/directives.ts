import {
  GraphQLError,
  Kind,
  buildSchema,
  coerceInputValue,
  isNonNullType,
  type ConstDirectiveNode,
  type ConstValueNode,
  type GraphQLDirective,
} from 'graphql';
import { didYouMean, listed, quoted } from '#core/text.ts';
import type { NodeReference, ViewReference } from '#storage/model/schema/types.ts';

export interface TypeDirectives {
  view?: { space?: string; version?: string; rawFilter?: unknown };
  import?: { dataModel?: ViewReference };
  unlisted?: { externalId?: string };
  edge?: object;
  readonly?: object;
  container?: { indexes?: WrittenIndex[]; constraints?: WrittenConstraint[] };
}

export interface WrittenIndex {
  identifier: string;
  fields: string[];
  indexType?: 'BTREE' | 'INVERTED';
  cursorable?: boolean;
  bySpace?: boolean;
}

export interface WrittenConstraint {
  identifier: string;
  constraintType?: 'UNIQUENESS' | 'REQUIRES';
  fields?: string[];
  require?: { space?: string; externalId: string };
  bySpace?: boolean;
}

export interface FieldDirectives {
  mapping?: { space?: string; container?: string; property?: string };
  directRelation?: object;
  relation?: { type?: NodeReference; direction?: 'OUTWARDS' | 'INWARDS'; edgeSource?: string; name?: string };
  reverseDirectRelation?: { throughProperty: string };
  default?: { value: unknown };
  unit?: { externalId: string; sourceUnit?: string };
}

// A version is an ID, which may be written without quotes.
const DIRECTIVES = buildSchema(`
  scalar Any
  enum Direction { OUTWARDS INWARDS }
  enum IndexType { BTREE INVERTED }
  enum ConstraintType { UNIQUENESS REQUIRES }
  input Node { space: String!, externalId: String! }
  input Container { space: String, externalId: String! }
  input DataModel { space: String!, externalId: String!, version: ID! }
  input Index { identifier: String!, fields: [String!]!, indexType: IndexType, cursorable: Boolean, bySpace: Boolean }
  input Constraint {
    identifier: String!, constraintType: ConstraintType, fields: [String!], require: Container, bySpace: Boolean
  }
  directive @view(space: String, version: ID, rawFilter: Any) on OBJECT
  directive @import(dataModel: DataModel) on OBJECT
  directive @unlisted(externalId: String) on OBJECT
  directive @edge on OBJECT
  directive @readonly on OBJECT
  directive @container(indexes: [Index!], constraints: [Constraint!]) on OBJECT
  directive @mapping(space: String, container: String, property: String) on FIELD_DEFINITION
  directive @directRelation on FIELD_DEFINITION
  directive @relation(type: Node, direction: Direction, edgeSource: String, name: String) on FIELD_DEFINITION
  directive @reverseDirectRelation(throughProperty: String!) on FIELD_DEFINITION
  directive @default(value: Any!) on FIELD_DEFINITION
  directive @unit(externalId: String!, sourceUnit: String) on FIELD_DEFINITION
`)
  .getDirectives()
  .filter(({ astNode }) => astNode);

interface Places {
  type: TypeDirectives;
  field: FieldDirectives;
}

const placeOf = ({ locations }: GraphQLDirective): keyof Places => (locations[0] === 'OBJECT' ? 'type' : 'field');

/** The arguments of each directive, checked. A null counts as left out. */
export function readDirectives<Place extends keyof Places>(
  place: Place,
  nodes: readonly ConstDirectiveNode[] = [],
): Places[Place] {
  const found: Record<string, object> = {};
  for (const node of nodes) {
    const name = node.name.value;
    const fault = (message: string): GraphQLError => new GraphQLError(message, { nodes: node });
    const directive = DIRECTIVES.find((known) => known.name === name);
    if (!directive) {
      const names = DIRECTIVES.filter((known) => placeOf(known) === place).map(String);
      const hint = didYouMean(`@${name}`, names) || ` A ${place} takes ${listed(names, 9)}.`;
      throw fault(`There is no directive ${quoted(`@${name}`)}.${hint}`);
    }
    if (placeOf(directive) !== place) throw fault(`@${name} belongs on a ${placeOf(directive)}. Move it there.`);
    if (found[name]) throw fault(`@${name} is given twice. Join the two.`);
    found[name] = readArguments(directive, node);
  }
  return found;
}

function readArguments(directive: GraphQLDirective, written: ConstDirectiveNode): object {
  const values: Record<string, unknown> = {};
  for (const node of written.arguments ?? []) {
    const name = node.name.value;
    const fault = (message: string): GraphQLError => new GraphQLError(message, { nodes: node });
    const names = directive.args.map((argument) => argument.name);
    const argument = directive.args[names.indexOf(name)];
    if (!argument) {
      const hint = didYouMean(name, names) || ` It takes ${listed(names) || 'none'}.`;
      throw fault(`@${directive.name} has no argument ${quoted(name)}.${hint}`);
    }
    if (Object.hasOwn(values, name)) throw fault(`${quoted(name)} is given twice. Keep one.`);
    const value = plainValue(node.value);
    if (value === null) continue;
    values[name] = coerceInputValue(value, argument.type, (path, _, error) => {
      throw fault(`In ${[name, ...path].join('.')} of @${directive.name}: ${error.message}`);
    });
  }
  const lacking = directive.args.find(({ name, type }) => isNonNullType(type) && !Object.hasOwn(values, name));
  if (lacking) throw new GraphQLError(`@${directive.name} needs ${quoted(lacking.name)}. Add it.`, { nodes: written });
  return values;
}

/** An integer that is too long for a number stays text, as the model takes it. */
function plainValue(node: ConstValueNode): unknown {
  switch (node.kind) {
    case Kind.NULL:
      return null;
    case Kind.INT:
      return Number.isSafeInteger(Number(node.value)) ? Number(node.value) : node.value;
    case Kind.FLOAT:
      return Number(node.value);
    case Kind.LIST:
      return node.values.map(plainValue);
    case Kind.OBJECT: {
      const given = node.fields.filter(({ value }) => value.kind !== Kind.NULL);
      return Object.fromEntries(given.map(({ name, value }) => [name.value, plainValue(value)]));
    }
    default:
      return node.value;
  }
}
