import { api } from '../state/api.ts';
import { openDialog } from '../state/dialogs.svelte.ts';
import NewProjectDialog from './NewProjectDialog.svelte';
import OpenProjectDialog from './OpenProjectDialog.svelte';

export async function newProject({ sample = false } = {}): Promise<void> {
  await openDialog(NewProjectDialog, { sample, choices: await api.projects.choices({}) });
}

export async function openProject(): Promise<void> {
  if (!(await api.projects.choices({})).hasSystemDialogs) return openDialog(OpenProjectDialog, {});
  const path = await api.projects.choose({ purpose: 'open' });
  if (path !== null) await api.projects.open({ path });
}
