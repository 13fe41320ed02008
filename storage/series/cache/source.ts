import {
  firstAtOrAfter,
  type GoodSample,
  type PackedPage,
  type Pages,
  type Sample,
  type SamplePage,
  type Samples,
  type SecondsPage,
  type TimeRange,
} from '#core/samples.ts';
import { clippedTo } from '#core/spans.ts';
import type { Sql } from '../../database/sql.ts';
import { FolderSamples } from '../../folders/source.ts';
import { hasLongPause } from '../ramps.ts';
import { type Rhythm, rhythmOf } from '../rhythm.ts';
import { ENDLESS, joined, picked } from '../rows.ts';
import { ProjectSamples } from '../source.ts';
import type { StoredSeries } from '../stored.ts';
import { type Block, readBlocks } from './blocks.ts';
import { heldOutline } from './held-outlines.ts';
import { extremes } from './outline.ts';
import { groupAt, isPacked, unpackPage } from './packed-page.ts';
import { CACHE, COARSE_LEVELS, type PackedColumn, READS_CACHE } from './tables.ts';
import { withHoleEnds } from './turns.ts';

const BLOCKS_PER_PAGE = 4;
/** Packed blocks are small, so those of several pages are fetched at once. A multiple of the above. */
const BLOCKS_PER_FETCH = 32;
/** A chart snaps to chunks of at most this share of a column. */
const CHUNK_SHARE = 1 / 2;
/** Beyond so many stretches that are too sparse for their outline, one query of all the samples is quicker. */
const MOST_DIRECT_READS = 24;

/** What is left of the last fetch of each of a few series, by connection, so that memory does not grow with the fleet. */
const FETCHED = new WeakMap<Sql, Map<number, Map<number, Uint32Array>>>();
const KEPT_FETCHES = 16;

/** The uncorrected samples of a series, by the quickest way that this connection has. */
export function storedSamples(sql: Sql, series: StoredSeries): ProjectSamples {
  if (series.folder !== null) return new FolderSamples(sql, series, series.folder);
  return READS_CACHE.has(sql) && series.kind === 'number'
    ? new CachedSamples(sql, series)
    : new ProjectSamples(sql, series);
}

/** Gives what `ProjectSamples` gives, but for where pages are cut, and that a chart's columns snap to chunks. */
class CachedSamples extends ProjectSamples {
  private allBlocks: Promise<readonly Block[]> | undefined;

  override async pageAt(time: number): Promise<SamplePage> {
    const page = await this.packedPageAt(time);
    return isPacked(page) ? this.unpacked(page) : page;
  }

  async packedPageAt(time: number): Promise<SamplePage | PackedPage> {
    const blocks = await this.blocks();
    if (blocks.length === 0) return super.pageAt(time);
    const start = groupAt(blocks, time, BLOCKS_PER_PAGE);
    const end = start + BLOCKS_PER_PAGE;
    const frame = {
      from: start === 0 ? -Infinity : blocks[start]!.first,
      to: blocks[end]?.first ?? Infinity,
      before: goodSample(blocks.findLast(({ lastGood }, at) => at < start && lastGood)?.lastGood),
      after: goodSample(blocks.find(({ firstGood }, at) => at >= end && firstGood)?.firstGood),
    };
    const own = blocks.slice(start, end);
    if (own.some(({ turns }) => turns === 0)) return { ...frame, ...(await this.read(rangeOf(own))) };
    const words = await this.takePacked(own, blocks.slice(start, start + BLOCKS_PER_FETCH));
    const page = {
      ...frame,
      blocks: own.map(({ first, last, count }, at) => ({ first, last, count, words: words[at]! })),
    };
    if (own.every(({ isAllGood }) => isAllGood)) return page;
    const { times, values } = await this.unpacked(page);
    return { ...frame, ...(await this.withTexts(rangeOf(own), times, values)) };
  }

  async turns(): Promise<Pages | undefined> {
    const blocks = await this.blocks();
    // Under a max gap, every sample bears on what is known.
    if (this.series.maxGap !== null || !areMostlyPacked(blocks)) return undefined;
    return { pageAt: (time) => this.turnsAt(blocks, time) };
  }

