// DML as it is written, before any name is looked up.

import {
  GraphQLError,
  Kind,
  type ASTNode,
  type EnumTypeDefinitionNode,
  type FieldDefinitionNode,
  type InterfaceTypeDefinitionNode,
  type NameNode,
  type ObjectTypeDefinitionNode,
  type StringValueNode,
  type TypeNode,
} from 'graphql';
import { quoted } from '#core/text.ts';
import type { Labels } from '#storage/model/schema/types.ts';
import { parseWithinLimits } from '../graphql/limits.ts';
import { readDirectives, type FieldDirectives, type TypeDirectives } from './directives.ts';
import { RESERVED_TYPES } from './scalars.ts';

export const MOST_TYPES = 1000;
const RESERVED_FIELDS = [
  'space',
  'externalId',
  'createdTime',
  'lastUpdatedTime',
  'deletedTime',
  'startNode',
  'endNode',
];

export interface DmlField {
  name: string;
  node: FieldDefinitionNode;
  labels: Labels;
  /** Of its type, inside any brackets. */
  typeName: NameNode;
  list: boolean;
  required: boolean;
  directives: FieldDirectives;
}

export interface DmlType {
  name: string;
  node: ObjectTypeDefinitionNode | InterfaceTypeDefinitionNode;
  labels: Labels;
  isInterface: boolean;
  parents: NameNode[];
  fields: DmlField[];
  directives: TypeDirectives;
}

export interface DmlDocument {
  types: Map<string, DmlType>;
  enums: Map<string, Record<string, Labels>>;
}

export function fault(node: ASTNode, message: string): GraphQLError {
  return new GraphQLError(message, { nodes: node });
}

/** Where a directive stands, or else the name that it would follow. */
export function directiveNode({ node }: DmlType | DmlField, name: string): ASTNode {
  return node.directives?.find((directive) => directive.name.value === name) ?? node.name;
}

export function readDocument(text: string): DmlDocument {
  const document: DmlDocument = { types: new Map(), enums: new Map() };
  for (const node of parseWithinLimits(text).definitions) {
    if (
      node.kind !== Kind.OBJECT_TYPE_DEFINITION &&
      node.kind !== Kind.INTERFACE_TYPE_DEFINITION &&
      node.kind !== Kind.ENUM_TYPE_DEFINITION
    ) {
      throw fault(node, refusalOf(node.kind));
    }
    const name = node.name.value;
    if (RESERVED_TYPES.includes(name)) throw fault(node.name, `The name ${quoted(name)} is reserved. Choose another.`);
    if (document.types.has(name) || document.enums.has(name)) {
      throw fault(node.name, `${quoted(name)} is defined twice. Rename or remove one.`);
    }
    if (node.kind === Kind.ENUM_TYPE_DEFINITION) document.enums.set(name, readEnum(node));
    else document.types.set(name, readType(node));
    if (document.types.size > MOST_TYPES) throw fault(node, `There are over ${MOST_TYPES} types. Split the model.`);
  }
  return document;
}

function refusalOf(kind: Kind): string {
  if (kind === Kind.UNION_TYPE_DEFINITION) return 'DML has no "union". Let the types implement one interface instead.';
  if (kind === Kind.INPUT_OBJECT_TYPE_DEFINITION) return 'DML has no "input", as filters are generated. Remove it.';
  if (kind.endsWith('Extension')) return 'DML has no "extend". Add the fields to the type itself.';
  return 'DML holds only "type", "interface" and "enum". Remove this.';
}

function refuseRepeats(names: readonly NameNode[]): void {
  const seen = new Set<string>();
  for (const name of names) {
    if (seen.has(name.value)) throw fault(name, `${quoted(name.value)} is given twice. Keep one.`);
    if (name.value.startsWith('__')) throw fault(name, 'Names that start with "__" are reserved. Choose another.');
    seen.add(name.value);
  }
}

function readEnum({ name, values = [] }: EnumTypeDefinitionNode): Record<string, Labels> {
  if (values.length === 0) throw fault(name, `The enum ${quoted(name.value)} has no values. List them in braces.`);
  refuseRepeats(values.map((value) => value.name));
  return Object.fromEntries(values.map((value) => [value.name.value, readLabels(value.description)]));
}

function readType(node: DmlType['node']): DmlType {
  const { name, description, interfaces = [], fields = [] } = node;
  if (name.value.startsWith('_')) throw fault(name, "A type's name starts with a letter. Take the underscore away.");
  const parents = interfaces.map((parent) => parent.name);
  refuseRepeats(parents);
  refuseRepeats(fields.map((field) => field.name));
  return {
    name: name.value,
    node,
    labels: readLabels(description),
    isInterface: node.kind === Kind.INTERFACE_TYPE_DEFINITION,
    parents,
    fields: fields.map(readField),
    directives: readDirectives('type', node.directives),
  };
}

function readField(node: FieldDefinitionNode): DmlField {
  const name = node.name.value;
  if (RESERVED_FIELDS.includes(name)) {
    throw fault(node.name, `${quoted(name)} is reserved for a built-in field. Remove it, or choose another name.`);
  }
  if (node.arguments?.length) throw fault(node.arguments[0]!, 'A field takes no arguments in DML. Remove them.');
  const optional = (type: TypeNode): Exclude<TypeNode, { kind: Kind.NON_NULL_TYPE }> =>
    type.kind === Kind.NON_NULL_TYPE ? type.type : type;
  const outer = optional(node.type);
  const inner = outer.kind === Kind.LIST_TYPE ? optional(outer.type) : outer;
  if (inner.kind === Kind.LIST_TYPE) throw fault(inner, 'A list cannot hold lists. Use JSONObject instead.');
  const directives = readDirectives('field', node.directives);
  const label = directives.relation?.name;
  return {
    name,
    node,
    labels: { ...(label && { name: label }), ...readLabels(node.description) },
    typeName: inner.name,
    list: outer !== inner,
    required: outer !== node.type,
    directives,
  };
}

function readLabels(node: StringValueNode | undefined): Labels {
  const lines = node?.value.split('\n') ?? [];
  const at = lines.findIndex((line) => /^\s*@name\s+\S/.test(line));
  const name = at < 0 ? undefined : lines.splice(at, 1)[0]!.trim().slice('@name'.length).trim();
  const description = lines.join('\n').trim();
  return { ...(name && { name }), ...(description && { description }) };
}
