import { WeirError } from '#core/errors.ts';
import type { Conversion } from '#core/units.ts';
import {
  ScriptError,
  ScriptLimitError,
  check,
  compile,
  fromPlain,
  parameterElementType,
  printType,
  samplesAround,
  showValue,
  storedSeries,
  toJson,
  toPlain,
  virtualSeries,
  type Program,
  type RunOptions,
  type Series,
  type Trace,
  type Type,
  type Value,
} from '#lang/inferno/index.ts';
import { exactly } from '../series/converted.ts';
import type { PageCache } from './page-cache.ts';
import type { Calendar, InputPlan, Reads, ScriptPlan, Tasks } from './protocol.ts';
import { ScriptKeys } from './script-keys.ts';

const PROGRESS_INTERVAL_MS = 100;

/** One script often serves a whole fleet, with inputs of the same types, and the next job too: then its code is warm. */
const PROGRAMS = new Map<string, Program>();
const MOST_PROGRAMS = 200;

interface Loaded {
  program: Program;
  type: Type;
  inputs: Map<string, Value>;
}

/** Runs the tasks of one job inside a worker. Each script is compiled once, and each series is one value. */
export class Runner {
  private readonly scripts = new Map<number, Loaded>();
  private readonly stored = new Map<string, { id: string; series: Series }>();
  private readonly virtual = new Map<string, ReturnType<typeof virtualSeries>>();
  private readonly keys = new ScriptKeys();

  constructor(
    private readonly pages: PageCache,
    private readonly calendar: Calendar,
  ) {}

  points(
    { script, times, untils, resolution, isFinal }: Tasks['points']['task'],
    onProgress: (done: number) => void,
  ): Tasks['points']['result'] {
    const { program, type, inputs } = this.parameter(script);
    const values = new Float64Array(times.length).fill(NaN);
    const texts = new Map<number, string>();
    // Periods are few and costly, and other parameters often read the same ones next.
    const asInput = untils && !isFinal ? this.asSeries(script) : undefined;
    const { zone, dayStart } = this.calendar;
    let nextProgress = Date.now() + PROGRESS_INTERVAL_MS;
    times.forEach((now, index) => {
      try {
        const value = program.run({ now, until: untils?.[index], resolution, inputs, zone, dayStart });
        asInput?.remember(now, untils![index], resolution, value);
        const plain = toPlain(value, type);
        if (typeof plain === 'string') {
          values[index] = 0;
          texts.set(index, plain);
        } else if (Number.isFinite(Number(plain))) values[index] = Number(plain ?? NaN);
        else texts.set(index, `The result is ${plain}, as from a division by zero.`);
      } catch (error) {
        if (error instanceof ScriptLimitError) throw new WeirError(`${script.id}: ${error.message}`);
        if (!(error instanceof ScriptError)) throw error;
        texts.set(index, `Line ${error.position.line}: ${error.reason}`);
      }
      if (Date.now() < nextProgress) return;
      nextProgress = Date.now() + PROGRESS_INTERVAL_MS;
      onProgress(index + 1);
    });
    return { values, texts, reads: this.finish() };
  }

  once({ script, now, until, resolution, asserts, trace, limits }: Tasks['once']['task']): Tasks['once']['result'] {
    const { program, type, inputs } = this.load(script, { asserts });
    const options = { now, until, resolution, inputs, limits, ...this.calendar };
    const run = trace ? program.trace(options) : attempt(program, options);
    const outcome = run.error
      ? { error: run.error.diagnostic }
      : {
          value: toJson(run.value, type),
          text: showValue(run.value, type, { readable: true }),
          plain: parameterElementType(type) ? toPlain(run.value, type) : null,
        };
    const spans = [...this.stored.values()].flatMap(({ id, series }) => {
      const read = series.readSpan();
      return read ? { series: id, ...read } : [];
    });
    return { outcome, bindings: run.lets, spans, reads: this.finish() };
  }

