// Which columns name the series of a row. A file with none is wide.

import { isHeadingOf, isLiteral, rankAs } from '../../tables/cells/heading-words.ts';
import { readValue } from '../../tables/cells/values.ts';
import type { Role } from '../plan.ts';
import { TIME_PARTS } from '../times/formats.ts';
import type { Table } from './table.ts';
import { isMostly } from './time-columns.ts';

/** InfluxDB's own columns. In its exports, every other column of text is part of a series' name. */
const INFLUX_COLUMNS = ['', 'result', 'table', '_value'];

export function isInflux(names: string[]): boolean {
  return (names.includes('_measurement') && names.includes('_time')) || names.slice(0, 3).join() === 'name,tags,time';
}

/** In a wide file that Weir wrote, text beside a series called "value" is a series too. */
function isWeirExport(table: Table): boolean {
  return table.headings.names[0] === 'time' && /T.{8,12}[+-]\d\d:\d\d$/.test(table.examples(0)[0] ?? '');
}

/** `roles` has only the times, counters and qualities so far. With `insist`, the file is known to be long. */
export function findTagColumns(table: Table, roles: (Role | undefined)[], insist: boolean): number[] {
  const { names } = table.headings;
  const nameOf = (column: number): string => names[column] ?? '';
  const free = [...roles.keys()].filter((column) => !roles[column]);
  if (free.length < 2) return [];
  const holdsWords = (column: number): boolean =>
    isMostly(table.examples(column), (cell) => readValue(cell, '.').kind === 'text' && !/^[\d.,]+$/.test(cell));
  if (isInflux(names)) {
    const hasValue = names.includes('_value');
    return free.filter(
      (column) => !INFLUX_COLUMNS.includes(nameOf(column)) && (hasValue || holdsWords(column) || column < 2),
    );
  }

  const hasValue = free.some((column) => isHeadingOf('value', nameOf(column)));
  const candidates = free.filter((column) => {
    const name = nameOf(column);
    if (isLiteral(name) || isHeadingOf('value', name) || isHeadingOf('unit', name)) return false;
    const isNamed = isHeadingOf('tag', name) || isHeadingOf('vagueTag', name);
    const areIds = table.examples(column).every((cell) => !/^[+-]?\d*[.,]\d+$/.test(cell));
    return isNamed ? areIds : holdsWords(column);
  });
  const rank = (column: number): number =>
    Math.min(rankAs('tag', nameOf(column)), 100 + rankAs('vagueTag', nameOf(column)), 1000 + column);
  candidates.sort((a, b) => rank(a) - rank(b));

  const timeColumns = [...roles.keys()].filter((at) => TIME_PARTS.some((part) => part === roles[at]));
  const distinct = (columns: number[]): number =>
    new Set(table.sample.map(({ cells }) => columns.map((column) => cells[column]).join('\n'))).size;
  const rows = table.sample.length;
  /** With it, most of the rows that seemed to repeat an instant no longer do. */
  const tellsApart = (column: number, beside: number[]): boolean => {
    const before = distinct([...timeColumns, ...beside]);
    const gained = distinct([...timeColumns, ...beside, column]) - before;
    return gained >= rows / 5 && gained >= (rows - before) / 3;
  };
  const isTag = (column: number): boolean => {
    const name = nameOf(column);
    if (isHeadingOf('tag', name)) return true;
    if (isHeadingOf('vagueTag', name)) {
      const recurs = distinct([column]) > 1 && distinct([column]) <= rows / 2;
      if (hasValue || (holdsWords(column) && recurs)) return true;
    }
    const standsForTag = table.headings.line === 0 || (hasValue && !isWeirExport(table));
    const isOnlyOther =
      free.length === 2 && column === free[0] && !/desc|comment|note|state|mode|status|flags/i.test(name);
    return (standsForTag && isOnlyOther) || tellsApart(column, []);
  };

  const first = candidates.find(isTag) ?? (insist ? (candidates[0] ?? free[0]) : undefined);
  if (first === undefined) return [];
  const tags = [first];
  for (const column of candidates) {
    // One "parameter" at several "sites" is several series, even where the sample shows no instant twice.
    const splitsTags = distinct([...tags, column]) > distinct(tags) && distinct([...tags, column]) <= rows / 2;
    const isPart = !isHeadingOf('tag', nameOf(first)) && isHeadingOf('vagueTag', nameOf(column)) && splitsTags;
    if (!tags.includes(column) && tags.length < free.length - 1 && (isPart || tellsApart(column, tags))) {
      tags.push(column);
    }
  }
  return tags.sort((a, b) => a - b);
}
