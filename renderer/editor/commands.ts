// One table feeds the editor's shortcuts, its toolbar and its menu.

import { startCompletion } from '@codemirror/autocomplete';
import { cursorMatchingBracket, redo, toggleComment, undo } from '@codemirror/commands';
import { foldAll, unfoldAll } from '@codemirror/language';
import { nextDiagnostic } from '@codemirror/lint';
import { openSearchPanel } from '@codemirror/search';
import type { EditorView } from '@codemirror/view';
import BookOpen from '@lucide/svelte/icons/book-open';
import Lightbulb from '@lucide/svelte/icons/lightbulb';
import MessageSquareCode from '@lucide/svelte/icons/message-square-code';
import Redo2 from '@lucide/svelte/icons/redo-2';
import Search from '@lucide/svelte/icons/search';
import TextCursorInput from '@lucide/svelte/icons/text-cursor-input';
import Undo2 from '@lucide/svelte/icons/undo-2';
import WandSparkles from '@lucide/svelte/icons/wand-sparkles';
import { WeirError } from '#core/errors.ts';
import type { Diagnostic } from '#lang/diagnostics.ts';
import type { Command } from '../shell/feature.ts';
import { openDialog } from '../state/dialogs.svelte.ts';
import { menus } from '../state/menus.svelte.ts';
import NameDialog from '../ui/NameDialog.svelte';
import { askForSignature } from './assistance.ts';
import { replaceText } from './edits.ts';
import { analysisOf, type EditorLanguage } from './language.ts';
import { applyFix, reveal } from './problems.ts';

export interface Editing {
  view: EditorView;
  language: EditorLanguage;
  diagnostics: readonly Diagnostic[];
  /** Says briefly why there was nothing to do. */
  remark: (text: string) => void;
  onlookup?: (name: string) => void;
  onrename?: (input: string, name: string) => void;
}

export interface EditorCommand extends Command<Editing> {
  shortcut: string;
  inToolbar?: boolean;
}

const cursorOf = (view: EditorView): number => view.state.selection.main.head;

export function goToDefinition({ view, remark }: Editing, offset = cursorOf(view)): void {
  const found = analysisOf(view.state).definition(offset);
  if (found) reveal(view, found);
  else remark('Nothing in this script defines what is at the cursor.');
}

async function rename({ view, remark, onrename }: Editing): Promise<void> {
  const offset = cursorOf(view);
  const target = analysisOf(view.state).renameTarget(offset);
  if ('problem' in target) return remark(target.problem);
  const apply = (name: string): void => {
    const result = analysisOf(view.state).rename(offset, name);
    if ('problem' in result) throw new WeirError(result.problem.replaceAll('`', '"'));
    if (target.isInput) onrename?.(target.name, name);
    view.dispatch({ changes: result.edits, userEvent: 'rename' });
  };
  await openDialog(NameDialog, {
    title: `Rename ${target.name}`,
    name: target.name,
    hint: 'It changes wherever the script uses it.',
    apply,
  });
}

function offerFixes({ view, diagnostics, remark }: Editing): void {
  const cursor = cursorOf(view);
  const line = view.state.doc.lineAt(cursor);
  const fixesIn = (start: number, end: number): NonNullable<Diagnostic['fixes']> =>
    diagnostics.flatMap(({ from, to, fixes = [] }) => (from <= end && to >= start ? fixes : []));
  const fixes = [fixesIn(cursor, cursor), fixesIn(line.from, line.to)].find((list) => list.length > 0);
  const place = view.coordsAtPos(cursor);
  if (!fixes || !place) return remark('There is no quick fix on this line.');
  const items = fixes.map((fix) => ({ title: fix.label, icon: Lightbulb, run: () => applyFix(view, fix) }));
  menus.open = { anchor: { x: place.left, y: place.bottom }, items };
}

function lookUp({ view, onlookup }: Editing): void {
  const { from, text } = view.state.doc.lineAt(cursorOf(view));
  const column = cursorOf(view) - from;
  const word = [...text.matchAll(/[\p{L}\p{N}_.]+/gu)].find(
    ({ 0: found, index }) => index <= column && column <= index + found.length,
  );
  onlookup?.(word?.[0] ?? '');
}

async function format({ view, language, remark }: Editing): Promise<void> {
  const { doc } = view.state;
  const formatted = await language.format(doc.toString());
  if (view.state.doc !== doc) return;
  if ('errors' in formatted) remark(`It cannot be formatted yet. ${formatted.errors[0]!.message}`);
  else if (formatted.text === doc.toString()) remark('It is formatted already.');
  else replaceText(view, formatted.text);
}

export const EDITOR_COMMANDS: EditorCommand[] = [
  { title: 'Undo', icon: Undo2, shortcut: 'Mod+Z', group: 'history', inToolbar: true, run: ({ view }) => undo(view) },
  {
    title: 'Redo',
    icon: Redo2,
    shortcut: 'Mod+Shift+Z',
    group: 'history',
    inToolbar: true,
    run: ({ view }) => redo(view),
  },
  { title: 'Quick fix…', icon: Lightbulb, shortcut: 'Mod+.', group: 'change', run: offerFixes },
  { title: 'Rename…', icon: TextCursorInput, shortcut: 'F2', group: 'change', run: rename },
  { title: 'Format', icon: WandSparkles, shortcut: 'Shift+Alt+F', group: 'change', inToolbar: true, run: format },
  {
    title: 'Comment or uncomment',
    icon: MessageSquareCode,
    shortcut: 'Mod+/',
    group: 'change',
    inToolbar: true,
    run: ({ view }) => toggleComment(view),
  },
  { title: 'Suggest', shortcut: 'Mod+Space', group: 'help', run: ({ view }) => startCompletion(view) },
  {
    title: 'Show the arguments',
    shortcut: 'Mod+Shift+Space',
    group: 'help',
    run: ({ view }) => view.dispatch({ effects: askForSignature.of(true) }),
  },
  { title: 'Look up in the reference', icon: BookOpen, shortcut: 'F1', group: 'help', run: lookUp },
  {
    title: 'Find and replace',
    icon: Search,
    shortcut: 'Mod+F',
    group: 'go',
    inToolbar: true,
    run: ({ view }) => openSearchPanel(view),
  },
  { title: 'Go to the definition', shortcut: 'F12', group: 'go', run: (editing) => goToDefinition(editing) },
  { title: 'Go to the next problem', shortcut: 'F8', group: 'go', run: ({ view }) => nextDiagnostic(view) },
  {
    title: 'Go to the matching bracket',
    shortcut: 'Mod+Shift+\\',
    group: 'go',
    run: ({ view }) => cursorMatchingBracket(view),
  },
  { title: 'Fold all', shortcut: 'Mod+Alt+[', group: 'fold', run: ({ view }) => foldAll(view) },
  { title: 'Unfold all', shortcut: 'Mod+Alt+]', group: 'fold', run: ({ view }) => unfoldAll(view) },
];

/** "Mod+Shift+Z" as CodeMirror writes it. */
export function keyName(shortcut: string): string {
  return shortcut.replaceAll('+', '-').replace(/-[A-Z]$/, (letter) => letter.toLowerCase());
}
