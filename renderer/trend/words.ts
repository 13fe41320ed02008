// How a trend words periods, lengths of time and shares.

import { counted } from '#core/text.ts';
import { DAY, HOUR, MINUTE, SECOND } from '#core/time/calendar.ts';
import type { Zone } from '#core/time/zone.ts';
import { showExactTime, showNumber, showTime } from '../ui/format.ts';
import type { Reading } from './line.ts';
import type { Shift } from './overlay.ts';

export { showSpan } from '#core/time/labels.ts';

/** "412 h 10 min". Days are left out, as their length varies. */
export function showLength(length: number): string {
  const parts = [
    [Math.floor(length / HOUR), 'h'],
    [Math.floor((length % HOUR) / MINUTE), 'min'],
    [Math.round(length % MINUTE) / SECOND, 's'],
  ] as const;
  const words = parts.filter(([count]) => count > 0).map(([count, unit]) => `${showNumber(count)} ${unit}`);
  return words.join(' ') || '0 s';
}

/** Rounded down, so that nearly all never reads as all. */
export function showShare(share: number): string {
  return `${Math.floor(share * 1000 + 1e-9) / 10}%`;
}

/** Midnight is only the date, where days start then. */
function showMoment(time: number, zone: Zone): string {
  return zone.dayStart === 0 && zone.toWall(time) % DAY === 0 ? showTime(time, zone, 'day') : showExactTime(time, zone);
}

/** When a reading is from, and how much of its period is known where that is not all. */
export function showWhen({ ownTime, coverage, value }: Reading, isPeriod: boolean, zone: Zone): string {
  const when = isPeriod ? showMoment(ownTime, zone) : showExactTime(ownTime, zone);
  return coverage === undefined || value === null ? when : `${when}, ${showShare(coverage)} known`;
}

export function showShift({ length }: Shift): string {
  return `${length % DAY === 0 ? counted(length / DAY, 'day') : showLength(length)} earlier`;
}
