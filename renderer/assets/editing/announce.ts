import type { Edited } from '#main/journal/edit.ts';
import { api } from '../../state/api.ts';
import { toast, type Toast } from '../../state/toasts.svelte.ts';

/** Says what an edit did, and offers to take it back. */
export function announce({ summary, changeId, broken }: Edited): void {
  if (changeId === null) return toast('Nothing had to change.');
  const undo = async (): Promise<void> => {
    const undone = await api.journal.undo({ changeId });
    tell(`Undone: ${summary}.`, undone.broken);
  };
  tell(`${summary}.`, broken, { title: 'Undo', run: undo });
}

export function tell(text: string, warning: string | null, action?: Toast['action']): void {
  if (warning === null) toast(text, { action });
  else toast(`${text} ${warning}`, { action, kind: 'warning' });
}
