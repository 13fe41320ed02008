// Dates and amounts in sentences, whatever the machine's zone and locale.

import { counted } from '#core/text.ts';
import type { Zone } from '#core/time/zone.ts';
import { shownAs } from '../fleet/columns.ts';
import type { Measure } from '../fleet/measures.ts';
import type { History } from './history.ts';
import type { Timing } from './signs.ts';

const ofWall = (options: Intl.DateTimeFormatOptions): Intl.DateTimeFormat =>
  new Intl.DateTimeFormat('en-GB', { ...options, timeZone: 'UTC' });
const MONTH = ofWall({ month: 'long' });
const MONTH_AND_YEAR = ofWall({ month: 'long', year: 'numeric' });
const DATE = ofWall({ day: 'numeric', month: 'long' });
const DATE_AND_YEAR = ofWall({ day: 'numeric', month: 'long', year: 'numeric' });

function isSameYear(a: number, b: number, zone: Zone): boolean {
  return new Date(zone.dateOf(a)).getUTCFullYear() === new Date(zone.dateOf(b)).getUTCFullYear();
}

/** With its year, unless that is the year of `beside`. */
export function monthName(time: number, zone: Zone, beside?: number): string {
  return (beside !== undefined && isSameYear(time, beside, zone) ? MONTH : MONTH_AND_YEAR).format(zone.dateOf(time));
}

/** "since 4 April 2026", "on 11 April 2026", "from 3 March to 24 March 2026", or "on 9 days between … and …". */
export function when({ spells, days, ongoing }: Timing, { fleet: { zone }, period }: History): string {
  const last = spells.at(-1)!.to - 1;
  const full = (time: number): string => DATE_AND_YEAR.format(zone.dateOf(time));
  const early = (time: number): string => (isSameYear(time, last, zone) ? DATE.format(zone.dateOf(time)) : full(time));
  const { from } = spells[0]!;
  if (spells.length === 1 && ongoing) return `since ${full(from)}`;
  if (full(from) === full(last)) return `on ${full(last)}`;
  if (spells.length === 1) return `from ${early(from)} to ${full(last)}`;
  return `on ${counted(days, 'day')} between ${early(Math.max(from, period.from))} and ${full(last)}`;
}

/** Three significant digits, but all of the whole part. */
export function rounded(value: number): string {
  return value.toLocaleString(
    'en-US',
    Math.abs(value) >= 100 ? { maximumFractionDigits: 0 } : { maximumSignificantDigits: 3 },
  );
}

export function percent(share: number): string {
  return `${Math.round(100 * share)}%`;
}

/** A value of the measure, in the project's units. */
export function amount(value: number, measure: Measure, { fleet }: History): string {
  const { unit, convert } = shownAs(measure, [fleet.units]);
  return rounded(convert(value)) + (unit === null ? '' : unit === '%' ? unit : ` ${unit}`);
}
