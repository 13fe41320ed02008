import type { Zone } from '#core/time/zone.ts';
import { Database } from '../../database/database.ts';
import { memoryLimitOf } from '../../database/threads.ts';
import { Unfit } from '../bulk/limits.ts';
import { Drafts } from '../../series/cache/drafts.ts';
import { mergeBulk } from '../bulk/merge.ts';
import type { Scanner } from '../bulk/scanner.ts';
import { addAlike } from '../bulk/verdicts.ts';
import { NoSamples } from '../plan.ts';
import type { Reading } from '../reading.ts';
import { heldIn } from '../store/held.ts';
import type { Source } from '../structure/sources.ts';
import { Cells, type Shortcuts } from './cells.ts';
import { findingsOf, glimpseOf, type Findings, type Glimpse } from './findings.ts';
import { placeInZone } from './instants.ts';
import { decideKinds } from './kinds.ts';
import { VERDICT, resolveQualities } from './qualities.ts';
import { defineSamples, stageSamples, type StagedRows } from './samples.ts';
import { Units, nameSeries } from './series.ts';
import { Times } from './times.ts';
import { Words } from './words.ts';

const MEMORY = { baseMb: 800, threadMb: 150 };

export interface Staged extends StagedRows {
  /** Some may have no sample. */
  series: { id: string; unit: string | null; isText: boolean }[];
  /** The zone that its wall times were read in; null where every time states its own. */
  zone: string | null;
  first: number;
  last: number;
  findings: Findings;
  glimpse?: Glimpse;
}

/** For `stage`. It leaves only files in the staging folder, and opens while `work` begins. */
export async function withStageDatabase<Result>(
  { scratch }: Reading,
  work: (database: Promise<Database>) => Promise<Result>,
): Promise<Result> {
  const opening = Database.open({ staging: scratch.folder, memoryLimit: memoryLimitOf(MEMORY) });
  const opened = opening.catch(() => undefined);
  try {
    return await work(opening);
  } finally {
    await (await opened)?.close();
  }
}

/** Reads the sources' cells into samples. The `scanner` has the rows that the sources' tables lack. */
export function stage(
  database: Database,
  sources: Source[],
  reading: Reading,
  { projectZone, wantsGlimpse }: { projectZone: Zone; wantsGlimpse: boolean },
  scanner?: Scanner,
): Promise<Staged> {
  return database.connect(async (sql) => {
    const cells = new Cells(sql, sources, reading);
    const staged = await stageCells(
      cells,
      projectZone,
      scanner,
      wantsGlimpse ? undefined : new Drafts(reading.scratch),
    );
    return { ...staged, glimpse: wantsGlimpse ? await glimpseOf(cells, staged.series, sources.length) : undefined };
  }, reading.job.signal);
}

async function stageCells(
  cells: Cells,
  projectZone: Zone,
  scanner: Scanner | undefined,
  drafts: Drafts | undefined,
): Promise<Staged> {
  const { sql, reading } = cells;
  const times = new Times(cells, projectZone);
  const words = new Words(cells);
  if (scanner?.numbers.usedMark && scanner.numbers.mark !== words.quickMark) throw new Unfit('another decimal mark');
  const shortcuts: Shortcuts = { time: (source, table) => times.shortcut(source, table), mark: words.quickMark };
  await cells.load(shortcuts);

  const units = new Units();
  const zone = await times.resolve();
  await sql.run('CREATE TEMP TABLE alike (seq BIGINT, others BIGINT, lowest DOUBLE, highest DOUBLE)');
  if (scanner) await addAlike(cells, scanner, zone);
  await words.resolve(units);
  await resolveQualities(cells);
  const ids = await nameSeries(cells, units);
  const usesZone = await placeInZone(cells, zone);
  noteZone(cells, usesZone);
  reading.progress(0.65);

  const worstGood = reading.preferred('uncertainAsGood', false) ? VERDICT.uncertain : VERDICT.good;
  const kinds = await decideKinds(cells, ids, units, worstGood);
  if (kinds.some(({ spellsNumbers }) => spellsNumbers)) {
    if (scanner) throw new Unfit('numbers that are text');
    await cells.load({ ...shortcuts, keepText: true });
  }
  await defineSamples(cells, worstGood);
  const general = await stageSamples(cells, ids);
  const rows = scanner ? await mergeBulk(cells, scanner, general, ids.length, drafts) : general;
  const span = (await sql.first<{ first: number | null; last: number }>(
    `SELECT min(first_sample) AS first, max(last_sample) AS last FROM (${rows.held ?? heldIn('FROM sorted')})`,
  ))!;
  if (span.first === null) throw noSamples(reading);
  return {
    ...rows,
    series: kinds.map(({ id, unit, isText }) => ({ id, unit, isText })),
    zone: usesZone ? zone.name : null,
    first: span.first,
    last: span.last,
    findings: await findingsOf(sql, ids, rows.held),
  };
}

function noteZone({ reading, sources }: Cells, usesZone: boolean): void {
  const { plan, choices } = reading;
  const { unknownZone } = sources[0]!.table.facts;
  if (usesZone && unknownZone && plan.origins.zone === 'default') {
    reading.warn(
      `its title gives the zone as ${JSON.stringify(unknownZone)}, which Weir does not know. The times were read in ${plan.zone}. If that is wrong, give --tz and --replace.`,
    );
  }
  if (!usesZone) {
    delete plan.zone;
    plan.origins.zone = 'file';
  }
  if (choices.zone && choices.zone !== plan.zone) {
    reading.warn(`it states its own zone, so ${choices.zone} was not used.`);
  }
}

export function noSamples(reading: Reading): NoSamples {
  const [rejected] = reading.rejected.rows;
  return new NoSamples(
    rejected
      ? `${reading.at(rejected.line)}: ${rejected.reason}, and no other row gives a sample. Check what was exported.`
      : `${reading.at()} has times, but every value is empty. Check what was exported.`,
  );
}
