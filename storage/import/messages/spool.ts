// Hands samples and RAW rows to the staging database a batch at a time, so that memory does not grow with the file.

import { WeirError } from '#core/errors.ts';
import type { Sql } from '../../database/sql.ts';
import type { RawName } from '../../raw/tables.ts';
import type { Reading } from '../reading.ts';
import { detached, type Outlet, type TakenSeries } from './intake.ts';
import type { Datapoint, RawRowItem } from './items.ts';

/** A sample's `seq` rises through the file, and holds its line. */
const SEQ_PER_LINE = 2 ** 26;
const BATCH_ROWS = 16_384;
const BATCH_CHARACTERS = 8_000_000;
export const MOST_RAW_TABLES = 1000;

export function lineOfSeq(seq: number): number {
  return Math.floor(seq / SEQ_PER_LINE);
}

const emptyBatch = (): Float64Array[] => Array.from({ length: 4 }, () => new Float64Array(BATCH_ROWS));

/** Fills the view `samples`, and the table `raw_items (seq, raw_table, key, columns)`. */
export class Spool implements Outlet {
  readonly rawTables: RawName[] = [];
  samples = 0;
  rawRows = 0;
  private readonly rawIndexes = new Map<string, number>();
  private seq = 0;
  private full: Float64Array[][] = [];
  private batch = emptyBatch();
  private size = 0;
  private characters = 0;
  private words = { seqs: [] as number[], bads: [] as number[], texts: [] as string[] };
  private raw = { seqs: [] as number[], tables: [] as number[], keys: [] as string[], columns: [] as string[] };

  private constructor(
    private readonly sql: Sql,
    private readonly reading: Reading,
  ) {}

  static async open(sql: Sql, reading: Reading): Promise<Spool> {
    await sql.run(`
      CREATE TEMP TABLE numbers (seq DOUBLE, series DOUBLE, t DOUBLE, v DOUBLE);
      CREATE TABLE words (seq DOUBLE, bad DOUBLE, text VARCHAR);
      CREATE TABLE raw_items (seq DOUBLE, raw_table DOUBLE, key VARCHAR, columns VARCHAR);
      CREATE TEMP VIEW samples AS
        SELECT seq::BIGINT AS seq, series::INTEGER AS series, t::BIGINT AS t, if(text IS NULL, v, NULL) AS v,
          coalesce(bad, 0)::UTINYINT AS q, text
        FROM numbers LEFT JOIN words USING (seq)`);
    return new Spool(sql, reading);
  }

  sample({ index }: TakenSeries, { time, value, reason }: Datapoint, line: number): void {
    const { batch, size, words } = this;
    const seq = (this.seq = Math.max(this.seq + 1, line * SEQ_PER_LINE));
    batch[0]![size] = seq;
    batch[1]![size] = index;
    batch[2]![size] = time;
    batch[3]![size] = typeof value === 'number' ? value : 0;
    if (reason !== undefined || typeof value === 'string') {
      words.seqs.push(seq);
      words.bads.push(reason === undefined ? 0 : 1);
      const text = reason ?? String(value);
      words.texts.push(text);
      this.characters += text.length;
    }
    this.samples++;
    if (++this.size < BATCH_ROWS) return;
    this.full.push(batch);
    [this.batch, this.size] = [emptyBatch(), 0];
  }

  rawRow({ database, table, key, columns }: RawRowItem): void {
    const name = `${database.length} ${database}${table}`;
    if (!this.rawIndexes.has(name)) {
      if (this.rawTables.length >= MOST_RAW_TABLES) {
        throw new WeirError(
          `${this.reading.at()} names more than 1,000 RAW tables. Check what the mapping gives as table.`,
        );
      }
      this.rawIndexes.set(
        detached(name),
        this.rawTables.push({ dbName: detached(database), tableName: detached(table) }) - 1,
      );
    }
    this.raw.seqs.push(this.rawRows++);
    this.raw.tables.push(this.rawIndexes.get(name)!);
    this.raw.keys.push(key);
    this.raw.columns.push(columns);
    this.characters += columns.length;
  }

  reject(line: number, reason: string): void {
    const { rejected } = this.reading;
    rejected.add(line, rejected.count === rejected.rows.length ? detached(reason) : reason);
  }

  get isDue(): boolean {
    return this.full.length > 0 || this.raw.seqs.length >= BATCH_ROWS || this.characters >= BATCH_CHARACTERS;
  }

  async flush(): Promise<void> {
    const { sql, words, raw } = this;
    await sql.appendColumns('numbers', [...this.full, this.batch.map((column) => column.subarray(0, this.size))]);
    if (words.seqs.length > 0) {
      await sql.run('INSERT INTO words SELECT unnest($seqs), unnest($bads), unnest($texts)', words);
    }
    if (raw.seqs.length > 0) {
      await sql.run(
        'INSERT INTO raw_items SELECT unnest($seqs), unnest($tables), unnest($keys), unnest($columns)',
        raw,
      );
    }
    [this.full, this.size, this.characters] = [[], 0, 0];
    for (const list of [...Object.values(words), ...Object.values(raw)]) list.length = 0;
  }
}
