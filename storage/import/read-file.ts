import { createHash } from 'node:crypto';
import { stat } from 'node:fs/promises';
import { WeirError } from '#core/errors.ts';
import { didYouMean, quoted } from '#core/text.ts';
import type { Zone } from '#core/time/zone.ts';
import { removeQuietly } from '../files/disk.ts';
import { emptyFile } from '../tables/files/file.ts';
import { findDelimiter } from '../tables/text/delimiter.ts';
import { inspectText, readText, type TextFile } from '../tables/text/encoding.ts';
import { hashOf } from '../tables/text/hash.ts';
import { mendFor } from '../tables/text/resaved.ts';
import { isBlank, splitRows } from '../tables/text/rows.ts';
import { tryBulk } from './bulk/bulk.ts';
import { tableOfRecords } from './messages/flat-records.ts';
import { holdsJson, startOf } from './messages/framing.ts';
import { NoRows, type Choices } from './plan.ts';
import type { Reading } from './reading.ts';
import type { Records } from './records/records.ts';
import { noSamples, stage, withStageDatabase, type Staged } from './stage/stage.ts';
import { planTables } from './structure/columns.ts';
import { findFirstTable, holdsTime } from './structure/first-table.ts';
import { sourcesOf } from './structure/sources.ts';
import { splitIntoTables } from './structure/splitter.ts';

/** The data must begin within this much of the top. */
export const HEAD = { characters: 500_000, rows: 3000 };

export interface ReadOptions {
  projectZone: Zone;
  /** The choices made for the last file of a shape. */
  recall: (shape: string) => Choices;
  wantsGlimpse: boolean;
}

export interface ReadFile extends Staged {
  reading: Reading;
  /** The same for files with the same headings; null for a file that has none. */
  shape: string | null;
  contentHash: string;
  /** The same for every set of choices that reads the file alike. */
  readingHash: string;
  /** Its one series has no heading of its own, and is named after the file or a folder. */
  isNamedByPath?: boolean;
  /** Of a file that was read through a mapping. */
  records?: Records;
}

type Unhashed = Omit<ReadFile, 'contentHash'>;

/** Works out how a file of text is laid out, and stages its samples. */
export async function readFile(reading: Reading, options: ReadOptions): Promise<ReadFile> {
  const text = await openText(reading);
  const hash = hashOf(text, reading.job.signal);
  // It is awaited last, and not at all where the file is refused.
  hash.catch(() => undefined);
  return { ...(await readOpened(reading, text, options)), contentHash: await hash };
}

async function readOpened(reading: Reading, text: TextFile, options: ReadOptions): Promise<Unhashed> {
  const start = await startOf(text);
  if (!holdsJson(reading.file, start)) return readTable(reading, text, options);

  reading.isJson = true;
  reading.noteFirstLines(start);
  const path = await tableOfRecords(reading, text, start);
  reading.file = { ...reading.file, path, converted: true };
  let file: Unhashed | undefined;
  try {
    file = await readTable(reading, await inspectText(reading.file, 'utf-8', reading.job.signal), options);
    return file;
  } finally {
    const mentions = [...reading.rejected.rows, ...reading.skipped.rows, ...(file?.glimpse?.samples ?? [])];
    for (const mention of mentions) mention.line = reading.sourceLine(mention.line);
    reading.sourceLine = (line) => line;
    reading.rejected.addMany(reading.unreadable.count, reading.unreadable.rows);
    reading.noteFirstLines(start);
  }
}

export async function openText(reading: Reading): Promise<TextFile> {
  const { file, choices } = reading;
  reading.progress(0);
  if ((await stat(file.path)).size === 0) throw new NoRows(emptyFile(file).message);
  const text = await inspectText(file, file.converted ? 'utf-8' : choices.encoding, reading.job.signal);
  reading.settle('encoding', text.encoding);
  return text;
}

async function readTable(reading: Reading, text: TextFile, options: ReadOptions): Promise<Unhashed> {
  const { file, choices } = reading;
  const rawHead = await headOf(text);
  if (!file.converted) text.mend = mendFor(rawHead);
  const head = text.mend?.(rawHead) ?? rawHead;
  reading.noteFirstLines(rawHead);

  const delimiter = reading.settle(
    'delimiter',
    file.converted ? ',' : (choices.delimiter ?? findDelimiter(head, holdsTime)),
  );
  const rows = splitRows(head, delimiter, HEAD.rows).filter((row) => !isBlank(row));
  if (rows.length === 0) throw new NoRows(emptyFile(file).message);
  const start = findFirstTable(rows, reading);
  reading.settle('headingLine', start.headings.line);
  reading.settle('unitLine', start.headings.unitLine);
  const shape = start.headings.line === 0 ? null : digest([delimiter, start.headings.names]);
  if (shape) reading.remembered = options.recall(shape);

  const staged = await tryBulk(reading, text.size, options.projectZone, (bulk) =>
    withStageDatabase(reading, async (database) => {
      const tables = (await splitIntoTables(text, start, reading, bulk)).filter(({ rowCount }) => rowCount > 0);
      if (tables.length === 0) throw noSamples(reading);
      const sources = planTables(tables, reading).flatMap((table) => sourcesOf(table, reading));
      try {
        return await stage(await database, sources, reading, options, bulk?.checked(sources));
      } finally {
        for (const { path } of tables) await removeQuietly(path);
      }
    }),
  );

  const { origins, ...plan } = reading.plan;
  return {
    ...staged,
    reading,
    shape,
    readingHash: digest([sortedEntries(plan), staged.series]),
  };
}

/** Refuses a choice that names a series which none of the files has. */
export function refuseUnknownSeries({ textSeries = [], numberSeries = [] }: Choices, files: ReadFile[]): void {
  const ids = new Set(files.flatMap(({ series }) => series.map(({ id }) => id)));
  const unknown = [...textSeries, ...numberSeries].find((id) => !ids.has(id));
  if (unknown === undefined) return;
  throw new WeirError(
    `No series to import is called ${quoted(unknown)}.${didYouMean(unknown, ids) || ' Check the name.'}`,
  );
}

async function headOf(file: TextFile): Promise<string> {
  let head = '';
  for await (const { text } of readText(file)) {
    head += text;
    if (head.length >= HEAD.characters) break;
  }
  return head;
}

function sortedEntries(record: object): unknown[] {
  return Object.entries(record).sort(([a], [b]) => (a < b ? -1 : 1));
}

export function digest(value: unknown): string {
  return createHash('sha256').update(JSON.stringify(value)).digest('hex');
}
