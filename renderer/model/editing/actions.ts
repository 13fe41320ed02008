import { announce } from '../../assets/editing/announce.ts';
import { api } from '../../state/api.ts';
import { openDialog } from '../../state/dialogs.svelte.ts';
import type { Instance, Reference, ViewInfo } from '../values.ts';
import DeleteDialog from './DeleteDialog.svelte';
import InstanceDialog from './InstanceDialog.svelte';

/** What is edited. Without an instance, a new one is. */
export interface Subject {
  view: ViewInfo;
  kind: 'node' | 'edge';
  instance?: Instance;
}

export async function editInstance(subject: Subject, likelySpace = subject.view.space): Promise<void> {
  const all = subject.instance ? [] : (await api.model.schema({})).spaces;
  const open = all.filter(({ builtIn }) => !builtIn).map(({ space }) => space);
  const spaces = [...open.filter((space) => space === likelySpace), ...open.filter((space) => space !== likelySpace)];
  await openDialog(InstanceDialog, { ...subject, spaces });
}

/** One that takes nothing with it goes at once, with Undo. */
export async function deleteInstance(kind: Subject['kind'], { space, externalId }: Reference): Promise<void> {
  const id = { space, externalId };
  const loss = await api.model.remove({ kind, ids: [id], subtree: true, dryRun: true });
  if (loss.nodes + loss.edges + loss.links + loss.parameters > 1) await openDialog(DeleteDialog, { id, loss });
  else announce(await api.model.remove({ kind, ids: [id] }));
}
