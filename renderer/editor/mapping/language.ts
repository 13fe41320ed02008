import { LRLanguage, foldInside, foldNodeProp, indentService, type IndentContext } from '@codemirror/language';
import { highlightingParser, reindent, searchReference, usageOf } from '#lang/mapping/editor/index.ts';
import type { EditorLanguage } from '../language.ts';

const grammar = LRLanguage.define({
  name: 'mapping',
  parser: highlightingParser.configure({ props: [foldNodeProp.add({ 'Object Array Arguments Block': foldInside })] }),
  languageData: {
    commentTokens: { line: '//', block: { open: '/*', close: '*/' } },
    closeBrackets: { brackets: ['(', '[', '{', '"', "'", '`'], stringPrefixes: ['$'] },
  },
});

/** A new line starts under the one before, or further in where that one leaves something open. */
function indentation(context: IndentContext, position: number): number | null {
  if (context.simulatedBreak !== position) return null;
  const { text, from } = context.lineAt(position, -1);
  return context.lineIndent(from, -1) + (/([([{]|=>)\s*$/.test(text) ? context.unit : 0);
}

export const mappingLanguage: EditorLanguage = {
  syntax: [grammar, indentService.of(indentation)],
  format: (source) => Promise.resolve(reindent(source)),
  reference: searchReference,
  searchHint: 'Search',
  usage: usageOf,
};
