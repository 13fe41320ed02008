import type { TimeRange } from '#core/samples.ts';
import { showTrend } from '../browse/pages.ts';
import { openDialog } from '../state/dialogs.svelte.ts';
import { zoomed } from '../trend/range.ts';
import type { Correction } from './words.ts';

/** What the dialog starts with. The user can change all of it. */
export interface Proposal extends TimeRange, Partial<Pick<Correction, 'action' | 'reason'>> {
  series: string;
}

/** Leads to the trend of the span, and opens the dialog there. Gives whether a correction was made. */
export function proposeCorrection(proposal: Proposal): Promise<boolean> {
  showSpanOf(proposal);
  return openCorrection(proposal);
}

/** `choices` are the series that the user may turn to instead. */
export async function openCorrection(proposal: Proposal, choices = [proposal.series]): Promise<boolean> {
  const { default: CorrectionDialog } = await import('./CorrectionDialog.svelte');
  let isMade = false;
  await openDialog(CorrectionDialog, { proposal, choices, onmade: () => (isMade = true) });
  return isMade;
}

export function showSpanOf({ series, from, to }: TimeRange & { series: string }): void {
  showTrend([series], { range: zoomed({ from, to }, 2) });
}

export async function removeCorrection(correction: Correction): Promise<void> {
  await openDialog((await import('./UncorrectDialog.svelte')).default, { correction });
}
