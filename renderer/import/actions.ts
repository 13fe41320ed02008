import type { UserFile } from '#main/transfers/user-file.ts';
import ImportTableDialog from '../assets/editing/ImportTableDialog.svelte';
import { startPage } from '../browse/pages.ts';
import { playgroundPage } from '../mappings/pages.ts';
import { mapFile } from '../mappings/work.ts';
import { addScriptFiles } from '../scripts/library/actions.ts';
import { openDialog } from '../state/dialogs.svelte.ts';
import { navigate, propsOf } from '../state/navigation.svelte.ts';
import { toast } from '../state/toasts.svelte.ts';
import { chooseFiles } from '../ui/files.ts';
import { drafts, type Draft } from './draft.svelte.ts';
import { importPage } from './pages.ts';
import { chosenFiles, droppedFiles, withoutClutter, type PickedFile } from './picked.ts';

export async function importFiles(): Promise<void> {
  await take(chosenFiles(await chooseFiles()));
}

export async function importFolder(): Promise<void> {
  await take(chosenFiles(await chooseFiles({ folder: true })));
}

export async function importDropped(dropped: DataTransfer): Promise<void> {
  const picked = await droppedFiles(dropped);
  if (picked.length === 0) toast('That folder is empty. Drop files, or a folder that holds some.', { kind: 'warning' });
  await take(picked);
}

/** Previews the files that are waiting, or else those that the user chooses now, through a mapping. */
export async function importThrough(mapping: string): Promise<void> {
  const { current } = drafts;
  if (!current || current.summary || current.uploads.length === 0) {
    return take(chosenFiles(await chooseFiles()), mapping);
  }
  navigate(importPage, {});
  current.useMapping(mapping);
}

/** For a file that was given as an asset table. */
export function importAsSeries(file: UserFile): void {
  void showDraft()?.addAsSeries(file);
}

export async function importAsAssets(draft: Draft, given: UserFile): Promise<void> {
  await openDialog(ImportTableDialog, {
    given,
    onseries: (file) => void draft.addAsSeries(file),
    onsaved(file) {
      draft.remove(file);
      if (draft.uploads.length > 0) return;
      drafts.discard();
      navigate(startPage, {}, { replace: true });
    },
  });
}

async function take(picked: PickedFile[], mapping?: string): Promise<void> {
  const isForPlayground = mapping === undefined && propsOf(playgroundPage) !== undefined;
  const scripts = picked.filter(({ name }) => /\.inferno$/i.test(name));
  const { files, warnings } = await withoutClutter(picked.filter((file) => !scripts.includes(file)));
  if (scripts.length > 0) await addScriptFiles(scripts.map(({ file }) => file));
  const draft = files.length > 0 ? showDraft() : undefined;
  if (!draft) return;

  draft.mapping ??= mapping;
  await draft.add(files, warnings);
  const needsMapping = draft.files.every((file) => file.mapping === 'needed');
  if (draft.files[0] && (isForPlayground || needsMapping) && draft === drafts.current && propsOf(importPage)) {
    return mapFile(draft, draft.files[0], { keepsMapping: isForPlayground });
  }
  const [only, ...others] = draft.files;
  const table = only && others.length === 0 && draft.stateOf(only) === 'assets' && draft.uploadOf(only);
  if (table && draft === drafts.current && propsOf(importPage)) await importAsAssets(draft, table);
}

/** The draft that new files join: the one in view, if it is worth keeping, or else a new one. */
function showDraft(): Draft | undefined {
  const { current } = drafts;
  const isInView = propsOf(importPage) !== undefined;
  if (!isInView) navigate(importPage, {});
  if (current?.isBusy) {
    toast('Other files are still on their way in. Wait for them, or cancel.', { kind: 'warning' });
    return undefined;
  }
  if (!isInView || !current || current.summary) return drafts.start();
  const isWorthKeeping = current.reading.running || current.files.some(({ problem }) => problem === null);
  return isWorthKeeping ? current : drafts.start();
}
