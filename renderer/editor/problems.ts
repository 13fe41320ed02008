import { setDiagnostics } from '@codemirror/lint';
import type { EditorView } from '@codemirror/view';
import type { Diagnostic, QuickFix, Span } from '#lang/diagnostics.ts';
import Prose from './Prose.svelte';
import { rendered } from './render.ts';

/** Underlines them. They must be of the text that is in the editor. */
export function showProblems(view: EditorView, diagnostics: readonly Diagnostic[]): void {
  const { state } = view;
  const marks = diagnostics.map(({ severity, message, fixes = [], ...span }) => ({
    ...within(view, span),
    severity,
    message,
    renderMessage: () => rendered(Prose, { text: message }, 'cm-problem').dom,
    actions: fixes.map((fix) => ({
      name: fix.label,
      apply: () => view.state.doc.eq(state.doc) && applyFix(view, fix),
    })),
  }));
  view.dispatch(setDiagnostics(state, marks));
}

export function applyFix(view: EditorView, { edits }: QuickFix): void {
  view.dispatch({ changes: edits, userEvent: 'fix', scrollIntoView: true });
  view.focus();
}

export function reveal(view: EditorView, span: Span): void {
  const { from, to } = within(view, span);
  view.dispatch({ selection: { anchor: from, head: to }, scrollIntoView: true });
  view.focus();
}

/** Something that is missing at the end of a script has its place just past that. */
function within({ state: { doc } }: EditorView, { from, to }: Span): Span {
  return { from: Math.min(from, doc.length), to: Math.min(to, doc.length) };
}
