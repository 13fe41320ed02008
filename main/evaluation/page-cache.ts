import type { PackedPage, Reading, SamplePage, SamplePager, SecondsPage, TimeRange } from '#core/samples.ts';
import { PageMeans } from '#storage/series/cache/chunk-means.ts';
import { isPacked, unpackPage } from '#storage/series/cache/packed-page.ts';
import type { FromWorker, ReadingAnswer, StoredInput } from './protocol.ts';

const MOST_BYTES = 256 * 2 ** 20;
/** So many pages stay unpacked from one task to the next, and so many columns wait to be used again. */
const KEPT_UNPACKED = 6;
const MOST_SPARE_COLUMNS = 32;
/** Columns come in multiples of this length, so that most fit most pages. */
const COLUMN_STEP = 2 ** 17;

/** Fresh memory costs several times as much as filling it. */
const SPARE_COLUMNS: ArrayBufferLike[] = [];

interface Entry<Given extends TimeRange = TimeRange> {
  given: Given;
  givenBytes: number;
  unpacked?: SamplePage;
  /** By width. */
  means?: Map<number, PageMeans>;
  /** The memory of those two, and of what was worked out from them. */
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
      meansAround: this.meansOf(series),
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
    const siblings = new Set<Entry<SamplePage | PackedPage>>();
    const ask = (time: number, form: typeof wanted | 'plain'): Entry<SamplePage | PackedPage> =>
      this.add(this.fetch<SamplePage | PackedPage>({ kind: 'page', series, time, form }), siblings);
    return (time) =>
      this.samplesIn(holding(siblings, time) ?? ask(time, wanted)) ?? this.samplesIn(ask(time, 'plain'))!;
  }

  private meansOf(series: StoredInput): SamplePager['meansAround'] {
    const siblings = new Set<Entry<SecondsPage>>();
    let isStatus = true;
    return (chunk, width) => {
      if (!isStatus) return undefined;
      let entry = holding(siblings, chunk * width);
      if (!entry) {
        const page = this.fetch<SecondsPage | undefined>({ kind: 'seconds', series, time: chunk * width });
        if (!page) return void (isStatus = false);
        entry = this.add(page, siblings);
      }
      const byWidth = (entry.means ??= new Map<number, PageMeans>());
      if (!byWidth.has(width)) byWidth.set(width, new PageMeans(entry.given, width, this.columnsFor(entry)));
      const means = byWidth.get(width)!.around(chunk);
      this.use(entry);
      return means;
    };
  }

  private add<Given extends SamplePage | PackedPage | SecondsPage>(
    given: Given,
    siblings: Set<Entry<Given>>,
  ): Entry<Given> {
    const entry = { given, givenBytes: sizeOf(given), siblings, columns: [] };
    siblings.add(entry);
    this.bytes += entry.givenBytes;
    return entry;
  }

  private samplesIn(entry: Entry<SamplePage | PackedPage>): SamplePage | undefined {
    const { given } = entry;
    if (isPacked(given) && !entry.unpacked) {
      const ownColumn = this.columnsFor(entry);
      const page = unpackPage(given, ownColumn);
      if (!page) return void this.drop(entry);
      entry.unpacked = { ...page, newColumn: ownColumn };
    }
    this.use(entry);
    return isPacked(given) ? entry.unpacked : given;
  }

  private columnsFor(entry: Entry): (length: number) => Float64Array {
    const { columns } = entry;
    return (length) => {
      const column = newColumn(length);
      columns.push(column.buffer);
      // A script may still be reading a page that was dropped.
      if (entry.columns === columns) this.bytes += column.buffer.byteLength;
      return column;
    };
  }

  private use(entry: Entry): void {
    makeNewest(this.byAge, entry);
    if (entry.columns.length > 0) makeNewest(this.unpackedByAge, entry);
    for (const oldest of this.byAge) {
      if (this.bytes <= MOST_BYTES || oldest === entry) break;
      this.drop(oldest);
    }
  }

  private drop(entry: Entry): void {
    this.dropUnpacked(entry);
    this.byAge.delete(entry);
    entry.siblings.delete(entry);
    this.bytes -= entry.givenBytes;
  }

  private dropUnpacked(entry: Entry): void {
    this.unpackedByAge.delete(entry);
    for (const { byteLength } of entry.columns) this.bytes -= byteLength;
    entry.unpacked = entry.means = undefined;
    entry.columns = [];
  }
}

function holding<Held extends Entry>(entries: Set<Held>, time: number): Held | undefined {
  for (const entry of entries) if (entry.given.from <= time && time < entry.given.to) return entry;
  return undefined;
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

function sizeOf(page: SamplePage | PackedPage | SecondsPage): number {
  if ('blocks' in page) return page.blocks.reduce((sum, { words }) => sum + words.byteLength, 0);
  const bytesPerText = 80;
  return page.times.buffer.byteLength + page.values.buffer.byteLength + page.texts.size * bytesPerText;
}
