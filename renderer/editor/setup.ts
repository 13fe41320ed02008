import { acceptCompletion, closeBrackets, closeBracketsKeymap } from '@codemirror/autocomplete';
import { defaultKeymap, history, historyKeymap, indentLess, indentMore } from '@codemirror/commands';
import { bracketMatching, foldGutter, foldKeymap, syntaxHighlighting } from '@codemirror/language';
import { lintGutter, previousDiagnostic } from '@codemirror/lint';
import { search, searchKeymap } from '@codemirror/search';
import { EditorState, type Extension } from '@codemirror/state';
import {
  EditorView,
  drawSelection,
  highlightActiveLine,
  highlightActiveLineGutter,
  highlightSpecialChars,
  keymap,
  lineNumbers,
} from '@codemirror/view';
import { annotations } from './annotations.ts';
import { assistance } from './assistance.ts';
import { highlightStyle, theme } from './theme.ts';

/** For any view of code. */
export const viewing: Extension = [
  lineNumbers(),
  highlightSpecialChars(),
  syntaxHighlighting(highlightStyle),
  EditorView.lineWrapping,
  // Code that is only read has to be scrolled by keyboard too.
  EditorView.contentAttributes.of({ tabindex: '0' }),
  theme,
];

function foldMarker(open: boolean): HTMLElement {
  const [className, title] = open ? ['cm-fold', 'Fold'] : ['cm-fold cm-folded', 'Unfold'];
  return Object.assign(document.createElement('span'), { className, title });
}

/** The list of completions scrolls, so it has to be able to take the focus. */
const focusableCompletions = EditorView.updateListener.of(({ view }) => {
  const list = view.contentDOM.getAttribute('aria-controls');
  if (list) document.getElementById(list)?.setAttribute('tabindex', '0');
});

/** For one that is written in. */
export const writing: Extension = [
  lintGutter(),
  viewing,
  foldGutter({ markerDOM: foldMarker }),
  history(),
  drawSelection(),
  EditorState.allowMultipleSelections.of(true),
  // Mod+click goes to a definition.
  EditorView.clickAddsSelectionRange.of((event) => event.altKey),
  highlightActiveLine(),
  highlightActiveLineGutter(),
  bracketMatching(),
  closeBrackets(),
  search({ top: true }),
  assistance,
  focusableCompletions,
  annotations,
  keymap.of([
    ...closeBracketsKeymap,
    ...searchKeymap,
    ...defaultKeymap,
    ...historyKeymap,
    ...foldKeymap,
    { key: 'Shift-F8', run: previousDiagnostic },
    { key: 'Tab', run: (view) => acceptCompletion(view) || indentMore(view), shift: indentLess },
  ]),
];
