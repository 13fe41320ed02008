import { WeirError } from '#core/errors.ts';
import type { Hole, Sample, TimeRange } from '#core/samples.ts';
import { DAY } from '#core/time/calendar.ts';
import type { Queries, Sql } from '../database/sql.ts';
import { holesUnder } from '../series/holes.ts';
import { ProjectSamples } from '../series/source.ts';
import type { StoredSeries } from '../series/stored.ts';
import { type FolderFile, requireUnchanged } from './files.ts';
import { requireGrant } from './grants.ts';
import { type Layout, sampleRows } from './rows.ts';
import { unreadable } from './survey.ts';

interface Facts {
  tag: string;
  hasRepeats: boolean;
  layout: Layout;
  coversTo: number;
  files: (FolderFile & { first: number; last: number })[];
}

/** By connection, so that what is kept for one series of a fleet makes way for the next. */
const QUERIES = new WeakMap<Sql, Map<string, Queries>>();

/** A series of a history folder. It is read as the project's own are, with the files that hold a range for a table. */
export class FolderSamples extends ProjectSamples {
  protected override readonly pageSamples = 2 ** 19;
  private facts: Promise<Facts> | undefined;
  private readonly checked = new Set<FolderFile>();

  constructor(
    sql: Sql,
    series: StoredSeries,
    private readonly folder: string,
  ) {
    super(sql, series, queriesOf(sql, folder));
  }

  protected override async table({ from, to }: TimeRange): Promise<string> {
    const { tag, hasRepeats, layout, files } = await (this.facts ??= this.readFacts());
    const within = files.filter(({ first, last }) => first < to && last >= from);
    if (within.length === 0) {
      return '(SELECT 0 AS series, 0::BIGINT AS t, 0::DOUBLE AS v, 0 AS q, NULL::VARCHAR AS text LIMIT 0)';
    }
    for (const file of within) {
      if (!this.checked.has(file)) await requireUnchanged(this.folder, file);
      this.checked.add(file);
    }
    const range = { from: Math.max(from, this.series.firstSample!), to: Math.min(to, this.series.lastSample!) };
    return `(SELECT ${this.series.key} AS series, t, v, (v IS NULL)::INTEGER AS q, text FROM (${sampleRows(this.folder, within, layout, { tag, range })})
      ${hasRepeats ? 'QUALIFY place = max(place) OVER (PARTITION BY t)' : ''})`;
  }

  /** It looks ever further, since most often the nearest file has the answer. */
  protected override async nearest(
    range: TimeRange,
    side: 'before' | 'after',
    condition: string,
  ): Promise<Sample | undefined> {
    const [from, to] = [
      Math.max(range.from, this.series.firstSample!),
      Math.min(range.to, this.series.lastSample! + 1),
    ];
    for (let reach = DAY; ; reach *= 16) {
      const part =
        side === 'before' ? { from: Math.max(from, to - reach), to } : { from, to: Math.min(to, from + reach) };
      const found = await super.nearest(part, side, condition);
      if (found || reach >= to - from) return found;
    }
  }

  /** The folder counts as one file. */
  protected override async holes(): Promise<Hole[]> {
    const { coversTo } = await (this.facts ??= this.readFacts());
    const cover = {
      from: this.series.firstSample!,
      to: coversTo,
      silence: 0,
      stamp: `read ${this.series.folderReadAt}`,
    };
    return holesUnder(this.sql, this.series, [cover], () => this.scan());
  }

  private async readFacts(): Promise<Facts> {
    await requireGrant(this.folder);
    const own = { key: this.series.key };
    const facts = await this.sql.first<Omit<Facts, 'layout' | 'files'> & { layout: string }>(
      `SELECT tag, has_repeats AS hasRepeats, layout, covers_to AS coversTo FROM folder_series JOIN history_folders ON path = folder WHERE series = $key`,
      own,
    );
    if (!facts) throw new WeirError(`The project's record of ${this.folder} is incomplete. Connect the folder again.`);
    const files = await this.sql.all<Facts['files'][number]>(
      `SELECT file, name, size, modified, first_sample AS first, last_sample AS last FROM folder_spans JOIN folder_files USING (file)
       WHERE series = $key AND folder = $folder ORDER BY file`,
      { ...own, folder: this.folder },
    );
    return { ...facts, layout: JSON.parse(facts.layout) as Layout, files };
  }
}

function queriesOf(project: Sql, folder: string): Queries {
  if (!QUERIES.has(project)) QUERIES.set(project, new Map());
  const known = QUERIES.get(project)!;
  const ask = async <Result>(work: (sql: Sql) => Promise<Result>): Promise<Result> => {
    const reader = await project.database.readerOf(folder);
    return reader.connect(work, project.signal).catch((error: unknown) => Promise.reject(unreadable(folder, error)));
  };
  if (!known.has(folder)) {
    known.set(folder, {
      all: (...query) => ask((sql) => sql.all(...query)),
      first: (...query) => ask((sql) => sql.first(...query)),
      value: (...query) => ask((sql) => sql.value(...query)),
      columns: (...query) => ask((sql) => sql.columns(...query)),
    });
  }
  return known.get(folder)!;
}
