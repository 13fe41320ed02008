import { WeirError } from '#core/errors.ts';
import type { Job } from '#core/job.ts';
import type { RecordCounts } from '#core/records.ts';
import { counted } from '#core/text.ts';
import type { Sql } from '../database/sql.ts';
import { isHeadingOf } from '../tables/cells/heading-words.ts';
import { rejectionWarnings } from './messages/rejections.ts';
import type { ReadFile } from './read-file.ts';
import type { ListedRow } from './reading.ts';
import { countRecords } from './records/records.ts';
import { readRemembered, remember } from './remembered.ts';
import type { Findings } from './stage/findings.ts';
import { importsOfContent, namesakeInOtherZone, seriesLeftBehind, type EarlierImport } from './store/context.ts';
import { holesOfImport, type ImportHoles } from './store/holes.ts';
import { describeImport, storeImport, type StoredImport, type StoredSeries } from './store/store.ts';
import { undoImport } from './store/undo.ts';

/** What the list of imports shows where no time needed a zone. */
const STATED_ZONE = 'as stated';

export interface FileSummary extends Pick<Findings, 'badSamples'>, ImportHoles, Omit<StoredImport, 'series'> {
  file: string;
  zone: string;
  /** The project already had this file, read the same way, so nothing was done. */
  wasThere: boolean;
  /** The imports of this file that were undone to make way. */
  replacedImports: number[];
  /** Null where there are no samples. */
  from: number | null;
  to: number | null;
  /** What a mapping gave besides samples. */
  records?: RecordCounts;
  series: StoredSeries[];
  /** Good and bad samples. */
  points: number;
  bad: number;
  /** Rows that could not be read. The lists stop at a thousand. */
  rejected: number;
  rejectedRows: ListedRow[];
  /** Titles, comments, repeated headings and footers. */
  skipped: number;
  skippedRows: ListedRow[];
  /** Series that the previous file of this kind had, or that end early in this one. */
  stopped: { series: string; last: number }[];
}

/** The earlier imports of the same file. Two files with other names and other series only happen to be alike. */
export async function earlierImportsOf(sql: Sql, file: ReadFile): Promise<(EarlierImport & { isSame: boolean })[]> {
  const ids = new Set(file.series.map(({ id }) => id));
  const lastPart = (name: string): string => name.replace(/^.*[/\\]/, '');
  const earlier = await importsOfContent(sql, file.contentHash);
  const isNamedAlone = file.records !== undefined || (file.series.length === 1 && file.reading.plan.layout === 'wide');
  return earlier
    .map((other) => ({ ...other, sharesSeries: other.series.some((id) => ids.has(id)) }))
    .filter((other) => {
      if (other.sharesSeries || !isNamedAlone) return true;
      const isNamesake = lastPart(other.file) === lastPart(file.reading.file.name);
      // Two idle pumps give the same bytes, perhaps under the same name in two folders.
      if (file.isNamedByPath) return isNamesake && other.series.some((id) => isHeadingOf('value', id));
      return isNamesake || other.readingHash === file.readingHash;
    })
    .map(({ sharesSeries, ...other }) => ({
      ...other,
      isSame: (sharesSeries || file.records !== undefined) && other.readingHash === file.readingHash,
    }));
}

/** Takes one file that has been read into the project, in the caller's transaction. */
export async function commitFile(
  sql: Sql,
  file: ReadFile,
  replace: boolean,
  job: Job,
  reason?: string,
): Promise<FileSummary> {
  const { reading } = file;
  const { name } = reading.file;
  const progress = (fraction: number): void => job.progress({ label: `Storing ${name}`, fraction });
  progress(0);
  const zone = file.zone ?? STATED_ZONE;
  const earlier = await earlierImportsOf(sql, file);
  const other = earlier.find(({ isSame }) => !isSame);
  if (other && !replace) {
    const difference = other.zone === zone ? 'with other settings' : `in the zone ${other.zone}, not ${zone}`;
    throw new WeirError(
      `${name} is in the project already, as import ${other.importId}, ${difference}. Give --replace to undo that import and take this one instead.`,
    );
  }

  // Where a later file has replaced some of its samples, the file comes in again, so that the last import wins.
  const intact = !other && earlier.length === 1 && !earlier[0]!.isOverlaid ? earlier[0] : undefined;
  const replaced = intact ? [] : earlier.map(({ importId }) => importId);
  for (const importId of replaced) await undoImport(sql, importId, 'The file was imported again.');
  const rejected = reading.rejected.count;
  const stored = intact
    ? await describeImport(sql, intact.importId)
    : await storeImport(sql, { ...file, file: name, zone, rejected, reason }, progress);
  if (file.records && !intact) {
    await (await import('./records/write.ts')).writeRecords(sql, stored.importId, file.records, reading);
  }
  await remember(sql, file, (await readRemembered(sql)).get(file.shape ?? '') ?? {});

  if (intact) reading.warn(`it is in the project already, as import ${intact.importId}. Nothing was changed.`);
  if (!other && replaced.length > 0 && stored.changed > 0) {
    reading.warn(
      `it was imported before, and a later file had changed ${counted(stored.changed, 'sample')} of it. Those are now as in this file again. To keep the change, import the later file once more.`,
    );
  }
  if (replace && earlier.length === 0) reading.warn('it was not imported before, so --replace undid nothing.');
  const namesake = await namesakeInOtherZone(sql, stored.importId);
  if (namesake) {
    reading.warn(
      `import ${namesake.importId} has the same name and times, but was read in ${namesake.zone}. If that was a mistake, undo it.`,
    );
  }
  return { ...(await summarise(sql, file, stored)), zone, wasThere: intact !== undefined, replacedImports: replaced };
}

/** The warnings of a file that has been read, with its rejected rows. */
export function warningsOf({ reading, records }: Pick<ReadFile, 'reading' | 'records'>): string[] {
  if (records) return [...rejectionWarnings(reading), ...reading.warnings];
  const { count, rows } = reading.rejected;
  if (count === 0) return reading.warnings;
  const first = rows.toSorted((a, b) => a.line - b.line).slice(0, 5);
  const more = count > first.length ? `; and ${count - first.length} more` : '';
  const list = first.map(({ line, reason }) => `line ${line}: ${reason}`).join('; ');
  return [`${reading.at()}: ${counted(count, 'row was', 'rows were')} rejected (${list}${more}).`, ...reading.warnings];
}

async function summarise(
  sql: Sql,
  file: ReadFile,
  stored: StoredImport,
): Promise<Omit<FileSummary, 'zone' | 'wasThere' | 'replacedImports'>> {
  const { reading, findings } = file;
  const total = (key: 'points' | 'bad'): number => stored.series.reduce((sum, series) => sum + series[key], 0);
  const byLine = (rows: ListedRow[]): ListedRow[] => rows.toSorted((a, b) => a.line - b.line);
  return {
    ...stored,
    file: reading.file.name,
    from: stored.series.length > 0 ? file.first : null,
    to: stored.series.length > 0 ? file.last : null,
    records: file.records && countRecords(file.records),
    points: total('points'),
    bad: total('bad'),
    badSamples: findings.badSamples,
    rejected: reading.rejected.count,
    rejectedRows: byLine(reading.rejected.rows),
    skipped: reading.skipped.count,
    skippedRows: byLine(reading.skipped.rows),
    ...(await holesOfImport(sql, stored.importId, file, findings.paused)),
    stopped: [...(await seriesLeftBehind(sql, stored.importId)), ...findings.endedEarly],
    warnings: [...warningsOf(file), ...stored.warnings],
  };
}
