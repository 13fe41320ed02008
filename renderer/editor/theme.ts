// Every colour is a variable of the window's theme, so light and dark need nothing here.

import { HighlightStyle } from '@codemirror/language';
import { EditorView } from '@codemirror/view';
import { tags } from '@lezer/highlight';

export const highlightStyle = HighlightStyle.define([
  { tag: [tags.keyword, tags.special(tags.brace)], color: 'var(--syntax-keyword)' },
  { tag: [tags.number, tags.bool, tags.atom, tags.null], color: 'var(--syntax-literal)' },
  { tag: tags.string, color: 'var(--syntax-text)' },
  { tag: tags.special(tags.variableName), color: 'var(--syntax-implicit)' },
  { tag: [tags.namespace, tags.typeName], color: 'var(--syntax-type)' },
  { tag: tags.definition(tags.variableName), fontWeight: '600' },
  { tag: tags.comment, color: 'var(--text-faint)' },
  { tag: [tags.operator, tags.punctuation], color: 'var(--text-muted)' },
]);

const tint = (colour: string, percent: number): string => `color-mix(in srgb, var(${colour}) ${percent}%, transparent)`;
const underline = (style: string, colour: string): Record<string, string> => ({
  backgroundImage: 'none',
  textDecoration: `underline ${style} var(${colour})`,
  textDecorationSkipInk: 'none',
  textUnderlineOffset: '3px',
});

const CONTROL = {
  height: 'var(--row-height)',
  padding: '0 8px',
  border: '1px solid var(--border-strong)',
  borderRadius: 'var(--radius)',
  background: 'var(--surface)',
  color: 'var(--text)',
  font: 'var(--text-small) var(--font)',
};

const TEXT = {
  '&': { height: '100%', background: 'var(--surface)', color: 'var(--text)' },
  '&.cm-focused': { outline: 'none' },
  '.cm-scroller': { font: '12.5px/19px var(--font-mono)', fontVariantLigatures: 'none' },
  '.cm-content': { padding: '6px 0' },
  '.cm-line': { padding: '0 12px 0 4px' },
  '.cm-cursor': { borderLeft: '1.5px solid var(--text)' },
  '.cm-placeholder': { color: 'var(--text-faint)' },
  '.cm-specialChar': { color: 'var(--danger)' },
  '.cm-activeLine': { background: 'none' },
  '&.cm-focused .cm-activeLine': { background: tint('--text', 3.5) },
  '.cm-selectionBackground': { background: 'var(--pressed)' },
  '&.cm-focused > .cm-scroller > .cm-selectionLayer .cm-selectionBackground': { background: tint('--accent-text', 26) },
  '&.cm-focused .cm-matchingBracket': { background: 'var(--pressed)', outline: '1px solid var(--border-strong)' },
  '&.cm-focused .cm-nonmatchingBracket': { background: 'var(--danger-surface)' },
  '&.cm-focused .cm-sameName': { background: 'var(--pressed)', borderRadius: '2px' },
  '.cm-input': { color: 'var(--syntax-input)' },
  '.cm-snippetField': { background: tint('--accent-text', 14) },
  // It takes no room, so that no line moves as the values change, and is cut off at the editor's edge.
  '.cm-line:has(.cm-value)': { position: 'relative', overflowX: 'clip' },
  '.cm-value': {
    position: 'absolute',
    marginLeft: '14px',
    padding: '0 6px',
    borderRadius: '4px',
    background: tint('--accent-text', 9),
    color: 'var(--text-muted)',
    fontSize: '11px',
    whiteSpace: 'pre',
  },
};

const GUTTERS = {
  '.cm-gutters': { border: 'none', background: 'var(--surface)', color: 'var(--text-faint)' },
  '.cm-lineNumbers .cm-gutterElement': { minWidth: '20px', padding: '0 2px', fontSize: '11px' },
  '.cm-activeLineGutter': { background: 'none', color: 'var(--text)' },
  '.cm-foldGutter .cm-fold': {
    display: 'flex',
    alignItems: 'center',
    justifyContent: 'center',
    width: '14px',
    height: '19px',
    opacity: '0',
  },
  '.cm-fold::before': {
    content: '""',
    padding: '2px',
    border: 'solid',
    borderWidth: '0 1.5px 1.5px 0',
    rotate: '45deg',
  },
  '.cm-folded::before': { rotate: '-45deg' },
  '.cm-gutters:hover .cm-fold, .cm-foldGutter .cm-folded': { opacity: '1' },
  '.cm-foldPlaceholder': {
    margin: '0 4px',
    padding: '0 5px',
    border: 'none',
    background: 'var(--pressed)',
    color: 'var(--text-muted)',
  },
  '.cm-gutter-lint': { width: '16px' },
  '.cm-gutter-lint .cm-gutterElement': { padding: '5px 0 0 7px' },
  '.cm-lint-marker': { width: '9px', height: '9px', content: 'normal' },
  '.cm-lint-marker-error': { borderRadius: '50%', background: 'var(--danger)' },
  '.cm-lint-marker-warning': { clipPath: 'polygon(50% 0, 100% 100%, 0 100%)', background: 'var(--warning)' },
};

