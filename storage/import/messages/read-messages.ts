import { throwIfCancelled } from '#core/errors.ts';
import { counted, listed } from '#core/text.ts';
import { Database } from '../../database/database.ts';
import { memoryLimitOf } from '../../database/threads.ts';
import { sqlText } from '../../database/quoting.ts';
import type { Sql } from '../../database/sql.ts';
import type { Project } from '../../project/project.ts';
import { scratchPath } from '../../tables/files/file.ts';
import { hashOf } from '../../tables/text/hash.ts';
import { digest, openText, type ReadFile } from '../read-file.ts';
import type { Reading } from '../reading.ts';
import type { Records } from '../records/records.ts';
import { STAGING_FORMAT } from '../stage/cells.ts';
import { findingsOf, glimpseOf } from '../stage/findings.ts';
import { sortSamples } from '../stage/samples.ts';
import { framingOf, startOf, topicOf } from './framing.ts';
import { Intake, readProjectFacts, type ProjectFacts } from './intake.ts';
import type { Mapper } from './items.ts';
import { messagesOf } from './source.ts';
import { lineOfSeq, Spool } from './spool.ts';

/** Beyond this, DuckDB spills to the staging folder. */
const MEMORY = { baseMb: 128, threadMb: 64 };
const CHOICES_IN_USE = ['tag', 'encoding', 'delimiter', 'headingLine', 'sheet'];
/** Any time since 1973 that was given in seconds falls in the first two months of 1970. */
const SECONDS_AS_MS = { from: 1e8, to: 5e9 };

export interface MessageOptions {
  mapper: Mapper;
  project: Project;
  /** Whether each series holds text, going by the earlier files of the batch. This file's are added. */
  batchKinds: ProjectFacts['isText'];
  wantsGlimpse: boolean;
}

/** Maps the messages of a file, and stages what they give. */
export async function readMessages(reading: Reading, options: MessageOptions): Promise<ReadFile> {
  const { file, choices, job } = reading;
  const { mapper, project, batchKinds } = options;
  const text = { ...file, ...(await openText(reading)) };
  const start = await startOf(text);
  reading.noteFirstLines(start);
  const framing = framingOf(file, start);
  if (framing === 'lines' && /\.json(\.gz)?$/i.test(file.name)) {
    reading.warn('it was read as JSON Lines, a message on each line.');
  }
  if (framing === 'blocks') reading.warn('each of its indented objects was read as a message.');
  if (framing === 'array' && /\.(jsonl|ndjson)(\.gz)?$/i.test(file.name)) {
    reading.warn('it holds one indented array, which was read as one message.');
  }
  const unused = Object.entries(choices).filter(
    ([name, value]) => value !== undefined && !CHOICES_IN_USE.includes(name),
  );
  if (unused.length > 0) {
    reading.warn(
      `the mapping alone says how it is read, so these choices were not used: ${listed(
        unused.map(([name]) => name),
        9,
      )}.`,
    );
  }
  const contentHash = await hashOf(text, job.signal);
  const facts = await project.read((sql) => readProjectFacts(sql, contentHash), job.signal);
  for (const [id, isText] of batchKinds) facts.isText.set(id, facts.isText.get(id) ?? isText);
  const topic = choices.tag ?? topicOf(file.sheetOf ?? file.name);

  const database = await Database.open({ staging: reading.scratch.folder, memoryLimit: memoryLimitOf(MEMORY) });
  try {
    return await database.connect(async (sql) => {
      const spool = await Spool.open(sql, reading);
      const intake = new Intake(facts, spool, reading.at());
      for await (const { pieces, fraction } of messagesOf(text, framing, mapper, choices, reading.warnings)) {
        for (const [index, { line, text: message, problem, isElement }] of pieces.entries()) {
          if (message === undefined) spool.reject(line, problem!);
          else intake.take(mapper.itemsOf(message, { topic, line: isElement ? 1 : line }, line), line);
          if (spool.isDue) await spool.flush();
          if (index % 8 === 0 && isTimeToBreathe()) await breathe(job.signal);
        }
        throwIfCancelled(job.signal);
        reading.progress(0.7 * fraction);
      }
      await spool.flush();
      for (const { id, isText } of intake.series.values()) batchKinds.set(id, isText);
      const staged = await stageAll(sql, reading, intake, spool, options.wantsGlimpse);
      const made = [staged.series.map(({ id }) => id), spool.rawTables, spool.samples, spool.rawRows];
      const readingHash = digest([
        mapper.identity,
        text.encoding,
        choices.tag,
        choices.delimiter,
        choices.headingLine,
        made,
      ]);
      return { ...staged, reading, shape: null, contentHash, readingHash };
    }, job.signal);
  } finally {
    await database.close();
  }
}

let lastBreath = 0;

function isTimeToBreathe(): boolean {
  return Date.now() - lastBreath > 100;
}

/** Lets other requests be served, and a cancel be heard, however slow the mapping is. */
async function breathe(signal: AbortSignal | undefined): Promise<void> {
  await new Promise(setImmediate);
  lastBreath = Date.now();
  throwIfCancelled(signal);
}

type StagedMessages = Omit<ReadFile, 'reading' | 'shape' | 'contentHash' | 'readingHash'>;

async function stageAll(
  sql: Sql,
  reading: Reading,
  intake: Intake,
  spool: Spool,
  wantsGlimpse: boolean,
): Promise<StagedMessages> {
  const taken = [...intake.series.values()];
  const series = taken.map(({ id, isText }) => ({ id, unit: null, isText: isText ?? false }));
  const ids = series.map(({ id }) => id);
  const staging = { sql, reading, lineOf: lineOfSeq };
  const rows = await sortSamples(staging, ids);
  const span = (await sql.first<{ first: number; last: number }>(
    'SELECT coalesce(min(t), 0) AS first, coalesce(max(t), 0) AS last FROM sorted',
  ))!;
  if (span.first > SECONDS_AS_MS.from && span.last < SECONDS_AS_MS.to) {
    reading.warn('all its times are in early 1970. If they are in seconds, multiply them by 1000 in the mapping.');
  }
  if (intake.events > 0) {
    reading.warn(
      `${counted(intake.events, 'event was', 'events were')} left out, since events in messages are not stored.`,
    );
  }

  const rawPath = sqlText(scratchPath(reading.scratch));
  if (spool.rawRows > 0) await sql.run(`COPY raw_items TO ${rawPath} ${STAGING_FORMAT}`);
  const records: Records = {
    series: taken,
    instances: [...intake.instances.values()],
    rawTables: spool.rawTables,
    rawRows: spool.rawRows,
    rawItems: `read_parquet(${rawPath}, hive_partitioning = false)`,
    samples: spool.samples,
  };
  const units = taken.map(({ id, described }) => ({ id, unit: described?.fields.unit ?? null }));
  const glimpse = wantsGlimpse ? await glimpseOf(staging, units) : undefined;
  return { rows, series, zone: null, ...span, findings: await findingsOf(sql, ids), glimpse, records };
}
