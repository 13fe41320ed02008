import { HOUR } from '#core/time/calendar.ts';
import type { Problem } from '#main/health/problems.ts';
import { showTrend } from '../browse/pages.ts';
import { openCorrection } from '../upkeep/actions.ts';

/** With sound time on either side. */
export function showProblem(series: string, { from, to }: Problem): void {
  const margin = Math.max(HOUR, Math.round((to - from) / 2));
  showTrend([series], { range: { from: from - margin, to: to + margin } });
}

/** Opens the correction over the trend. A fill starts from the likeliest source. */
export async function proposeCorrection(series: string, problem: Problem): Promise<void> {
  const { from, to, remedy, text } = problem;
  showProblem(series, problem);
  await openCorrection({ series, from, to, kind: remedy, reason: text });
}