  async secondsAt(time: number): Promise<SecondsPage | undefined> {
    const blocks = await this.blocks();
    if (!areMostlyPacked(blocks)) return undefined;
    const start = groupAt(blocks, time, BLOCKS_PER_FETCH);
    const own = blocks.slice(start, start + BLOCKS_PER_FETCH + 1);
    const words = await this.wordsOf(own, 'seconds');
    return {
      from: start === 0 ? -Infinity : own[0]!.first,
      to: own[BLOCKS_PER_FETCH]?.first ?? Infinity,
      blocks: own.map(({ first, last, count, longest }) => {
        return { first, last, count, longest, words: words.get(first) ?? new Uint32Array() };
      }),
    };
  }

  override async neighbour(time: number, side: 'before' | 'after'): Promise<Sample | undefined> {
    const blocks = await this.blocks();
    if (blocks.length === 0) return super.neighbour(time, side);
    const block =
      side === 'before' ? blocks.findLast(({ first }) => first < time) : blocks.find(({ last }) => last >= time);
    if (!block) return undefined;
    return this.nearest(
      side === 'before' ? { from: block.first, to: time } : { from: time, to: block.last + 1 },
      side,
      'true',
    );
  }

  override async reduce(range: TimeRange, columns: number): Promise<Samples> {
    const scale = columns / (range.to - range.from);
    const level = Math.floor(Math.log2(CHUNK_SHARE / scale));
    const blocks = touching(await this.blocks(), range);
    const direct = directSpans(blocks, range, level);
    if (!direct) return super.reduce(range, columns);

    const table = blocks.every(({ finest }) => finest + COARSE_LEVELS <= level) ? 'coarse_outline' : 'outline';
    const query = `SELECT t::DOUBLE, v FROM ${CACHE}.${table} WHERE ${this.within(range)} AND level >= ${level}`;
    const held = await heldOutline(this.sql, { table, series: this.series.key, range, level });
    const { times, values } = held ?? (await this.inTimeOrder(query));
    const parts: { times: Float64Array; values: Float64Array }[] = [];
    let next = 0;
    for (const span of [...direct, undefined]) {
      const end = span ? firstAtOrAfter(times, span.from) : times.length;
      parts.push({ times: times.subarray(next, end), values: values.subarray(next, end) });
      if (span) parts.push(await this.readNumbers(span));
      if (span) next = firstAtOrAfter(times, span.to);
    }
    const all = { times: joined(parts.map((part) => part.times)), values: joined(parts.map((part) => part.values)) };
    const kept = extremes(
      all.times,
      all.values,
      (time) => range.from + (Math.floor((time - range.from) * scale) + 1) / scale,
    );
    return this.withTexts(range, picked(all.times, kept), picked(all.values, kept), true);
  }

  override async spanOfPauses(range: TimeRange): Promise<TimeRange | undefined> {
    const blocks = await this.blocks();
    if (blocks.length === 0) return range;
    const pausing = touching(blocks, range).filter(hasLongPause);
    if (pausing.length === 0) return undefined;
    // In regular logging a long pause is a hole.
    if (!this.series.continuous && (await this.scan()).longestSilence < Infinity) return undefined;
    return clippedTo([rangeOf(pausing)], range)[0];
  }

  protected override async scan(): Promise<Rhythm> {
    const blocks = await this.blocks();
    if (blocks.length === 0) return super.scan();
    return rhythmOf(blocks, async (index) => (await this.readNumbers(rangeOf([blocks[index]!]))).times);
  }

  private blocks(): Promise<readonly Block[]> {
    const { sql, series } = this;
    return (this.allBlocks ??= READS_CACHE.get(sql)!().then((can) => (can ? readBlocks(sql, series.key) : [])));
  }

