// GraphQL for the editor: graphql-language-service's answers, in the editor's terms.

import { graphqlLanguageSupport } from 'cm6-graphql';
import { GraphQLError, Lexer, Source, TokenKind, parse, print, validate, type GraphQLSchema } from 'graphql';
import { getAutocompleteSuggestions, getContextAtPosition, offsetToPosition } from 'graphql-language-service';
import type { Diagnostic, Span } from '#lang/diagnostics.ts';
import { nameFit, ranked, type Completions, type Hover } from '#lang/editor.ts';
import type { Analyser, EditorLanguage } from '../editor/language.ts';
import { completingOnly } from '../editor/plain-language.ts';

/** Checking takes time by the square of the length. A longer query is checked when it is run. */
const MOST_CHECKED_TOKENS = 3000;

export const graphqlLanguage: EditorLanguage = {
  syntax: graphqlLanguageSupport(),
  format: (source) => Promise.resolve(formatted(source)),
  reference: () => [],
  usage: ({ name }) => name,
};

function formatted(source: string): { text: string } | { errors: Diagnostic[] } {
  try {
    const document = parse(source);
    for (let token = document.loc!.startToken; token.next; token = token.next) {
      if (token.kind === TokenKind.COMMENT) throw new GraphQLError('Its comments would be lost.');
    }
    return { text: `${print(document)}\n` };
  } catch (error) {
    return { errors: [placed(error as GraphQLError, source)] };
  }
}

export function problemsOf(source: string, schema: GraphQLSchema): Diagnostic[] {
  try {
    const lexer = new Lexer(new Source(source));
    let tokens = 0;
    while (lexer.advance().kind !== TokenKind.EOF) if (++tokens > MOST_CHECKED_TOKENS) return [];
    return tokens === 0 ? [] : validate(schema, parse(source)).map((error) => placed(error, source));
  } catch (error) {
    return error instanceof GraphQLError ? [placed(error, source)] : [];
  }
}

function placed({ message, positions }: GraphQLError, source: string): Diagnostic {
  const from = positions?.[0] ?? 0;
  const length = /^[$@]?\w+|^"[^"\n]*"/.exec(source.slice(from))?.[0].length ?? 1;
  return { severity: 'error', kind: 'type', message, from, to: from + length };
}

function wordAt(source: string, offset: number): Span {
  const isInWord = (index: number): boolean => /[\w$]/.test(source[index] ?? '');
  let [from, to] = [offset, offset];
  while (isInWord(from - 1)) from--;
  while (isInWord(to)) to++;
  return { from, to };
}

export function analyserFor(schema: GraphQLSchema): Analyser {
  function complete(source: string, offset: number): Completions {
    const word = wordAt(source, offset);
    const typed = source.slice(word.from, offset);
    const found = getAutocompleteSuggestions(schema, source, offsetToPosition(source, offset));
    const options = ranked(found, ({ label }) => (label.startsWith('__') ? 9 : nameFit(label, typed)))
      .filter(({ label }) => typed.startsWith('_') || !label.startsWith('__'))
      .map(({ label, detail, documentation }) => ({
        label,
        kind: 'field' as const,
        detail,
        doc: documentation ?? undefined,
      }));
    return { ...word, options };
  }

  function hover(source: string, offset: number): Hover | undefined {
    const word = wordAt(source, offset);
    const name = source.slice(word.from, word.to);
    const info = getContextAtPosition(source, offsetToPosition(source, word.to), schema)?.typeInfo;
    const meant = [info?.objectFieldDefs?.[name], info?.argDef, info?.fieldDef].find((one) => one?.name === name);
    if (!meant) return undefined;
    return { ...word, title: `${name}: ${String(meant.type)}`, notes: [], doc: meant.description ?? undefined };
  }

  const plain = completingOnly(complete, 'Names in a query come from the model. Use Find and replace for your own.');
  return (source) => ({ ...plain(source), hover: (offset) => hover(source, offset) });
}
