// Finds which columns of a folder's files hold the time, the tag, the value and the quality.

import { WeirError } from '#core/errors.ts';
import { didYouMean, listed, quoted } from '#core/text.ts';
import { quoteName } from '../database/quoting.ts';
import type { Sql } from '../database/sql.ts';
import { type QualityScheme, schemeOf, verdictOf } from '../import/stage/quality.ts';
import { type HeadingKind, isHeadingOf, qualifiedHeading, rankAs } from '../tables/cells/heading-words.ts';
import { topColumns } from '../tables/files/parquet-columns.ts';
import type { FolderFile } from './files.ts';
import { fileRows, type Layout, pathList, TIME_UNITS } from './rows.ts';

const MOST_CODES = 5000;
const NUMBER = /^(BOOLEAN|U?(TINY|SMALL|BIG|HUGE)INT|U?INTEGER|FLOAT|DOUBLE|DECIMAL.*)$/;
/** Files that differ only in how fine their times are, as those of pandas 2 and 3 do, are one table. */
const SAME_TYPE: Record<string, string> = { TIMESTAMPTZ_NS: 'TIMESTAMP WITH TIME ZONE', TIMESTAMP_NS: 'TIMESTAMP' };
/** DuckDB tells where a row is by these, unless a column hides them. */
const RESERVED = ['file_index', 'file_row_number'];
const CALENDAR: HeadingKind[] = ['time', 'vagueTime', 'year', 'month', 'hour'];
/** A number is a time where it lies between these, in one of the units. */
const [EARLIEST, LATEST] = [Date.UTC(1980, 0), Date.UTC(2200, 0)];
/** Times of today that would pass for nanoseconds in 1990, and for seconds in the 2030s. */
const LOOK_ALIKES: { name: string; test: (number: number) => boolean }[] = [
  { name: '.NET ticks', test: (number) => number >= 6.27e17 && number < 6.5e17 },
  {
    name: 'yyyyMMddHH',
    test: (number) => /^(19|20)\d\d(0[1-9]|1[0-2])(0[1-9]|[12]\d|3[01])([01]\d|2[0-4])$/.test(String(number)),
  },
];

export interface FolderChoices {
  time?: string;
  tag?: string;
  value?: string;
  qualityColumn?: string;
  quality?: QualityScheme;
  uncertainAsGood?: boolean;
  /** Timestamps that have no zone are UTC. */
  utc?: boolean;
  /** Goes before each tag, to make the id of its series. */
  prefix?: string;
}

interface Column {
  name: string;
  /** Files may differ. */
  types: string[];
  /** How many files have it. */
  files: number;
  isInt96: boolean;
}

