import type { PackedPage, Reading, SamplePage, SamplePager } from '#core/samples.ts';
import { isPacked, runsOf, unpackPage } from '#storage/series/cache/packed-page.ts';
import type { FromWorker, ReadingAnswer, StoredInput } from './protocol.ts';

const MOST_BYTES = 256 * 2 ** 20;
/** So many pages stay unpacked from one task to the next, and so many columns wait to be used again. */
const KEPT_UNPACKED = 6;
const MOST_SPARE_COLUMNS = 32;
/** Columns come in multiples of this length, so that most fit most pages. */
const COLUMN_STEP = 2 ** 17;

/** Fresh memory costs several times as much as filling it. */
const SPARE_COLUMNS: ArrayBufferLike[] = [];

interface Entry {
  given: SamplePage | PackedPage;
  unpacked?: SamplePage;
  /** The memory of that, and of what was worked out from it. */
  columns: ArrayBufferLike[];
  /** Those of its series. */
  siblings: Set<Entry>;
}

/** The pages that a worker holds. */
export class PageCache {
  /** The least recently used first. */
  private readonly byAge = new Set<Entry>();
  private readonly unpackedByAge = new Set<Entry>();
  private bytes = 0;

  constructor(private readonly fetch: <Answer>(request: FromWorker) => Answer) {}

  pager(series: StoredInput): SamplePager {
    let answer: ReadingAnswer | undefined;
    const known = (): ReadingAnswer => (answer ??= this.fetch<ReadingAnswer>({ kind: 'reading', series }));
    const reading = (): Reading => known().reading;
    return {
      pageAt: this.pagesOf(series, 'packed'),
      reading,
      growthLine: (growthLine) => this.pager({ ...series, growthLine }),
      turns: () => (known().hasTurns ? { pageAt: this.pagesOf(series, 'turns'), reading } : undefined),
    };
  }

  /** Takes back the memory of unpacked pages. Call it only while nothing else holds a page. */
  recycle(kept = KEPT_UNPACKED): void {
    for (const entry of this.unpackedByAge) {
      if (this.unpackedByAge.size <= kept) return;
      if (SPARE_COLUMNS.length < MOST_SPARE_COLUMNS) SPARE_COLUMNS.push(...entry.columns);
      this.dropUnpacked(entry);
    }
  }

  private pagesOf(series: StoredInput, wanted: 'packed' | 'turns'): SamplePager['pageAt'] {
    const siblings = new Set<Entry>();
    const ask = (time: number, form: typeof wanted | 'plain'): Entry => {
      const entry = { given: this.fetch<Entry['given']>({ kind: 'page', series, time, form }), siblings, columns: [] };
      siblings.add(entry);
      this.bytes += sizeOf(entry.given);
      return entry;
    };
    return (time) => {
      let held: Entry | undefined;
      for (const entry of siblings) if (entry.given.from <= time && time < entry.given.to) held = entry;
      return this.use(held ?? ask(time, wanted)) ?? this.use(ask(time, 'plain'))!;
    };
  }

  private use(entry: Entry): SamplePage | undefined {
    const { given } = entry;
    if (isPacked(given) && !entry.unpacked) {
      const { columns } = entry;
      const ownColumn = (length: number): Float64Array => {
        const column = newColumn(length);
        columns.push(column.buffer);
        return column;
      };
      const page = unpackPage(given, ownColumn);
      if (!page) return void this.drop(entry);
      entry.unpacked = { ...page, runs: runsOf(given), newColumn: ownColumn };
      this.bytes += sizeOf(entry.unpacked);
    }
    makeNewest(this.byAge, entry);
    if (entry.unpacked) makeNewest(this.unpackedByAge, entry);
    for (const oldest of this.byAge) {
      if (this.bytes <= MOST_BYTES || oldest === entry) break;
      this.drop(oldest);
    }
    return isPacked(given) ? entry.unpacked : given;
  }

  private drop(entry: Entry): void {
    this.dropUnpacked(entry);
    this.byAge.delete(entry);
    entry.siblings.delete(entry);
    this.bytes -= sizeOf(entry.given);
  }

  private dropUnpacked(entry: Entry): void {
    if (this.unpackedByAge.delete(entry)) this.bytes -= sizeOf(entry.unpacked!);
    entry.unpacked = undefined;
    entry.columns = [];
  }
}

function makeNewest(entries: Set<Entry>, entry: Entry): void {
  entries.delete(entry);
  entries.add(entry);
}

function newColumn(length: number): Float64Array {
  const spare = SPARE_COLUMNS.findLastIndex(({ byteLength }) => byteLength >= 8 * length);
  if (spare >= 0) return new Float64Array(SPARE_COLUMNS.splice(spare, 1)[0]!, 0, length);
  const room = length < COLUMN_STEP / 4 ? length : Math.ceil(length / COLUMN_STEP) * COLUMN_STEP;
  return new Float64Array(room).subarray(0, length);
}

function sizeOf(page: SamplePage | PackedPage): number {
  if (isPacked(page)) return page.blocks.reduce((sum, { words }) => sum + words.byteLength, 0);
  const bytesPerText = 80;
  return page.times.buffer.byteLength + page.values.buffer.byteLength + page.texts.size * bytesPerText;
}