const PROBLEMS = {
  '.cm-lintRange-error': underline('wavy 1px', '--danger'),
  '.cm-lintRange-warning': underline('dotted 2px', '--warning'),
  '.cm-lintPoint:after': { borderBottomColor: 'var(--danger)' },
  '.cm-diagnostic': { maxWidth: '560px', padding: '6px 10px', whiteSpace: 'normal' },
  '.cm-diagnostic-error': { borderLeft: '3px solid var(--danger)' },
  '.cm-diagnostic-warning': { borderLeft: '3px solid var(--warning)' },
  '.cm-diagnosticAction': { ...CONTROL, margin: '6px 6px 0 0' },
};

const TOOLTIPS = {
  '.cm-tooltip': {
    border: '1px solid var(--border)',
    borderRadius: 'var(--radius)',
    background: 'var(--surface-raised)',
    boxShadow: 'var(--shadow)',
    font: 'var(--text-small)/1.45 var(--font)',
  },
  '.cm-tooltip-hover': { overflowY: 'auto' },
  '.cm-tooltip-section:not(:first-child)': { borderTop: '1px solid var(--border)' },
  '.cm-doc': { maxWidth: '560px', padding: '6px 10px' },
  '.cm-tooltip.cm-completionInfo': { width: '320px', padding: '0' },
  '.cm-tooltip.cm-tooltip-autocomplete > ul': {
    width: '400px',
    maxHeight: '226px',
    padding: '3px',
    font: '12px var(--font-mono)',
    fontVariantLigatures: 'none',
  },
  '.cm-tooltip.cm-tooltip-autocomplete > ul > li': { padding: '0 6px 0 2px', borderRadius: '3px', lineHeight: '22px' },
  '.cm-tooltip-autocomplete ul li[aria-selected]': { background: 'var(--selected)', color: 'inherit' },
  '.cm-completionDetail': { marginLeft: '12px', color: 'var(--text-muted)', fontSize: '11px', fontStyle: 'normal' },
  '.cm-completionIcon': { width: '20px', padding: '0', color: 'var(--text-muted)', opacity: '1' },
  ...Object.fromEntries(
    Object.entries({
      variable: 'x',
      input: '→',
      function: 'ƒ',
      constant: 'c',
      module: 'M',
      field: '.',
      implicit: '?',
      keyword: 'k',
      snippet: '…',
      type: 't',
    }).map(([kind, letter]) => [`.cm-completionIcon-${kind}:after`, { content: `"${letter}"` }]),
  ),
};

const SEARCH = {
  '.cm-panels': { zIndex: '1', background: 'var(--surface-sunken)', color: 'var(--text)' },
  '.cm-panels-top': { borderBottom: '1px solid var(--border)' },
  '.cm-panel.cm-search': { padding: '4px 32px 4px 12px' },
  '.cm-panel.cm-search label': {
    display: 'inline-flex',
    alignItems: 'center',
    gap: '3px',
    verticalAlign: 'middle',
    fontSize: 'var(--text-small)',
  },
  '.cm-panel.cm-search [name=close]': { top: '5px', right: '12px', color: 'var(--text-muted)', fontSize: '16px' },
  '.cm-textfield': { ...CONTROL, width: '200px' },
  '.cm-button, .cm-button:active': CONTROL,
  '.cm-button::first-letter': { textTransform: 'uppercase' },
  '.cm-searchMatch': { background: tint('--series-4', 28) },
  '.cm-searchMatch-selected': { outline: '1px solid var(--warning)' },
};

const DIFFERENCES = {
  '&.cm-merge-b .cm-line, .cm-deletedLine': { position: 'relative', padding: '0 12px 0 18px' },
  '.cm-changedLine::before, .cm-deletedLine::before': { position: 'absolute', left: '5px', color: 'var(--text-muted)' },
  '.cm-changedLine::before': { content: '"+"' },
  '.cm-deletedLine::before': { content: '"−"' },
  '.cm-deletedChunk': { padding: '0', background: 'var(--danger-surface)' },
  '.cm-deletedChunk .cm-deletedText, &.cm-merge-b .cm-deletedText': {
    background: tint('--danger', 14),
  },
  '&.cm-merge-b .cm-changedLine': { background: 'var(--success-surface)' },
  '&.cm-merge-b .cm-changedText': { background: tint('--success', 22) },
  '&.cm-merge-b .cm-changedLineGutter': { background: 'var(--success)' },
  '.cm-deletedLineGutter': { background: 'var(--danger)' },
  '.cm-collapsedLines:before, .cm-collapsedLines:after': { content: '"…"' },
  '.cm-collapsedLines': { background: 'var(--hover)', color: 'var(--text-muted)' },
};

export const theme = EditorView.theme({ ...TEXT, ...GUTTERS, ...PROBLEMS, ...TOOLTIPS, ...SEARCH, ...DIFFERENCES });
