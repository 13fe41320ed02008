// Hover, completion, signature help and the marks on names, all from the language's analysis.

import {
  autocompletion,
  completionStatus,
  snippet,
  type Completion,
  type CompletionContext,
  type CompletionResult,
} from '@codemirror/autocomplete';
import { Prec, StateEffect, StateField, type EditorState, type Extension } from '@codemirror/state';
import {
  Decoration,
  EditorView,
  hoverTooltip,
  keymap,
  showTooltip,
  type DecorationSet,
  type Tooltip,
} from '@codemirror/view';
import type { Span } from '#lang/diagnostics.ts';
import Doc from './Doc.svelte';
import { analyser, analysisOf } from './language.ts';
import { rendered } from './render.ts';
import Signature from './Signature.svelte';

const hovering = hoverTooltip(
  (view, offset) => {
    const found = analysisOf(view.state).hover(offset);
    if (!found) return null;
    const { from, to, ...content } = found;
    return { pos: from, end: to, above: true, create: () => rendered(Doc, content, 'cm-doc') };
  },
  { hideOnChange: true },
);

function completions({ state, pos, explicit }: CompletionContext): CompletionResult | null {
  const found = analysisOf(state).complete(pos);
  const isBegun = found && (found.from < pos || /[.?#]/.test(state.sliceDoc(Math.max(0, pos - 1), pos)));
  if (!found || !(explicit || isBegun)) return null;
  // After a whole word, Enter is for a new line.
  if (!explicit && found.options.some(({ label }) => label === state.sliceDoc(found.from, pos))) return null;
  const options = found.options.map(({ label, kind, detail, doc, snippet: template }): Completion => ({
    label,
    type: kind,
    detail,
    apply: template === undefined ? undefined : snippet(template),
    info: doc === undefined ? undefined : () => rendered(Doc, { title: detail, doc }, 'cm-doc'),
  }));
  return { from: found.from, to: found.to, options, filter: false };
}

export const askForSignature = StateEffect.define<boolean>();

function signatureAt(state: EditorState): Tooltip | null {
  const { head, empty } = state.selection.main;
  const help = empty ? analysisOf(state).signature(head) : undefined;
  if (!help) return null;
  const pos = Math.max(help.from, state.doc.lineAt(head).from);
  return { pos, above: true, create: () => rendered(Signature, { help }, 'cm-doc') };
}

/** It comes with typing or when asked for, and follows the cursor until that leaves the call. */
const signature = StateField.define<Tooltip | null>({
  create: () => null,
  update(shown, transaction) {
    const asked = transaction.effects.find((effect) => effect.is(askForSignature))?.value;
    const types = transaction.isUserEvent('input.type') || transaction.isUserEvent('input.complete');
    if (asked === false || transaction.isUserEvent('select.pointer')) return null;
    const hasMoved = transaction.docChanged || transaction.selection !== undefined;
    return asked || types || (shown && hasMoved) ? signatureAt(transaction.state) : shown;
  },
  provide: (field) => showTooltip.from(field),
});

function closeSignature(view: EditorView): boolean {
  if (!view.state.field(signature) || completionStatus(view.state) === 'active') return false;
  view.dispatch({ effects: askForSignature.of(false) });
  return true;
}

function marks(spans: readonly Span[], className: string): DecorationSet {
  const mark = Decoration.mark({ class: className });
  return Decoration.set(
    spans.filter(({ from, to }) => from < to).map(({ from, to }) => mark.range(from, to)),
    true,
  );
}

const inputMarks = EditorView.decorations.compute(['doc', analyser], (state) =>
  marks(analysisOf(state).inputUses, 'cm-input'),
);

const sameNameMarks = EditorView.decorations.compute(['doc', 'selection', analyser], (state) => {
  const { head, empty } = state.selection.main;
  const spans = empty && state.wordAt(head) ? analysisOf(state).references(head) : [];
  return marks(spans.length > 1 ? spans : [], 'cm-sameName');
});

export const assistance: Extension = [
  hovering,
  autocompletion({ override: [completions] }),
  signature,
  keymap.of([{ key: 'Escape', run: closeSignature }]),
  EditorView.focusChangeEffect.of((_, focusing) => (focusing ? null : askForSignature.of(false))),
  // The innermost mark gives the colour.
  Prec.highest(inputMarks),
  sameNameMarks,
];
