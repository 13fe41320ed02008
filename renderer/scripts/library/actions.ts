import Boxes from '@lucide/svelte/icons/boxes';
import Copy from '@lucide/svelte/icons/copy';
import FileDown from '@lucide/svelte/icons/file-down';
import Pencil from '@lucide/svelte/icons/pencil';
import SquareFunction from '@lucide/svelte/icons/square-function';
import Trash2 from '@lucide/svelte/icons/trash-2';
import { messageOf } from '#core/errors.ts';
import { counted, quoted } from '#core/text.ts';
import { api, type Answer } from '../../state/api.ts';
import { openDialog } from '../../state/dialogs.svelte.ts';
import type { MenuItem } from '../../state/menus.svelte.ts';
import { navigate, propsOf, type Place } from '../../state/navigation.svelte.ts';
import { attempt, toast } from '../../state/toasts.svelte.ts';
import NameDialog from '../../ui/NameDialog.svelte';
import { chooseScriptFiles, readScriptFile, saveScriptFile, type ScriptFile } from '../files.ts';
import { libraryPage, parameterPage, scriptPage } from '../pages.ts';
import AttachToAllDialog from '../parameter/AttachToAllDialog.svelte';
import { editable, freeName } from '../text.ts';
import { unsavedSlot } from '../unsaved.ts';
import RemoveScriptDialog from './RemoveScriptDialog.svelte';
import SaveScriptDialog from './SaveScriptDialog.svelte';

export type ScriptInfo = Answer<'scripts', 'list'>[number];
export type ScriptChange = Parameters<typeof api.scripts.save>[0];

export interface ScriptForm extends ScriptFile {
  description: string;
}

export const BLANK_FORM: ScriptForm = { name: '', description: '', source: '' };

function placeOfScript(name: string): Place {
  return { page: scriptPage.name, props: { name } };
}

/** Saves it, after showing which parameters that affects, if any. Gives whether it was saved. */
export async function saveScript(change: ScriptChange): Promise<boolean> {
  const impact = await api.scripts.impact(change);
  if (impact.affected.length + impact.broken.length > 0) {
    if (!(await openDialog(SaveScriptDialog, { name: change.name, impact }))) return false;
  }
  await api.scripts.save(change);
  return true;
}

/** `shownSource` is what goes to a file: in the editor, that has the unsaved changes. */
export function scriptItems(script: ScriptInfo, shownSource = script.source): MenuItem[] {
  return [
    {
      title: 'Attach to an asset',
      icon: SquareFunction,
      group: 'use',
      run: () => navigate(parameterPage, { script: script.name }),
    },
    {
      title: 'Attach to many assets…',
      icon: Boxes,
      group: 'use',
      run: () => openDialog(AttachToAllDialog, { script }),
    },
    { title: 'Rename…', icon: Pencil, run: () => rename(script) },
    { title: 'Duplicate', icon: Copy, run: () => duplicate(script) },
    { title: 'Save as a file', icon: FileDown, run: () => saveScriptFile({ ...script, source: shownSource }) },
    { title: 'Remove…', icon: Trash2, group: 'remove', danger: true, run: () => remove(script) },
  ];
}

export async function importScripts(): Promise<void> {
  await addScriptFiles(await chooseScriptFiles({ multiple: true }));
}

export async function addScriptFiles(files: File[]): Promise<void> {
  const added: string[] = [];
  let opening: { name?: string; draft?: string } | undefined;
  for (const file of files) {
    await attempt(async () => {
      opening = await importScript(await readScriptFile(file));
      if (opening.name !== undefined) added.push(opening.name);
    });
  }
  if (added.length > 0) {
    toast(
      `The library now has ${added.length === 1 ? quoted(added[0]!) : `those ${counted(added.length, 'script')}`}.`,
    );
  }
  if (opening) navigate(scriptPage, opening);
}

/** No script of the library is overwritten. One that cannot be saved is kept as unsaved work, to be put right. */
async function importScript({ name: wanted, source }: ScriptFile): Promise<{ name?: string; draft?: string }> {
  const scripts = await api.scripts.list({});
  if (scripts.some((script) => script.name === wanted && editable(script.source) === source)) return { name: wanted };
  const name = freeName(
    wanted,
    scripts.map((script) => script.name),
  );
  try {
    await api.scripts.save({ name, source, replaces: null });
    return { name };
  } catch (error) {
    const place = { page: scriptPage.name, props: { draft: crypto.randomUUID() } };
    const form = { ...BLANK_FORM, name, source };
    unsavedSlot(place).value = { place, title: name, form, base: BLANK_FORM, changedAt: Date.now() };
    toast(`Not saved yet, but kept for you to put right: ${messageOf(error)}`, { kind: 'warning' });
    return place.props;
  }
}

async function rename({ name: before, source }: ScriptInfo): Promise<void> {
  const name = await openDialog(NameDialog, {
    title: 'Rename the script',
    name: before,
    apply: (name) => api.scripts.save({ name, source, replaces: before }),
  });
  if (name === undefined || name === before) return;
  const slot = unsavedSlot<ScriptForm>(placeOfScript(before));
  const unsaved = slot.value;
  const place = placeOfScript(name);
  unsavedSlot(place).value = unsaved && { ...unsaved, place, title: name, form: { ...unsaved.form, name } };
  slot.value = null;
  if (propsOf(scriptPage)?.name === before) navigate(scriptPage, { name }, { replace: true });
}

export async function duplicate({ name: original, source, description }: ScriptForm): Promise<void> {
  const name = freeName(
    original,
    (await api.scripts.list({})).map((script) => script.name),
  );
  await api.scripts.save({ name, source, description, replaces: null });
  navigate(scriptPage, { name });
}

async function remove(script: ScriptInfo): Promise<void> {
  if (!(await openDialog(RemoveScriptDialog, { script }))) return;
  toast(`Removed ${quoted(script.name)}.`);
  if (propsOf(scriptPage)?.name === script.name) navigate(libraryPage, {}, { replace: true });
}
