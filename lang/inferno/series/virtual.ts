import type { Checked } from '../check/checked.ts';
import type { Program } from '../compile/program.ts';
import { Fault, LimitFault, ScriptError, ScriptLimitError } from '../runtime/errors.ts';
import { listBytes } from '../runtime/meter.ts';
import type { Runtime } from '../runtime/runtime.ts';
import { isList, type Value } from '../runtime/values.ts';
import { Series, type Stamped } from './series.ts';
import type { Timeline } from './timeline.ts';
import { VirtualTimeline } from './virtual-timeline.ts';

/** When so many results are remembered, all are dropped. A text counts as one more for every 32 characters. */
const MEMO_SIZE = 50_000;
const SLIGHT_EXPRESSIONS = 40;

interface Memo {
  until: number | undefined;
  resolution: number;
  value: Value;
  /** Another result for the same `?now`. */
  next: Memo | undefined;
}

/** How many results for one `?now` are kept, since they are searched in a row. */
const MEMOS_PER_TIME = 8;

/** A script as a series. Its result must suit a virtual parameter (see `parameterElementType`). */
export function virtualSeries(
  program: Program,
  inputs: ReadonlyMap<string, Value>,
): Series & Pick<VirtualSeries, 'remember'> {
  return new VirtualSeries(program, inputs);
}

class VirtualSeries extends Series {
  readonly isPeriod: boolean;
  private stored: Timeline[] | undefined;
  private line: Timeline | undefined;
  private readonly sources: Series[];
  /** Running it again costs less than remembering its result. */
  private readonly isSlight: boolean;
  private readonly memos = new Map<number, Memo>();
  private memoSize = 0;

  constructor(
    private readonly program: Program,
    private readonly inputs: ReadonlyMap<string, Value>,
  ) {
    super();
    const { implicits, inputs: used } = program.checked;
    const seriesOf = (name: string): Series[] => seriesIn(inputs.get(name) ?? null);
    const isPeriod = (series: Series): boolean => series.isPeriod;
    this.sources = [...new Set(used.flatMap(({ name }) => seriesOf(name)))];
    this.isSlight = isSlight(program.checked) && !this.sources.some((source) => source instanceof VirtualSeries);
    this.isPeriod =
      implicits.has('until') || used.some(({ name, seesHostUntil }) => seesHostUntil && seriesOf(name).some(isPeriod));
  }

  chunkValue(time: number, runtime: Runtime): Value {
    this.refusePeriod();
    return this.evaluate(time, runtime);
  }

  valuesBetween(from: number, to: number, runtime: Runtime): Stamped[] {
    this.refusePeriod();
    const result: Stamped[] = [];
    for (const time of runtime.resolution === 1
      ? this.sampleTimes(from, to, runtime)
      : chunkStarts(from, to, runtime)) {
      const value = this.evaluate(time, runtime);
      if (value !== null) runtime.meter.append(result, [value, time], listBytes(2));
    }
    return result;
  }

  latestAtOrBefore(time: number, runtime: Runtime): Stamped | null {
    if (this.isPeriod && runtime.until === undefined) {
      throw new Fault(
        'This input describes a period, but `?until` has no value here. Bind it with `let ?until = … in`.',
      );
    }
    const value = this.evaluate(time, runtime);
    return value === null ? null : [value, time];
  }

  latestBefore(time: number, runtime: Runtime): Stamped | null {
    this.refusePeriod();
    return this.latestAtOrBefore(time - 1000, runtime);
  }

  sampleTimes(from: number, to: number, runtime: Runtime): number[] {
    const lists = this.sources.map((source) => source.sampleTimes(from, to, runtime));
    if (lists.length === 1) return lists[0]!;
    runtime.meter.newArray(lists.reduce((total, list) => total + list.length, 0));
    const times = lists.flat().sort((a, b) => a - b);
    return times.filter((time, index) => time !== times[index - 1]);
  }

