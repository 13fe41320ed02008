import { firstAtOrAfter } from '#core/samples.ts';
import { KnownTime } from '#core/segments.ts';
import { unionOf } from '#core/spans.ts';
import type { Checked } from '../check/checked.ts';
import type { Runtime } from '../runtime/runtime.ts';
import type { Value } from '../runtime/values.ts';
import type { Expr } from '../syntax/ast.ts';
import { baseName, parameterElementType } from '../types/type.ts';
import type { Timeline, TrackPage } from './timeline.ts';

/** A page holds up to this many samples of each input, so that a short window costs few evaluations. */
const BLOCK = 256;
const KEPT_PAGES = 64;

/**
 * A script at the sample times of the stored series behind it. It is unknown from a bad sample or a hole in any of
 * them until the next good sample of any, where the script is asked again.
 */
export class VirtualTimeline implements Timeline {
  /** The most recently used first. */
  private readonly pages: TrackPage[] = [];
  private known: KnownTime | undefined;

  constructor(
    private readonly checked: Checked,
    private readonly sources: readonly Timeline[],
    private readonly evaluate: (time: number, runtime: Runtime) => Value,
  ) {}

  pageAt(time: number, runtime: Runtime): TrackPage {
    const position = this.pages.findIndex(({ from, to }) => from <= time && time < to);
    if (position !== 0) {
      this.pages.unshift(position < 0 ? this.makePage(time, runtime) : this.pages.splice(position, 1)[0]!);
      this.pages.splice(KEPT_PAGES);
    }
    return this.pages[0]!;
  }

  knownTime(): KnownTime {
    if (this.known) return this.known;
    const readings = this.sources.map((source) => source.knownTime().reading);
    const isDouble = baseName(parameterElementType(this.checked.type)!) === 'double';
    return (this.known = new KnownTime({
      step: !isDouble || givesConstants(this.checked.ast) || readings.every(({ step }) => step),
      holes: readings.flatMap(({ holes }) => holes).sort((a, b) => a.from - b.from),
      maxGap: Math.min(...readings.map(({ maxGap }) => maxGap)),
      rollover: null,
      ...(readings.some(({ seams }) => seams) && {
        seams: readings.flatMap(({ seams = [] }) => seams).sort((a, b) => a - b),
        holds: unionOf(readings.flatMap(({ holds = [] }) => holds)),
      }),
    }));
  }

  private makePage(time: number, runtime: Runtime): TrackPage {
    const pages = this.sources.map((source) => source.pageAt(time, runtime));
    const blocks = pages.map((page) => blockAt(page, time));
    const from = Math.max(...blocks.map((block) => block.from));
    const to = Math.min(...blocks.map((block) => block.to));

    const isGoodAt = new Map<number, boolean>();
    for (const { times, values } of pages) {
      for (let index = firstAtOrAfter(times, from); index < times.length && times[index]! < to; index++) {
        isGoodAt.set(times[index]!, isGoodAt.get(times[index]!) || !Number.isNaN(values[index]));
      }
    }
    const times = Float64Array.from(isGoodAt.keys()).sort();
    const texts = new Map<number, Value>();
    const values = times.map((at, index) => {
      const value = isGoodAt.get(at) ? this.evaluate(at, runtime) : null;
      if (typeof value === 'number') return Number.isFinite(value) ? value : NaN;
      if (value === null) return NaN;
      texts.set(index, value);
      return 0;
    });
    const isLogged = (at: number): boolean =>
      pages.some((page) => page.times[firstAtOrAfter(page.times, at)] === at && !page.edges?.has(at));
    const edges = pages.flatMap((page) => [...(page.edges ?? [])]).filter((at) => isGoodAt.has(at) && !isLogged(at));
    return { from, to, times, values, texts, ...(edges.length > 0 && { edges: new Set(edges) }) };
  }
}

function blockAt({ times, from, to }: TrackPage, time: number): { from: number; to: number } {
  const after = firstAtOrAfter(times, time);
  const row = Math.max(0, times[after] === time ? after : after - 1);
  const first = row - (row % BLOCK);
  return { from: first === 0 ? from : times[first]!, to: times[first + BLOCK] ?? to };
}

/** Every result is a number that is written out, as in `if … then 1.0 else 0.0`: a state, with nothing in between. */
function givesConstants(expr: Expr): boolean {
  switch (expr.kind) {
    case 'integer':
    case 'double':
    case 'none':
      return true;
    case 'some':
      return givesConstants(expr.value);
    case 'group':
      return givesConstants(expr.inner);
    case 'prefix':
      return givesConstants(expr.operand);
    case 'block':
      return givesConstants(expr.body);
    case 'if':
      return expr.branches.every(({ value }) => givesConstants(value)) && givesConstants(expr.otherwise);
    case 'match':
      return expr.arms.every(({ body }) => givesConstants(body));
    default:
      return false;
  }
}
