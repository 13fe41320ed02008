import { WeirError } from '#core/errors.ts';
import { headingWord, qualifiableWords, qualifiedHeading } from '../../tables/cells/heading-words.ts';
import type { Stamp } from '../../tables/cells/stamp.ts';
import type { Column, Role } from '../plan.ts';
import type { Reading } from '../reading.ts';
import { TIME_PARTS, numericFormatOf, readTime, type TimeCells, type TimeFormat } from '../times/formats.ts';
import { zoneNamedIn } from '../times/stated-zones.ts';
import type { PlannedTable } from './columns.ts';
import type { Table } from './table.ts';
import { timeFormatOf } from './time-columns.ts';

/** The columns that together give a time. */
export interface TimeSource {
  columns: { [Part in keyof TimeCells]: number };
  format: TimeFormat;
  /** From the headings or a title. */
  statedZone?: string;
  /** Where the time of day is a number such as 930: its digits, with the leading zeros that a number loses. */
  clockDigits?: number;
}

/** A column of values, with the columns that say when, of what and how good each one is. Every layout comes to this. */
export interface Source {
  table: Table;
  value: Column;
  spares: number[];
  time: TimeSource;
  tags: number[];
  quality?: Column;
  unit?: number;
}

export function sourcesOf({ table, columns }: PlannedTable, reading: Reading): Source[] {
  const having = (role: Role, among = columns): Column[] => among.filter((column) => column.role === role);
  const indexes = (role: Role, among = columns): number[] => having(role, among).map(({ index }) => index);
  // In InfluxDB's names, the measurement leads and the field ends.
  const place = ({ heading }: Column): number => (heading === '_measurement' ? -1 : heading === '_field' ? 1 : 0);
  const tags = having('tag').sort((a, b) => place(a) - place(b));

  return groupsOf(table, columns).flatMap((group) => {
    const time = timeSourceOf(table, group, reading);
    const qualities = having('quality', group);
    const values = having('value', group);
    return values.map((value) => ({
      table,
      value,
      spares: indexes('spare-value', group),
      time,
      tags: tags.map(({ index }) => index),
      quality: qualityOf(value, values, qualities),
      unit: values.filter(({ heading }) => heading).length <= 1 ? indexes('unit', group)[0] : undefined,
    }));
  });
}

export function timeCellsOf({ columns }: TimeSource, cells: string[]): TimeCells {
  const parts = TIME_PARTS.flatMap((part) => (columns[part] === undefined ? [] : [[part, cells[columns[part]]]]));
  return Object.fromEntries(parts) as TimeCells;
}

export function readSourceTime(
  parts: TimeCells,
  { format, clockDigits = 0 }: TimeSource,
  anyCount = false,
): Stamp | undefined {
  const clock = parts.clock?.replace(/^\s*(\d+)\s*$/, (_, digits: string) => digits.padStart(clockDigits, '0'));
  return readTime({ ...parts, clock }, format, anyCount);
}

/** Each column of times with the columns that it serves: those after it, or before it where the line ends in a time. */
function groupsOf(table: Table, columns: Column[]): Column[][] {
  const times = columns.filter(({ role }) => role === 'time').map(({ index }) => index);
  if (times.length === 1) return [columns];
  const valuesTrail = columns
    .slice(times.at(-1))
    .some(({ role, index }) => role === 'value' && table.examples(index).length > 0);
  const valuesLead = !valuesTrail && columns.slice(0, times[0]).some(({ role }) => role === 'value');
  const isLast = (at: number): boolean => at === times.length - 1;
  return times.map((time, at) =>
    valuesLead
      ? columns.slice(at === 0 ? 0 : times[at - 1]! + 1, isLast(at) ? undefined : time + 1)
      : columns.slice(at === 0 ? 0 : time, times[at + 1]),
  );
}

function timeSourceOf(table: Table, group: Column[], reading: Reading): TimeSource {
  const found = TIME_PARTS.flatMap((part) => group.find(({ role }) => role === part) ?? []);
  const columns = Object.fromEntries(found.map(({ role, index }) => [role, index])) as TimeSource['columns'];
  const detected = timeFormatOf(table, columns.time) ?? numericFormatOf(table.examples(columns.time)[0] ?? '');
  const format = reading.choices.timeFormat ?? detected ?? 'text';
  if (!reading.plan.timeFormat) reading.settle('timeFormat', format);
  if (format === 'day-serial' && reading.file.countsFrom1904) {
    throw new WeirError(
      `${reading.at()}: the times are bare numbers, in a workbook that counts days from 1904, so they could be four years off. Format them as dates, and check them.`,
    );
  }
  const headings = found.flatMap(({ heading, index }) => [heading, table.headings.units[index] ?? '']);
  const statedZone = zoneNamedIn(headings.join(' ')) ?? table.facts.zone;
  return { columns, format, statedZone, clockDigits: clockDigitsOf(table, columns.clock) };
}

function clockDigitsOf(table: Table, column: number | undefined): number | undefined {
  if (column === undefined) return undefined;
  const spelled = /hh?mm(ss)?/i.exec(table.headings.names[column] ?? '')?.[0].length ?? 0;
  const numbers = table.examples(column).filter((cell) => /^\d+$/.test(cell));
  const longest = Math.max(spelled, ...numbers.map(({ length }) => length));
  return longest > 4 ? 6 : longest > 2 ? 4 : undefined;
}

/** A quality belongs to the value that it is named after; one of several to the value before it; a lone one to all. */
function qualityOf(value: Column, values: Column[], qualities: Column[]): Column | undefined {
  const ownerOf = (quality: Column): Column | undefined => {
    const base = qualifiedHeading(quality.heading);
    if (base === undefined) return undefined;
    const word = headingWord(base);
    return (
      values.find(({ heading }) => headingWord(heading) === word) ??
      values.find(({ heading }) => qualifiableWords(heading).includes(word))
    );
  };
  const named = qualities.find((quality) => ownerOf(quality) === value);
  const unnamed = qualities.filter((quality) => !ownerOf(quality));
  if (named || qualities.length === 1) return named ?? unnamed[0];
  const side = unnamed[0] && unnamed[0].index < values[0]!.index ? -1 : 1;
  return unnamed.find(({ index }) => index === value.index + side);
}