  samples({ script, range, most }: Tasks['samples']['task']): Tasks['samples']['result'] {
    const line = this.asSeries(script).timeline();
    const samples = samplesAround(line, this.parameter(script).type, range, { most, ...this.calendar });
    return { samples, reading: line.knownTime().reading };
  }

  /** After its last task. */
  close(): void {
    this.pages.recycle(0);
  }

  private parameter(script: ScriptPlan): Loaded {
    const key = this.keys.of(script);
    if (!this.scripts.has(key)) this.scripts.set(key, this.load(script, { asserts: false }));
    return this.scripts.get(key)!;
  }

  private asSeries(script: ScriptPlan, conversion?: Conversion): ReturnType<typeof virtualSeries> {
    const { program, inputs } = this.parameter(script);
    const key = JSON.stringify([this.keys.of(script), conversion]);
    if (!this.virtual.has(key)) this.virtual.set(key, virtualSeries(converted(program, conversion), inputs));
    return this.virtual.get(key)!;
  }

  private load(script: ScriptPlan, options: { asserts: boolean }): Loaded {
    const given = [...script.inputs];
    const key = JSON.stringify([script.source, options, given.map(([name, { type }]) => [name, printType(type)])]);
    if (!PROGRAMS.has(key)) {
      if (PROGRAMS.size >= MOST_PROGRAMS) PROGRAMS.clear();
      const checked = check(script.source, { inputs: new Map(given.map(([name, { type }]) => [name, type])) });
      PROGRAMS.set(key, compile(checked, options));
    }
    const program = PROGRAMS.get(key)!;
    const inputs = new Map(given.map(([name, { type, value }]) => [name, this.valueOf(value, type)]));
    return { program, type: program.checked.type, inputs };
  }

  private valueOf(input: InputPlan, type: Type): Value {
    switch (input.kind) {
      case 'stored': {
        const key = JSON.stringify([input.id, input.conversion]);
        if (!this.stored.has(key)) {
          this.stored.set(key, { id: input.id, series: storedSeries(this.pages.pager(input), input.holds) });
        }
        return this.stored.get(key)!.series;
      }
      case 'virtual':
        return this.asSeries(input.script, input.conversion);
      case 'list':
        return input.items.map((item) => this.valueOf(item, type));
      case 'constant':
        return fromPlain(input.value, type);
      case 'expression':
        return this.constant(input.script);
    }
  }

  /** The planner has made sure that it reads no implicit, so any `?now` will do. */
  private constant(script: ScriptPlan): Value {
    const { program, inputs } = this.load(script, { asserts: false });
    try {
      return program.run({ now: 0, resolution: 1, inputs, ...this.calendar });
    } catch (error) {
      throw error instanceof ScriptError ? new WeirError(`${script.id}: ${error.reason}`) : error;
    }
  }

  /** Ends a task, and gives its look-ups. */
  private finish(): Reads[] {
    const reads: Reads[] = [];
    for (const { id, series } of this.stored.values()) {
      // Or each series of a fleet would keep a page that the cache has dropped.
      series.release();
      for (const count of series.lookups.values()) {
        if (count.lookups > 0) reads.push({ series: id, ...count });
        Object.assign(count, { lookups: 0, empty: 0 });
      }
    }
    this.pages.recycle();
    return reads;
  }
}

/** It stays the same script to its readers, so one that gives steps does so in any unit. */
function converted(program: Program, conversion: Conversion | undefined): Program {
  if (!conversion) return program;
  const convert = exactly(conversion);
  return {
    ...program,
    run(options, meter) {
      const value = program.run(options, meter);
      return value === null ? null : convert(Number(value));
    },
  };
}

function attempt(program: Program, options: RunOptions): Trace {
  try {
    return { value: program.run(options), lets: [] };
  } catch (error) {
    if (error instanceof ScriptError) return { error, lets: [] };
    throw error;
  }
}
