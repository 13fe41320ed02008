import { quoted } from '#core/text.ts';
import { api } from '../../state/api.ts';
import { openDialog } from '../../state/dialogs.svelte.ts';
import { toast } from '../../state/toasts.svelte.ts';
import RemoveFromAllDialog from './RemoveFromAllDialog.svelte';

/** Gives whether it was removed. One that was attached by role can only leave all of its assets together. */
export async function removeParameter(id: string): Promise<boolean> {
  const parameters = await api.parameters.list({});
  const parameter = parameters.find((each) => each.id === id);
  if (!parameter) return false;
  const { name, asset, having, script, inputs, unit } = parameter;
  if (having === null) await api.parameters.remove({ id });
  else {
    const count = parameters.filter((other) => other.name === name && other.having === having).length;
    if (!(await openDialog(RemoveFromAllDialog, { name, having, count }))) return false;
    await api.parameters.removeFromAll({ name, having });
  }
  const place = having === null ? { asset, replaces: null } : { having };
  const restore = (): Promise<unknown> =>
    api.parameters.attach({ name, script: { name: script }, inputs, unit, ...place });
  toast(`Removed ${quoted(having === null ? id : name)}. Its script stays in the library.`, {
    action: { title: 'Undo', run: restore },
  });
  return true;
}