  noteRead(from: number, to: number, carriesIn: boolean): void {
    for (const source of this.sources) source.noteRead(from, to, carriesIn);
  }

  timeline(): Timeline {
    this.refusePeriod();
    // The timeline keeps its own pages, and must not depend on the reader's resolution.
    return (this.line ??= new VirtualTimeline(
      this.program.checked,
      this.storedTimelines(),
      (time, { meter, zone, dayStart }) => {
        meter.work(10);
        const bytesBefore = meter.bytes;
        const value = this.valueOrGap(time, undefined, { resolution: 1, meter, zone, dayStart });
        meter.bytes = bytesBefore;
        if (typeof value === 'string') meter.newText(value.length);
        return value;
      },
    ));
  }

  storedTimelines(): Timeline[] {
    return (this.stored ??= [...new Set(this.sources.flatMap((source) => source.storedTimelines()))]);
  }

  private refusePeriod(): void {
    if (this.isPeriod) throw new Fault('This input describes a period, so only `latestValue` can read it.');
  }

  private evaluate(now: number, runtime: Runtime): Value {
    const { resolution, meter } = runtime;
    const until = this.isPeriod ? runtime.until : undefined;
    meter.work(10);
    for (let memo = this.isSlight ? undefined : this.memos.get(now); memo; memo = memo.next) {
      if (memo.until === until && memo.resolution === resolution) return memo.value;
    }
    const bytesBefore = meter.bytes;
    const value = this.valueOrGap(now, until, runtime);
    // The result is a single value, so all else that the script made is garbage.
    meter.bytes = bytesBefore;
    if (typeof value === 'string') meter.newText(value.length);
    if (!this.isSlight) this.remember(now, until, resolution, value);
    return value;
  }

  /** Also takes a result that the host worked out itself, so that scripts which read it need not. */
  remember(now: number, until: number | undefined, resolution: number, value: Value): void {
    let earlier = 0;
    for (let memo = this.memos.get(now); memo; memo = memo.next) earlier++;
    if (this.memoSize >= MEMO_SIZE) {
      this.memos.clear();
      this.memoSize = 0;
    }
    this.memoSize += 1 + (typeof value === 'string' ? value.length / 32 : 0);
    this.memos.set(now, { until, resolution, value, next: earlier < MEMOS_PER_TIME ? this.memos.get(now) : undefined });
  }

  private valueOrGap(
    now: number,
    until: number | undefined,
    { resolution, meter, zone, dayStart }: Pick<Runtime, 'resolution' | 'meter' | 'zone' | 'dayStart'>,
  ): Value {
    try {
      return this.program.run({ now, until, resolution, zone, dayStart, inputs: this.inputs }, meter);
    } catch (error) {
      // The span of the inner error belongs to another script, so the reader reports it at its own call.
      if (error instanceof ScriptLimitError) {
        throw new LimitFault(`In line ${error.position.line} of an input's script: ${error.reason}`);
      }
      if (error instanceof ScriptError) return null;
      throw error;
    }
  }
}

/** It is short, has no loop, and reads no window of a series. */
function isSlight({ types, targets }: Checked): boolean {
  const readsWindows = [...targets.values()].some((target) => target.kind === 'builtin' && target.module === 'Series');
  return types.size <= SLIGHT_EXPRESSIONS && !readsWindows && ![...types.values()].some(({ kind }) => kind === 'array');
}

function seriesIn(value: Value): Series[] {
  if (value instanceof Series) return [value];
  return isList(value) ? value.flatMap(seriesIn) : [];
}

function chunkStarts(from: number, to: number, { resolution, meter }: Runtime): number[] {
  const width = resolution * 1000;
  const first = Math.ceil(from / width);
  const length = Math.max(0, Math.floor(to / width) - first + 1);
  meter.newArray(length);
  return Array.from({ length }, (_, index) => (first + index) * width + 0);
}
