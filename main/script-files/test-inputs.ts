import { WeirError } from '#core/errors.ts';
import { firstAtOrAfter, type SampleSource, samplesOf } from '#core/samples.ts';
import { quoted } from '#core/text.ts';
import { printType, type Type, types } from '#lang/inferno/index.ts';
import type { TestInput, TestSeries } from '#lang/inferno/script-tests/index.ts';
import { Evaluator } from '../evaluation/evaluator.ts';
import type { InputPlan, StoredInput } from '../evaluation/protocol.ts';
import { checkAs } from '../parameters/check-as.ts';

interface Bound {
  type: Type;
  value: InputPlan;
}

/** Runs scripts on the data of one test, which reaches the worker by the same path as a project's. */
export class TestEvaluator extends Evaluator {
  private readonly sources = new Map<string, SampleSource>();

  /** `wanted` is the type that the script would take. */
  bind(name: string, input: TestInput, wanted: Type): Bound {
    if (input.kind === 'series') return this.bindSeries(name, input.series, wanted);
    if (input.kind === 'list') {
      const element = wanted.kind === 'array' ? wanted.element : wanted;
      const items = input.items.map((series, index) => this.bindSeries(`${name}[${index}]`, series, element));
      if (new Set(items.map(({ type }) => printType(type))).size > 1) {
        throw new WeirError(`The series of ${quoted(name)} must all hold numbers, or all hold text.`);
      }
      return { type: types.array(items[0]!.type), value: { kind: 'list', items: items.map(({ value }) => value) } };
    }
    const { source, type, implicits } = checkAs(input.expression, wanted);
    if (implicits.size > 0) throw new WeirError(`The constant ${quoted(name)} cannot depend on ?${[...implicits][0]}.`);
    return { type, value: { kind: 'expression', script: { id: quoted(name), source, inputs: new Map() } } };
  }

  protected override samplesOf({ id }: StoredInput): SampleSource {
    return this.sources.get(id)!;
  }

  /** A series with no good sample holds whatever the script wants. */
  private bindSeries(id: string, series: TestSeries, wanted: Type): Bound {
    const holds = series.holds ?? (printType(wanted) === 'series of text' ? 'text' : 'number');
    this.sources.set(id, sourceOf(series));
    return { type: types.series(holds === 'text' ? types.text : types.double), value: { kind: 'stored', id, holds } };
  }
}

function sourceOf(series: TestSeries): SampleSource {
  const { samples } = series;
  const times = samples.map(({ time }) => time);
  return {
    pageAt: async () => ({ ...samplesOf(samples), from: -Infinity, to: Infinity, before: null, after: null }),
    reduce: async ({ from, to }) => samplesOf(samples.slice(firstAtOrAfter(times, from), firstAtOrAfter(times, to))),
    neighbour: async (time, side) => samples[firstAtOrAfter(times, time) - (side === 'before' ? 1 : 0)],
    reading: async () => series.reading,
  };
}
