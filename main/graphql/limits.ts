// A query is measured before graphql-js validates it, since validating takes time by the square of its size.

import {
  GraphQLError,
  Kind,
  Lexer,
  Source,
  TokenKind,
  parse,
  type DocumentNode,
  type FragmentDefinitionNode,
  type SelectionSetNode,
} from 'graphql';

export const LIMITS = {
  /** Of a query, of its variables, and of DML. */
  characters: 1_000_000,
  /** Brackets within brackets. Parsers recurse on them. */
  nesting: 64,
  /** Fields within fields. The standard introspection query has 15. */
  depth: 24,
  /** With each fragment counted wherever it is spread. */
  fields: 1_500,
  /** Of those, under `__schema` and `__type`. The standard query has about 250. */
  introspectionFields: 500,
  arguments: 2_000,
  /** Lists, relations, aggregates and filters across relations: each is a pass over a view. */
  lookUps: 100,
  conditions: 1_000,
  /** In the answer. */
  values: 1_000_000,
  answerCharacters: 100_000_000,
} as const;

export const most = (limit: keyof typeof LIMITS): string => LIMITS[limit].toLocaleString('en-US');

const OPENING: readonly TokenKind[] = [TokenKind.BRACE_L, TokenKind.BRACKET_L, TokenKind.PAREN_L];
const CLOSING: readonly TokenKind[] = [TokenKind.BRACE_R, TokenKind.BRACKET_R, TokenKind.PAREN_R];

/** Parses a query or DML, unless it is too long or too deep for that. */
export function parseWithinLimits(text: string): DocumentNode {
  if (text.length > LIMITS.characters) {
    throw new GraphQLError(`The text has more than ${most('characters')} characters. Split it into several.`);
  }
  const source = new Source(text);
  const lexer = new Lexer(source);
  if (lexer.lookahead().kind === TokenKind.EOF) {
    throw new GraphQLError('There is no GraphQL here, only blanks or comments. Check that the text was saved.');
  }
  let nesting = 0;
  for (let token = lexer.advance(); token.kind !== TokenKind.EOF; token = lexer.advance()) {
    if (CLOSING.includes(token.kind)) nesting--;
    else if (OPENING.includes(token.kind) && ++nesting > LIMITS.nesting) {
      const message = `This is nested too deeply: more than ${most('nesting')} brackets are open. Write it flatter.`;
      throw new GraphQLError(message, { source, positions: [token.start] });
    }
  }
  return parse(source);
}

/** Walks the operations with their fragments spread out, and stops at the first limit that they pass. */
export function refuseLargeQuery(document: DocumentNode): void {
  const fragments = new Map<string, FragmentDefinitionNode>();
  for (const node of document.definitions) {
    if (node.kind === Kind.FRAGMENT_DEFINITION) fragments.set(node.name.value, node);
  }
  const reached = new Set<unknown>();
  const count = { fields: 0, introspectionFields: 0, arguments: 0 };

  function walk(set: SelectionSetNode, depth: number, within: readonly string[], isIntrospection: boolean): void {
    for (const node of set.selections) {
      const refusal = (message: string): GraphQLError => new GraphQLError(message, { nodes: node });
      count.arguments +=
        (node.directives?.length ?? 0) + (node.kind === Kind.FIELD ? (node.arguments?.length ?? 0) : 0);
      count.fields++;
      if (isIntrospection) count.introspectionFields++;
      for (const limit of ['fields', 'introspectionFields', 'arguments'] as const) {
        if (count[limit] <= LIMITS[limit]) continue;
        const what = limit === 'introspectionFields' ? 'fields of introspection' : limit;
        throw refusal(`The query is too large: with its fragments, it has more than ${most(limit)} ${what}. Split it.`);
      }
      if (depth > LIMITS.depth || within.length > LIMITS.nesting) {
        throw refusal(`The query is too deep: the limit is a depth of ${most('depth')} fields. Ask in several steps.`);
      }
      if (node.kind === Kind.INLINE_FRAGMENT) walk(node.selectionSet, depth, within, isIntrospection);
      else if (node.kind === Kind.FIELD) {
        const introspects = isIntrospection || node.name.value.startsWith('__');
        if (node.selectionSet) walk(node.selectionSet, depth + 1, within, introspects);
      } else {
        const name = node.name.value;
        if (within.includes(name)) throw refusal(`Cannot spread fragment "${name}" within itself.`);
        const fragment = fragments.get(name);
        reached.add(fragment);
        if (fragment) walk(fragment.selectionSet, depth, [...within, name], isIntrospection);
      }
    }
  }

  for (const node of document.definitions) {
    if (node.kind === Kind.OPERATION_DEFINITION) walk(node.selectionSet, 1, [], false);
  }
  for (const node of document.definitions) {
    if (node.kind === Kind.FRAGMENT_DEFINITION && !reached.has(node)) walk(node.selectionSet, 1, [], false);
  }
}
