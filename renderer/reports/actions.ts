import type { SavedReport } from '#main/reports/definitions.ts';
import { loadDialog } from '../state/dialogs.svelte.ts';

/** Without a report, it makes a new one. */
export async function editReport(report?: SavedReport): Promise<void> {
  await loadDialog(import('./SaveReportDialog.svelte'), { report });
}

export async function editDayStart(): Promise<void> {
  await loadDialog(import('./DayStartDialog.svelte'), {});
}
