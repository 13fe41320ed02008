import type { Edited } from '#main/journal/edit.ts';
import { api } from '../../state/api.ts';
import { toast } from '../../state/toasts.svelte.ts';

/** Says what an edit did, and offers to take it back. */
export function announce({ summary, changeId, broken }: Edited): void {
  if (changeId === null) return toast('Nothing had to change.');
  const undo = async (): Promise<void> => {
    await api.journal.undo({ changeId });
    toast(`Undone: ${summary}.`);
  };
  const action = { title: 'Undo', run: undo };
  if (broken === null) toast(`${summary}.`, { action });
  else toast(`${summary}. ${broken}`, { action, kind: 'warning' });
}
