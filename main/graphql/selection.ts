import {
  GraphQLIncludeDirective,
  GraphQLSkipDirective,
  Kind,
  TypeNameMetaFieldDef,
  getArgumentValues,
  getDirectiveValues,
  getNamedType,
  isObjectType,
  type DocumentNode,
  type FieldNode,
  type FragmentDefinitionNode,
  type GraphQLObjectType,
  type SelectionSetNode,
} from 'graphql';
import { grouped } from '#core/groups.ts';

/** A field that a query asks for, with fragments spread, repeats merged and variables filled in. */
export interface Selected {
  /** Its name in the answer. */
  key: string;
  name: string;
  args: Record<string, unknown>;
  node: FieldNode;
  children: Selected[];
}

/** What a valid operation asks of `root`. Introspection is left out, as graphql-js answers that itself. */
export function selectedFields(
  root: GraphQLObjectType,
  operation: SelectionSetNode,
  document: DocumentNode,
  variables: Record<string, unknown>,
): Selected[] {
  const fragmentNamed = (name: string): FragmentDefinitionNode =>
    document.definitions.find(
      (node): node is FragmentDefinitionNode => node.kind === Kind.FRAGMENT_DEFINITION && node.name.value === name,
    )!;

  // The schema has no interfaces or unions, so every fragment that is valid applies.
  const fieldsIn = (set: SelectionSetNode): FieldNode[] =>
    set.selections.flatMap((node) => {
      if (getDirectiveValues(GraphQLSkipDirective, node, variables)?.if === true) return [];
      if (getDirectiveValues(GraphQLIncludeDirective, node, variables)?.if === false) return [];
      if (node.kind === Kind.FIELD) return ['__schema', '__type'].includes(node.name.value) ? [] : [node];
      return fieldsIn((node.kind === Kind.INLINE_FRAGMENT ? node : fragmentNamed(node.name.value)).selectionSet);
    });

  function select(type: GraphQLObjectType, sets: SelectionSetNode[]): Selected[] {
    const byKey = grouped(sets.flatMap(fieldsIn), (node) => (node.alias ?? node.name).value);
    return [...byKey].map(([key, nodes]) => {
      const node = nodes[0]!;
      const field = type.getFields()[node.name.value] ?? TypeNameMetaFieldDef;
      const inner = getNamedType(field.type);
      const innerSets = nodes.flatMap(({ selectionSet }) => selectionSet ?? []);
      const children = isObjectType(inner) ? select(inner, innerSets) : [];
      return { key, name: field.name, args: getArgumentValues(field, node, variables), node, children };
    });
  }

  return select(root, [operation]);
}
