// A shortcut for speed: DuckDB reads the times that are written as the file's sample is. Whatever it leaves NULL goes
// to `readTime`, which alone defines what a time is.

import { sqlText } from '../../database/quoting.ts';
import { commonest } from '../../tables/text/rows.ts';
import { COUNTS, type TimeFormat } from './formats.ts';
import { LAST_YEAR, type DateOrder } from '../../tables/cells/stamp.ts';

const MOST_PATTERNS = 3;
const FAMILIAR =
  /^(?<a>\d{4}|\d\d?)(?<mark>[-/.])(?<b>\d\d?|[A-Za-z]{3})\k<mark>(?<c>\d{4}|\d\d?)(?:(?<gap>[ T])\d\d?:\d\d(?<seconds>:\d\d(?<fraction>\.\d{1,9})?)?(?<half> [AP]M)?(?<zone>Z|[+-]\d\d(?::?\d\d)?)?)?$/;

export interface QuickTime {
  /** SQL for the milliseconds, or NULL. */
  time: string;
  /** They are instants, not wall times. */
  zoned: boolean;
}

/** `cell` is SQL for the text, and `examples` are some of its values. */
export function quickTime(cell: string, format: TimeFormat, examples: string[], order?: DateOrder): QuickTime {
  const count = COUNTS[format];
  if (count) {
    const number = `try_cast(${cell} AS DOUBLE)`;
    const isPlain = ['e', 'E', '_'].map((mark) => `NOT contains(${cell}, '${mark}')`).join(' AND ');
    const time = `floor((${number} - ${count.origin}) * ${count.unit}::DOUBLE + 0.5)::BIGINT`;
    const isUsual = `${number} >= ${count.usual[0]} AND ${number} < ${count.usual[1]}`;
    return { time: `CASE WHEN ${isUsual} AND ${isPlain} THEN ${time} END`, zoned: count.zoned };
  }

  const found = examples.map((example) => patternOf(example.trim(), order)).filter((pattern) => pattern !== undefined);
  const isZoned = (pattern: string): boolean => /(Z|%z)$/.test(pattern);
  const usual = commonest(found);
  if (!usual) return { time: 'NULL::BIGINT', zoned: false };
  const patterns = [...new Set([usual, ...found])].filter((pattern) => isZoned(pattern) === isZoned(usual));
  const tries = patterns.slice(0, MOST_PATTERNS).map((pattern) => {
    const parsed = `try_strptime(${cell}, ${sqlText(pattern)})`;
    return pattern.includes('%n') ? `(epoch_ns(${parsed}) + 500000) // 1000000` : `epoch_ms(${parsed})`;
  });
  return { time: `coalesce(${tries.join(', ')}, NULL)`, zoned: isZoned(usual) };
}

/** Outside these times the shortcut is not trusted: DuckDB takes "24" for the year 24, and "epoch" for 1900. */
export const QUICK_RANGE = `BETWEEN 0 AND ${Date.UTC(LAST_YEAR + 1, 0) - 1}`;

function patternOf(example: string, order: DateOrder | undefined): string | undefined {
  const parts = FAMILIAR.exec(example)?.groups;
  if (!parts) return undefined;
  const { a, mark, b, c, gap, seconds, fraction, half, zone } = parts;
  const year = a!.length === 4 || c!.length === 4 ? '%Y' : '%y';
  const month = /\d/.test(b!) ? '%m' : '%b';
  const orders = { dmy: ['%d', month, year], mdy: [month, '%d', year], ymd: [year, month, '%d'] };
  const known = a!.length === 4 ? 'ymd' : month === '%b' ? 'dmy' : order;
  if (!known || (known === 'ymd' && c!.length === 4)) return undefined;

  const date = orders[known].join(mark);
  if (!gap) return date;
  const clock = `${half ? '%I' : '%H'}:%M${seconds ? ':%S' : ''}${fraction ? '.%n' : ''}${half ? ' %p' : ''}`;
  return date + gap + clock + (zone === undefined || zone === 'Z' ? (zone ?? '') : '%z');
}
