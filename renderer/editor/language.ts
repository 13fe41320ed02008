// What the editor needs of a language. Nothing outside a language's own folder knows which one it is editing.

import { Facet, type EditorState, type Extension } from '@codemirror/state';
import type { Diagnostic, Span } from '#lang/diagnostics.ts';
import type { Completions, Hover, ReferenceEntry, Rename, SignatureHelp } from '#lang/editor.ts';

export interface EditorLanguage {
  /** Highlighting, folding, indentation, comments and brackets. */
  syntax: Extension;
  format(source: string): Promise<{ text: string } | { errors: Diagnostic[] }>;
  reference(query: string): ReferenceEntry[];
  /** The placeholder of the reference's search box. */
  searchHint?: string;
  /** What to write in a script to use an entry of the reference, as a CodeMirror snippet. */
  usage(entry: ReferenceEntry): string;
}

/** What is known of one text. */
export interface Analysis {
  /** The names that come from outside the script. */
  inputUses: Span[];
  hover(offset: number): Hover | undefined;
  complete(offset: number): Completions | undefined;
  signature(offset: number): SignatureHelp | undefined;
  definition(offset: number): Span | undefined;
  references(offset: number): Span[];
  renameTarget(offset: number): { name: string; isInput: boolean } | { problem: string };
  rename(offset: number, name: string): Rename;
}

/** It is called again and again with the same text, so it should remember its last answer. */
export type Analyser = (source: string) => Analysis;

export const analyser = Facet.define<Analyser, Analyser>({ combine: ([first]) => first! });

export function analysisOf(state: EditorState): Analysis {
  return state.facet(analyser)(state.doc.toString());
}
