import type { TimeRange } from '#core/samples.ts';
import { showTrend } from '../browse/pages.ts';
import { loadDialog } from '../state/dialogs.svelte.ts';
import { zoomed } from '../trend/range.ts';
import type { Correction } from './words.ts';

/** What the dialog starts with. The user can change all of it. */
export interface Proposal extends TimeRange {
  series: string;
  kind?: Correction['action']['kind'];
  reason?: string;
}

/** `choices` are the series that the user may turn to instead. */
export async function openCorrection(proposal: Proposal, choices = [proposal.series]): Promise<void> {
  await loadDialog(import('./CorrectionDialog.svelte'), { proposal, choices });
}

export function showSpanOf({ series, from, to }: TimeRange & { series: string }): void {
  showTrend([series], { range: zoomed({ from, to }, 2) });
}

export async function removeCorrection(correction: Correction): Promise<void> {
  await loadDialog(import('./UncorrectDialog.svelte'), { correction });
}