export async function findLayout(
  sql: Sql,
  folder: string,
  files: FolderFile[],
  choices: FolderChoices,
  warn: (warning: string) => void,
): Promise<Layout> {
  const partitions = partitionsOf(folder, files);
  const columns = (await readColumns(sql, folder, files)).filter(({ name }) => !partitions.includes(name));
  columns.push(...partitions.map((name) => ({ name, types: ['VARCHAR'], files: files.length, isInt96: false })));
  const hiding = columns.find(({ name }) => RESERVED.some((reserved) => isSameColumn(name, reserved)));
  if (hiding) {
    throw new WeirError(
      `${folder}: files with a column named ${quoted(hiding.name)} cannot be read in place. Rename it, or import the files.`,
    );
  }
  const rows = fileRows(folder, files, partitions.length > 0);
  const free = new Set(columns);
  const take = (
    chosen: string | undefined,
    kinds: HeadingKind[],
    fits: (type: string) => boolean,
  ): Column | undefined => {
    const found =
      chosen === undefined
        ? bestNamed(
            [...free].filter(({ types }) => fits(types[0]!)),
            kinds,
          )
        : named(folder, columns, chosen);
    if (found && free.delete(found)) requireAlike(folder, found, files.length);
    return found;
  };
  const all = listed(
    columns.map(({ name }) => quoted(name)),
    12,
  );

  const stamps = columns.filter(({ types }) => types[0]!.startsWith('TIMESTAMP'));
  const isTime = (type: string): boolean => type.startsWith('TIMESTAMP') || (stamps.length === 0 && NUMBER.test(type));
  const time = take(choices.time ?? (stamps.length === 1 ? stamps[0]!.name : undefined), ['time', 'vagueTime'], isTime);
  if (!time) {
    throw new WeirError(`${folder}: it is unclear which of the columns (${all}) holds the time. Name it with --time.`);
  }
  const timeKind = await timeKindOf(sql, folder, rows, time, choices);

  const value = take(choices.value, ['value'], () => true);
  const tag = take(choices.tag, value ? ['tag', 'vagueTag'] : ['tag'], (type) => !/FLOAT|DOUBLE/.test(type));
  const quality = take(choices.qualityColumn, value ? ['quality', 'vagueQuality'] : ['quality'], () => true);
  const numbers = [...free].filter((each) => each.types.every((type) => NUMBER.test(type)) && !countsRows(each));
  if (tag && !value && numbers.length !== 1) {
    throw new WeirError(
      `${folder}: it is unclear which of the columns (${all}) holds the value. Name it with --value.`,
    );
  }
  const values = tag
    ? [value ?? numbers[0]!]
    : [...(value ? [value] : []), ...(choices.value === undefined ? numbers : [])];
  const text = values.find(({ types }) => !types.every((type) => NUMBER.test(type)));
  if (text || values.length === 0) {
    throw new WeirError(
      `${folder}: ${text ? `${quoted(text.name)} holds no numbers` : 'no column holds numbers'}, and only numbers are read in place. Import the files, or name another column with --value.`,
    );
  }
  for (const each of values) if (each.types.includes('FLOAT')) requireAlike(folder, each, each.files);
  const flags = values.filter(({ name }) => values.some((other) => other.name === qualifiedHeading(name)));
  if (flags.length > 0) {
    warn(
      `${listed(flags.map(({ name }) => quoted(name)))} may hold qualities, but in place each is a series, and marks no sample as bad.`,
    );
  }
  const isCalendar = (name: string): boolean =>
    partitions.includes(name) && CALENDAR.some((kind) => rankAs(kind, name) < Infinity);
  const unused = [...free].filter((each) => !values.includes(each) && !isCalendar(each.name));
  if (unused.length > 0) {
    warn(
      `These columns are not read: ${listed(unused.map(({ name }) => quoted(name)))}. If one tells series apart, name it with --tag.`,
    );
  }

  return {
    hasPartitions: partitions.length > 0,
    time: time.name,
    timeKind,
    tag: tag?.name ?? null,
    values: values.map(({ name, types }) => ({ name, isSingle: types[0] === 'FLOAT' })),
    quality: quality
      ? { name: quality.name, badCodes: await badCodesOf(sql, folder, rows, quality, columns, choices) }
      : null,
  };
}

function countsRows({ name, types }: Column): boolean {
  return isHeadingOf('counter', name) && types.every((type) => type.includes('INT'));
}

