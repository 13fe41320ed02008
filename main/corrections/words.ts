import type { TimeRange } from '#core/samples.ts';
import { quoted } from '#core/text.ts';
import { formatTime } from '#core/time/iso.ts';
import type { Zone } from '#core/time/zone.ts';
import { describeAction, type Correction } from '#storage/corrections/corrections.ts';

export function describeSpan({ from, to }: TimeRange, zone: Zone): string {
  return `from ${formatTime(from, zone)} to ${formatTime(to, zone)}`;
}

/** All that an auditor asks of one, in a line. */
export function describeCorrection(correction: Correction, zone: Zone): string {
  const { id, series, action, reason, madeAt } = correction;
  const made = `correction ${id}, made ${formatTime(madeAt - (madeAt % 1000), zone)}`;
  return `${quoted(series)} is ${describeAction(action)} ${describeSpan(correction, zone)} (${made}). Reason: ${reason}`;
}

export function cannotFill(id: number, series: string, cause: string): string {
  return `Correction ${id} cannot fill ${quoted(series)}, so its span is unknown: ${cause}`;
}