  private async turnsAt(blocks: readonly Block[], time: number): Promise<SamplePage> {
    const start = groupAt(blocks, time, BLOCKS_PER_FETCH);
    const own = blocks.slice(start, start + BLOCKS_PER_FETCH);
    if (own.some(({ turns }) => turns === 0)) return this.pageAt(time);
    const words = await this.wordsOf(own, 'turns');
    const page = unpackPage({
      from: start === 0 ? -Infinity : own[0]!.first,
      to: blocks[start + own.length]?.first ?? Infinity,
      blocks: own.map(({ first, last, turns }) => ({
        first,
        last,
        count: turns,
        words: words.get(first) ?? new Uint32Array(),
      })),
      before: null,
      after: null,
    });
    return page ? { ...page, ...withHoleEnds(page, (await this.reading()).holes) } : this.pageAt(time);
  }

  private async unpacked(page: PackedPage): Promise<SamplePage> {
    const { blocks, from, to, before, after } = page;
    return unpackPage(page) ?? { from, to, before, after, ...(await this.read(rangeOf(blocks))) };
  }

  /** The words are the caller's. `ahead` starts with `blocks`, and goes on with those that may be wanted next. */
  private async takePacked(blocks: Block[], ahead: Block[]): Promise<Uint32Array[]> {
    if (!FETCHED.has(this.sql)) FETCHED.set(this.sql, new Map());
    const fetched = FETCHED.get(this.sql)!;
    const { key } = this.series;
    const known = fetched.get(key);
    const found = known && blocks.every(({ first }) => known.has(first)) ? known : await this.wordsOf(ahead, 'samples');
    const taken = blocks.map(({ first }) => found.get(first) ?? new Uint32Array());
    for (const { first } of blocks) found.delete(first);
    fetched.delete(key);
    fetched.set(key, found);
    if (fetched.size > KEPT_FETCHES) fetched.delete(fetched.keys().next().value!);
    return taken;
  }

  /** By the first time of each block. */
  private wordsOf(blocks: Block[], column: PackedColumn): Promise<Map<number, Uint32Array>> {
    return this.sql.words(`SELECT t, ${column} FROM ${CACHE}.packed WHERE ${this.within(rangeOf(blocks))}`);
  }
}

/**
 * The parts of `range` that the outline at `level` cannot stand for: the chunks that its ends cut, and the blocks whose
 * outline is coarser. Nothing, where it would be of little help.
 */
function directSpans(inRange: readonly Block[], range: TimeRange, level: number): TimeRange[] | undefined {
  if (range.to - range.from > ENDLESS || !inRange.some(({ finest }) => finest <= level)) return undefined;
  const width = 2 ** level;
  const spans: TimeRange[] = [];
  const add = (from: number, to: number): void => {
    const last = spans.at(-1);
    if (last && from <= last.to) last.to = Math.max(last.to, Math.min(to, range.to));
    else spans.push({ from: Math.max(from, range.from), to: Math.min(to, range.to) });
  };
  if (inRange[0]!.first < range.from) add(range.from, Math.ceil(range.from / width) * width);
  const lastChunk = inRange.at(-1)!.last >= range.to ? Math.floor(range.to / width) * width : undefined;
  let directCount = 0;
  for (let index = 0; index < inRange.length; index++) {
    const { first, last, finest, count } = inRange[index]!;
    if (finest <= level) continue;
    directCount += count;
    if (first < (lastChunk ?? Infinity)) add(first, inRange[index + 1]?.first ?? last + 1);
  }
  if (lastChunk !== undefined) add(lastChunk, range.to);
  return spans.length > MOST_DIRECT_READS || directCount > 2 ** 22 ? undefined : spans;
}

function touching(blocks: readonly Block[], { from, to }: TimeRange): Block[] {
  return blocks.filter(({ first, last }) => first < to && last >= from);
}

function areMostlyPacked(blocks: readonly Block[]): boolean {
  return 2 * blocks.filter(({ turns }) => turns > 0).length > blocks.length;
}

function rangeOf(blocks: readonly { first: number; last: number }[]): TimeRange {
  return { from: blocks[0]!.first, to: blocks.at(-1)!.last + 1 };
}

function goodSample(found: Block['firstGood'] | undefined): GoodSample | null {
  return found ? { time: found[0], value: Number(found[1]) } : null;
}
