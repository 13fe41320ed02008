import { open } from 'node:fs/promises';
import { throwIfCancelled } from '#core/errors.ts';
import { sqlText } from '../../database/quoting.ts';
import { diskError, workingCopyOf } from '../../files/disk.ts';
import type { Rows } from '../../series/cache/changes.ts';
import type { Drafts } from '../../series/cache/drafts.ts';
import { scratchPath, writeAll } from '../../tables/files/file.ts';
import { plainParquet } from '../../tables/files/plain-parquet.ts';
import type { Cells } from '../stage/cells.ts';
import { type StagedRows, writeRows } from '../stage/samples.ts';
import { Held, type Part } from './held.ts';
import { Intervals } from './intervals.ts';
import { BULK, Unfit } from './limits.ts';
import type { Slots } from './slots.ts';

class Batch {
  size = 0;
  readonly series = new Int32Array(BULK.held);
  readonly times = new Float64Array(BULK.held);
  readonly values = new Float64Array(BULK.held);
  readonly notes = new Int32Array(BULK.held);
}

/** Takes samples in the order of series and time, and writes them to the staging folder. It counts their intervals. */
export class Output {
  private readonly full: Batch[] = [];
  private readonly spare: Batch[] = [];
  private batch = new Batch();
  private readonly paths: string[] = [];
  private writing: Promise<unknown> = Promise.resolve();
  private readonly intervals = new Intervals();
  private readonly held = new Held();
  private series = -1;
  private last = NaN;

  constructor(
    private readonly cells: Cells,
    private readonly slots: Slots,
    private readonly drafts: Drafts | undefined,
  ) {}

  get isDue(): boolean {
    return this.full.length > 0;
  }

  begin(series: number): void {
    this.intervals.endOf(this.series);
    [this.series, this.last] = [series, NaN];
  }

  add(time: number, value: number, note: number): void {
    const gap = time - this.last;
    if (gap > 0) this.intervals.add(gap);
    // Which row wins, and what to say of it, is for the general path.
    else if (gap <= 0) throw new Unfit('an instant that repeats');
    this.last = time;
    const { batch } = this;
    const at = batch.size++;
    batch.series[at] = this.series;
    batch.times[at] = time;
    batch.values[at] = value;
    batch.notes[at] = note;
    if (batch.size < batch.times.length) return;
    this.full.push(batch);
    this.batch = this.spare.pop() ?? new Batch();
  }

  /** The last batch is still being written when this settles. */
  async flush(): Promise<void> {
    for (const batch of this.full.splice(0)) {
      this.slots.add(batch.times.subarray(0, batch.size));
      for (const part of this.held.add(batch)) this.drafts?.add(rowsOf(batch, part));
      await this.startWriting(batch);
    }
  }

  /** Gives queries of the samples. They become `sorted`, and the table `regular` is made for `findingsOf`. */
  async close(): Promise<StagedRows> {
    if (this.batch.size > 0 || this.paths.length === 0) this.full.push(this.batch);
    await this.flush();
    this.drafts?.finish();
    await this.writing;
    const texts = await writeRows(this.cells, 'SELECT list(text ORDER BY number) AS texts FROM texts');
    const rows = `
      SELECT series, t::BIGINT AS t, CASE WHEN note = 0 THEN v END AS v, (note < 0)::UTINYINT AS q,
        CASE WHEN note <> 0 THEN (SELECT texts ${texts})[abs(note)] END AS text
      FROM read_parquet([${this.paths.map(sqlText).join()}], hive_partitioning = false)`;
    await this.cells.sql.run(`
      CREATE OR REPLACE VIEW sorted AS ${rows};
      CREATE TEMP TABLE regular (series DOUBLE, usual DOUBLE, longest DOUBLE)`);
    this.intervals.endOf(this.series);
    const fields = ['series', 'usual', 'longest'] as const;
    await this.cells.sql.appendColumns('regular', [
      fields.map((field) => Float64Array.from(this.intervals.regular, (row) => row[field])),
    ]);
    return { rows, held: await this.held.write(this.cells) };
  }

  /** Settles once the write has begun. A stream would begin only when this thread is next idle. */
  private async startWriting(batch: Batch): Promise<void> {
    const { file, scratch } = this.cells.reading;
    const fail = (error: unknown): never => {
      throw diskError(error, 'write', workingCopyOf(file.name));
    };
    const pieces = plainParquet({
      series: batch.series.subarray(0, batch.size),
      t: batch.times.subarray(0, batch.size),
      v: batch.values.subarray(0, batch.size),
      note: batch.notes.subarray(0, batch.size),
    });
    await this.writing;
    throwIfCancelled(scratch.signal);
    this.paths.push(scratchPath(scratch));
    const handle = await open(this.paths.at(-1)!, 'w').catch(fail);
    this.writing = writeAll(handle, pieces)
      .finally(() => handle.close())
      .then(() => {
        batch.size = 0;
        this.spare.push(batch);
      }, fail);
    // It is awaited later, and must not count as unhandled until then.
    this.writing.catch(() => undefined);
  }
}

function rowsOf({ times, values, notes }: Batch, { series, start, count, numbers }: Part): Rows {
  const own = values.subarray(start, start + count);
  const valueAt = (value: number, at: number): number =>
    notes[start + at] === 0 ? value : notes[start + at]! < 0 ? NaN : 0;
  return { series, times: times.subarray(start, start + count), values: numbers === count ? own : own.map(valueAt) };
}
