// ECharts' own time axis knows only UTC and the machine's zone, so ticks are made here from the zone's wall clock.

import type { TimeRange } from '#core/samples.ts';
import { DAY, HOUR, MINUTE, SECOND } from '#core/time/calendar.ts';
import { formatOffset } from '#core/time/iso.ts';
import type { Zone } from '#core/time/zone.ts';

export interface Tick {
  time: number;
  label: string;
  /** A second line: the day or year where that begins, or the offset of a time that the clocks pass twice. */
  context: string;
}

const MONTH_NAMES = ['Jan', 'Feb', 'Mar', 'Apr', 'May', 'Jun', 'Jul', 'Aug', 'Sep', 'Oct', 'Nov', 'Dec'];
const MONTH = 30.4 * DAY;
const FIRST_MONDAY = 4 * DAY;
const STEPS = [
  ...[1, 2, 5, 10, 20, 50, 100, 200, 500],
  ...[1, 2, 5, 10, 15, 30].map((count) => count * SECOND),
  ...[1, 2, 5, 10, 15, 30].map((count) => count * MINUTE),
  ...[1, 2, 3, 6, 12].map((count) => count * HOUR),
  ...[1, 2, 7, 14].map((count) => count * DAY),
  ...[1, 2, 3, 6, 12, 24, 60, 120, 240, 600, 1200].map((count) => count * MONTH),
];

/** About `most` ticks or fewer, at round local times. */
export function timeTicks(range: TimeRange, most: number, zone: Zone): Tick[] {
  const step = STEPS.find((length) => (range.to - range.from) / length <= most) ?? STEPS.at(-1)!;
  const candidates = step < DAY ? clockTimes(range, step, zone) : calendarTimes(range, step, zone);
  let previous = '';
  return candidates
    .filter((time) => time >= range.from && time <= range.to)
    .map((time) => {
      const wall = zone.toWall(time);
      const [label, period] = wordsFor(new Date(wall), step);
      const repeated = step < DAY && zone.instantsOf(wall).length > 1;
      const context = [period === previous ? '' : period, repeated ? formatOffset(zone.offsetAt(time)) : ''];
      previous = period;
      return { time, label, context: context.join(' ').trim() };
    });
}

function clockTimes({ from, to }: TimeRange, step: number, zone: Zone): number[] {
  const times: number[] = [];
  for (const offset of new Set([from, (from + to) / 2, to].map((time) => zone.offsetAt(time)))) {
    for (let time = Math.ceil((from + offset) / step) * step - offset; time <= to; time += step) {
      if (zone.offsetAt(time) === offset) times.push(time);
    }
  }
  return times.sort((a, b) => a - b);
}

function calendarTimes({ from, to }: TimeRange, step: number, zone: Zone): number[] {
  const start = new Date(zone.toWall(from));
  const months = Math.round(step / MONTH);
  const firstMonth = months && Math.floor((start.getUTCFullYear() * 12 + start.getUTCMonth()) / months) * months;
  const firstDay = Math.floor((start.getTime() - FIRST_MONDAY) / step) * step + FIRST_MONDAY;
  const times: number[] = [];
  while ((times.at(-1) ?? -Infinity) < to) {
    const wall = months
      ? new Date(0).setUTCFullYear(0, firstMonth + times.length * months)
      : firstDay + times.length * step;
    times.push(zone.toInstant(wall));
  }
  return times;
}

function wordsFor(wall: Date, step: number): [label: string, period: string] {
  const year = String(wall.getUTCFullYear());
  const month = MONTH_NAMES[wall.getUTCMonth()]!;
  const day = `${month} ${wall.getUTCDate()}`;
  if (step >= 12 * MONTH) return [year, ''];
  if (step >= DAY) return [step >= MONTH ? month : day, year];
  return [wall.toISOString().slice(11, step >= MINUTE ? 16 : step >= SECOND ? 19 : 23), day];
}
