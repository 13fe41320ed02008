// A large import makes the cache's blocks while it has the samples at hand, which saves reading them all again. They are
// used only where the project shows that a span holds those samples and no others.

import type { Sql } from '../../database/sql.ts';
import { joined } from '../rows.ts';
import type { Change, Rows } from './changes.ts';
import { cut, digest, type Digest, SIZES } from './digest.ts';
import { OUTLINES } from './tables.ts';

/** For all the files of an import. */
export const DRAFTS = { mostBytes: 64 * 2 ** 20 };

const BYTES_OF_IMPORT = new WeakMap<object, number>();
/** By the number of the part in `import_series`. */
const OFFERED = new WeakMap<Sql, Map<number, Digest[]>>();

/** The blocks of one file's series, by their positions in it. */
export class Drafts {
  readonly bySeries = new Map<number, Digest[]>();
  /** The newest series. Its last samples wait, since more may follow. */
  private open: { made: Digest[]; rest: Rows } | undefined;

  /** `owner` is the same for the files that are imported together. */
  constructor(private readonly owner: object) {}

  /** In the order of series and time, with values as in `Samples`. */
  add(rows: Rows): void {
    if (rows.series !== this.open?.rest.series) this.finish();
    const { made = [], rest } = this.open ?? {};
    this.open = undefined;
    if ((BYTES_OF_IMPORT.get(this.owner) ?? 0) > DRAFTS.mostBytes) return;
    const column = (name: 'times' | 'values'): Float64Array => joined(rest ? [rest[name], rows[name]] : [rows[name]]);
    const blocks = cut({ series: rows.series, times: column('times'), values: column('values') }, SIZES.block);
    const { series, times, values } = blocks.pop()!;
    made.push(...blocks.map((block) => this.digest(block)));
    this.open = { made, rest: { series, times: times.slice(), values: values.slice() } };
  }

  /** After the last samples. */
  finish(): void {
    if (!this.open) return;
    const { made, rest } = this.open;
    this.open = undefined;
    if (made.length > 0 || rest.times.length >= SIZES.leastSeries) {
      this.bySeries.set(rest.series, [...made, this.digest(rest)]);
    }
  }

  private digest(rows: Rows): Digest {
    const made = digest(rows, SIZES.chunk);
    const arrays = [...OUTLINES.flatMap((table) => made[table]), ...Object.values(made.packed ?? {})];
    const bytes = arrays.reduce((sum, { byteLength }) => sum + byteLength, 8 * made.block.intervals.length);
    BYTES_OF_IMPORT.set(this.owner, (BYTES_OF_IMPORT.get(this.owner) ?? 0) + bytes);
    return made;
  }
}

/** For the samples that this transaction has stored under these parts. */
export function offerDrafts(sql: Sql, { bySeries }: Drafts, parts: { position: number; part: number }[]): void {
  const offered = OFFERED.get(sql) ?? new Map<number, Digest[]>();
  for (const { position, part } of parts) if (bySeries.has(position)) offered.set(part, bySeries.get(position)!);
  OFFERED.set(sql, offered);
}

/** Gives the blocks of the changes that have a draft, and the other changes. */
export async function takeDrafts(sql: Sql, all: Change[]): Promise<{ drafted: Digest[]; changes: Change[] }> {
  const offered = OFFERED.get(sql);
  if (!offered?.size || all.length === 0) return { drafted: [], changes: all };
  const isOffered = `part IN (${[...offered.keys()].join()})`;
  const standing = await sql.all<{ series: number; part: number; count: number; first: number; last: number }>(`
    SELECT series, part, sample_count AS count, first_sample AS first, last_sample AS last FROM import_series
    WHERE ${isOffered} AND part NOT IN (SELECT part FROM replaced_samples WHERE ${isOffered})`);
  const bySpan = new Map(standing.map((part) => [spanOf(part), part.part]));
  const drafted: Digest[] = [];
  const changes = all.filter((change) => {
    // A change holds at most `count` samples, so where a part has as many there, it holds no other.
    const blocks = offered.get(bySpan.get(spanOf(change)) ?? NaN);
    for (const block of blocks ?? []) drafted.push(ofSeries(block, change.series));
    return !blocks;
  });
  return { drafted, changes };
}

function spanOf({ series, first, last, count }: Change): string {
  return [series, first, last, count].join();
}

function ofSeries(made: Digest, series: number): Digest {
  for (const table of OUTLINES) (made[table][0] as BigInt64Array).fill(BigInt(series));
  return { ...made, series };
}
