import { isolateHistory } from '@codemirror/commands';
import { unfoldAll } from '@codemirror/language';
import { diff } from '@codemirror/merge';
import type { EditorView } from '@codemirror/view';
import { WeirError } from '#core/errors.ts';
import type { MenuItem } from '../state/menus.svelte.ts';
import { shortcutLabel } from '../ui/shortcuts.ts';

/** Changes only what differs, as one step of undo, so that the cursor stays where it can. */
export function replaceText(view: EditorView, text: string): void {
  const differences = diff(view.state.doc.toString(), text, { scanLimit: 2000, timeout: 200 });
  const changes = differences.map(({ fromA, toA, fromB, toB }) => ({
    from: fromA,
    to: toA,
    insert: text.slice(fromB, toB),
  }));
  // A fold could come to hide a piece of a line.
  unfoldAll(view);
  view.dispatch({ changes, annotations: isolateHistory.of('full') });
}

/** The editor's menu takes the place of the browser's, so it needs these too. */
export function clipboardItems(view: EditorView): MenuItem[] {
  const { from, to, empty } = view.state.selection.main;
  const copy = (): Promise<void> => navigator.clipboard.writeText(view.state.sliceDoc(from, to));
  const put = (text: string): void => view.dispatch(view.state.replaceSelection(text));
  const refused = (): never => {
    throw new WeirError(`Weir may not read the clipboard by itself. Press ${shortcutLabel('Mod+V')} to paste.`);
  };
  return [
    { title: 'Cut', shortcut: 'Mod+X', disabled: empty, run: () => copy().then(() => put('')) },
    { title: 'Copy', shortcut: 'Mod+C', disabled: empty, run: copy },
    { title: 'Paste', shortcut: 'Mod+V', run: () => navigator.clipboard.readText().then(put, refused) },
  ];
}
