import type { SavedReport } from '#main/reports/definitions.ts';
import { openDialog } from '../state/dialogs.svelte.ts';

/** Without a report, it makes a new one. */
export async function editReport(report?: SavedReport): Promise<void> {
  await openDialog((await import('./SaveReportDialog.svelte')).default, { report });
}

export async function editDayStart(): Promise<void> {
  await openDialog((await import('./DayStartDialog.svelte')).default, {});
}
