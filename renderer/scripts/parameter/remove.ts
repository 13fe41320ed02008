import { quoted } from '#core/text.ts';
import { api } from '../../state/api.ts';
import { toast } from '../../state/toasts.svelte.ts';

export async function removeParameter(id: string): Promise<void> {
  const removed = (await api.parameters.list({})).find((parameter) => parameter.id === id);
  await api.parameters.remove({ id });
  const { name, asset, script, inputs, unit } = removed!;
  const restore = (): Promise<unknown> =>
    api.parameters.attach({ name, asset, script: { name: script }, inputs, unit, replaces: null });
  toast(`Removed ${quoted(id)}. Its script stays in the library.`, { action: { title: 'Undo', run: restore } });
}
