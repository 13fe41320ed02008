import { LRLanguage, foldService, indentService, type IndentContext } from '@codemirror/language';
import type { Text } from '@codemirror/state';
import type { ReferenceEntry } from '#lang/editor.ts';
import { FORMS } from '#lang/inferno/editor/forms.ts';
import { foldRanges, highlightingParser, searchReference } from '#lang/inferno/editor/index.ts';
import type { EditorLanguage } from '../language.ts';

const grammar = LRLanguage.define({
  name: 'inferno',
  parser: highlightingParser,
  languageData: {
    commentTokens: { line: '//', block: { open: '/*', close: '*/' } },
    // A lone apostrophe starts a type variable.
    closeBrackets: { brackets: ['(', '[', '{', '"', '`'] },
  },
});

const foldEnds = new WeakMap<Text, Map<number, number>>();

const folding = foldService.of(({ doc }, _, lineEnd) => {
  if (!foldEnds.has(doc)) foldEnds.set(doc, new Map(foldRanges(doc.toString()).map(({ from, to }) => [from, to])));
  const to = foldEnds.get(doc)!.get(lineEnd);
  return to === undefined ? null : { from: lineEnd, to };
});

/** A new line starts under the one before, or further in where that one leaves something open. */
function indentation(context: IndentContext, position: number): number | null {
  if (context.simulatedBreak !== position) return null;
  const { text, from } = context.lineAt(position, -1);
  const opens = /([=([{]|->|\b(then|else|with))\s*$/.test(text);
  return context.lineIndent(from, -1) + (opens ? context.unit : 0);
}

function usage({ name, section, examples }: ReferenceEntry): string {
  const form = section === 'Language' ? FORMS.find((each) => each.name === name) : undefined;
  if (!form) return `${name} `;
  return form.snippet ?? (Object.keys(examples)[0] ?? name).replace(/[{}]/g, '\\$&');
}

export const inferno: EditorLanguage = {
  syntax: [grammar, folding, indentService.of(indentation)],
  // The formatter is large, and most visits to the editor never need it.
  format: async (source) => (await import('#lang/inferno/format/index.ts')).format(source),
  reference: searchReference,
  usage,
};