function partitionsOf(folder: string, files: FolderFile[]): string[] {
  const keysOf = ({ name }: FolderFile): string[] =>
    [...name.matchAll(/(?<=^|\/)([^/=]+)=[^/]*\//g)].map(([, key]) => key!);
  const keys = keysOf(files[0]!);
  const odd = files.find((file) => keysOf(file).join('/') !== keys.join('/'));
  if (odd) {
    throw new WeirError(
      `${folder}: ${odd.name} and ${files[0]!.name} are not partitioned alike. Connect a folder that holds one table.`,
    );
  }
  return keys;
}

export async function columnNames(sql: Sql, folder: string, files: FolderFile[]): Promise<string[]> {
  const described = await sql.all<{ column_name: string }>(`DESCRIBE FROM ${fileRows(folder, files, false)}`);
  return described.map((each) => each.column_name);
}

/** DuckDB makes one column of those whose names differ only in the case of A to Z. */
export function isSameColumn(one: string, other: string): boolean {
  const folded = (name: string): string => name.replace(/[A-Z]/g, (letter) => letter.toLowerCase());
  return one === other || (one.length === other.length && folded(one) === folded(other));
}

async function readColumns(sql: Sql, folder: string, files: FolderFile[]): Promise<Column[]> {
  const found = await sql.all<Column>(`
    SELECT name, list(DISTINCT coalesce(duckdb_type, 'nested')) AS types, count(DISTINCT file_name) AS files, bool_and(is_int96) AS isInt96
    FROM (${topColumns(pathList(folder, files))}) GROUP BY name`);
  return (await columnNames(sql, folder, files)).flatMap((name) => {
    const spellings = found.filter((each) => isSameColumn(each.name, name));
    if (spellings.length === 0) return [];
    return {
      name,
      types: [...new Set(spellings.flatMap(({ types }) => types.map((type) => SAME_TYPE[type] ?? type)))],
      files: Math.min(
        files.length,
        spellings.reduce((sum, each) => sum + each.files, 0),
      ),
      isInt96: spellings.every(({ isInt96 }) => isInt96),
    };
  });
}

function bestNamed(columns: Column[], kinds: HeadingKind[]): Column | undefined {
  const ranked = (kind: HeadingKind): Column[] =>
    columns
      .filter(({ name }) => rankAs(kind, name) < Infinity)
      .sort((a, b) => rankAs(kind, a.name) - rankAs(kind, b.name));
  return kinds.flatMap(ranked)[0];
}

function named(folder: string, columns: Column[], name: string): Column {
  const names = columns.map((each) => each.name);
  const found = columns[names.indexOf(name)];
  if (found) return found;
  throw new WeirError(
    `${folder} has no column ${quoted(name)}.${didYouMean(name, names) || ` It has ${listed(names.map(quoted), 12)}.`}`,
  );
}

function requireAlike(folder: string, { name, types, files }: Column, fileCount: number): void {
  if (types.length === 1 && files === fileCount) return;
  const fault =
    types.length > 1 ? `is ${types.toSorted().join(' in some files and ')} in others` : 'is missing from some files';
  throw new WeirError(`${folder}: the column ${quoted(name)} ${fault}. Connect a folder that holds one table.`);
}

async function timeKindOf(
  sql: Sql,
  folder: string,
  rows: string,
  time: Column,
  { utc }: FolderChoices,
): Promise<Layout['timeKind']> {
  const [type] = time.types as [string];
  if (type.includes('WITH TIME ZONE')) return 'instant';
  if (type.startsWith('TIMESTAMP')) {
    if (time.isInt96 || utc) return 'utc';
    throw new WeirError(
      `${folder}: the times in ${quoted(time.name)} have no zone. If they are UTC, give --utc. Local times cannot be read in place: import the files.`,
    );
  }
  if (NUMBER.test(type)) {
    const [span] = await sql.all<{ low: number; high: number }>(
      `SELECT min(${quoteName(time.name)})::DOUBLE AS low, max(${quoteName(time.name)})::DOUBLE AS high FROM ${rows}`,
    );
    const fitting = Object.entries(TIME_UNITS).find(
      ([, count]) => span!.low / count >= EARLIEST && span!.high / count < LATEST,
    );
    const lookAlike = LOOK_ALIKES.find(({ test }) => test(span!.low) && test(span!.high));
    if (lookAlike) {
      throw new WeirError(
        `${folder}: the times in ${quoted(time.name)} look like ${lookAlike.name}, which are not read in place. Name another column with --time, or write the files with timestamps.`,
      );
    }
    if (fitting) return fitting[0] as keyof typeof TIME_UNITS;
  }
  throw new WeirError(
    `${folder}: ${quoted(time.name)} holds neither timestamps nor counts of seconds, milli-, micro- or nanoseconds since 1970. Name another column with --time, or import the files.`,
  );
}

async function badCodesOf(
  sql: Sql,
  folder: string,
  rows: string,
  { name }: Column,
  columns: Column[],
  choices: FolderChoices,
): Promise<string[]> {
  if (choices.quality === 'none') return [];
  const found = await sql.all<{ code: string }>(
    `SELECT DISTINCT ${quoteName(name)}::VARCHAR AS code FROM ${rows} WHERE ${quoteName(name)} IS NOT NULL LIMIT ${MOST_CODES + 1}`,
  );
  const codes = found.map(({ code }) => code).sort();
  const scheme =
    choices.quality ??
    schemeOf(
      name,
      columns.map((each) => each.name),
      codes,
    );
  if (!scheme || codes.length > MOST_CODES) {
    throw new WeirError(
      `${folder}: it is unclear what the quality codes in ${quoted(name)} (${listed(codes)}) mean. Give --quality zero-good, one-good or opc-da, or none to take every value as good.`,
    );
  }
  return codes.filter((code) => !['good', choices.uncertainAsGood && 'uncertain'].includes(verdictOf(code, scheme)));
}
