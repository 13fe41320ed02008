import { counted } from '#core/text.ts';
import type { Listed, Run } from './types.ts';

export const STATUSES: Record<Run['status'], string> = {
  done: 'Done',
  failed: 'Failed',
  cancelled: 'Cancelled',
  undone: 'Undone',
};

export const CONFLICT_MODES: Record<Listed['conflictMode'], string> = {
  upsert: 'Make or change',
  abort: 'Only make',
  update: 'Only change',
  delete: 'Delete',
};

/** "160 rows: 150 new, 10 unchanged". */
export function describeRuns(runs: readonly Run[]): string {
  const sum = (count: 'rows' | 'created' | 'updated' | 'unchanged' | 'deleted'): number =>
    runs.reduce((total, run) => total + run[count], 0);
  const parts = Object.entries({
    new: sum('created'),
    changed: sum('updated'),
    unchanged: sum('unchanged'),
    deleted: sum('deleted'),
  })
    .filter(([, count]) => count > 0)
    .map(([word, count]) => counted(count, word, word));
  return `${counted(sum('rows'), 'row')}${parts.length > 0 ? `: ${parts.join(', ')}` : ''}`;
}
