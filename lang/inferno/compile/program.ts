import { WeirError } from '#core/errors.ts';
import { quoted } from '#core/text.ts';
import { lineAndColumn, type Span } from '../../diagnostics.ts';
import type { Checked } from '../check/checked.ts';
import { RUN_LIMITS, type RunLimits } from '../limits.ts';
import { toPlain } from '../runtime/convert.ts';
import { Fault, LimitFault, ScriptError, ScriptLimitError } from '../runtime/errors.ts';
import { Meter } from '../runtime/meter.ts';
import { Runtime } from '../runtime/runtime.ts';
import { showValue } from '../runtime/show.ts';
import { toResolution } from '../runtime/time.ts';
import type { Value } from '../runtime/values.ts';
import { baseName } from '../types/type.ts';
import { type GenerateOptions, Generator } from './generate.ts';

export interface RunOptions {
  /** Milliseconds since 1970, as is `until`. */
  now: number;
  until?: number;
  /** Seconds, which are rounded down to a power of two. The default is 1. */
  resolution?: number;
  /** A value for each of `checked.inputs`, of the type that it was checked with. It must not change between runs. */
  inputs?: ReadonlyMap<string, Value>;
  /** The name of the zone that `Local` goes by. The default is UTC. */
  zone?: string;
  /** The hour at which its days start. The default is midnight. */
  dayStart?: number;
  limits?: Partial<RunLimits>;
}

/** A `let` that was evaluated. Its span is that of its name. */
export interface TracedLet extends Span {
  /** An implicit has its `?`. */
  name: string;
  /** The last value, as short text for people. */
  value: string;
  /** The same for programs, where it is a finite number, a bool or a text. */
  plain?: number | boolean | string;
  /** How often it was evaluated. */
  count: number;
}

export type Trace = { lets: TracedLet[] } & ({ value: Value; error?: undefined } | { error: ScriptError });

/** A script that is compiled once and run for many times. */
export interface Program {
  readonly checked: Checked;
  /** Throws a `ScriptError`, or its subclass `ScriptLimitError`. A virtual input passes its reader's `meter`. */
  run(options: RunOptions, meter?: Meter): Value;
  /** As `run`, but slower: it also gives the `let`s in source order, as far as the script got, and returns its error. */
  trace(options: RunOptions): Trace;
}

const TRACE_LENGTH = 120;
/** In characters. Fusing takes time that grows with the square of a script's size. */
const LONGEST_FUSED = 20_000;

type Compiled = (runtime: Runtime, inputs: Value[]) => Value;

/** `checked` must be `ok`. Asserts run unless `asserts` is false, as it is for a virtual parameter. */
export function compile(checked: Checked, { asserts = true }: { asserts?: boolean } = {}): Program {
  const firstError = checked.diagnostics.find(({ severity }) => severity === 'error');
  if (firstError) {
    throw new WeirError(`Line ${lineAndColumn(checked.source, firstError.from).line}: ${firstError.message}`);
  }
  const plain = new Executable(checked, { asserts });
  const fused = canFuse(checked) ? new Executable(checked, { asserts, fuse: true }) : undefined;
  return {
    checked,
    run(options, meter) {
      if (!fused) return plain.run(options, meter);
      try {
        return fused.run(options, meter);
      } catch (error) {
        if (!(error instanceof ScriptError) || error instanceof ScriptLimitError) throw error;
        // Fused steps run early and in turns, so only the plain order tells which error comes first, if any does.
        return plain.run(options, meter);
      }
    },
    trace: (options) => trace(checked, asserts, options),
  };
}

/** `random` depends on the order of evaluation. */
function canFuse({ source, targets, types }: Checked): boolean {
  if (source.length > LONGEST_FUSED || ![...types.values()].some(({ kind }) => kind === 'array')) return false;
  return ![...targets.values()].some(({ kind, name }) => kind === 'builtin' && name === 'random');
}

function trace(checked: Checked, asserts: boolean, options: RunOptions): Trace {
  const lets = new Map<number, TracedLet>();
  const onLet = (index: number, value: Value): void => {
    const { name, definition, type } = executable.generator!.traced[index]!;
    const text = showValue(value, type, { maxLength: TRACE_LENGTH, readable: true });
    const isPlain =
      ['double', 'int', 'bool', 'text'].includes(baseName(type) ?? '') &&
      (typeof value !== 'number' || Number.isFinite(value));
    lets.set(index, {
      name,
      from: definition.from,
      to: definition.to,
      value: text,
      ...(isPlain ? { plain: toPlain(value, type)! } : {}),
      count: (lets.get(index)?.count ?? 0) + 1,
    });
  };
  const executable = new Executable(checked, { asserts, onLet });
  const inOrder = (): TracedLet[] => [...lets.values()].sort((a, b) => a.from - b.from);
  try {
    return { value: executable.run(options), lets: inOrder() };
  } catch (error) {
    if (error instanceof ScriptError) return { error, lets: inOrder() };
    throw error;
  }
}

class Executable {
  generator: Generator | undefined;
  private compiled: Compiled | undefined;
  /** Most runs have the inputs of the run before. */
  private bound: { inputs: RunOptions['inputs']; values: Value[] } | undefined;
  /** A script may fail at every one of a million times, so the line of each site is worked out once. */
  private readonly positions = new Map<Span, ScriptError['position']>();

  constructor(
    private readonly checked: Checked,
    private readonly options: GenerateOptions,
  ) {}

  run({ now, until, resolution = 1, inputs, zone = 'UTC', dayStart = 0, limits }: RunOptions, meter?: Meter): Value {
    const values = inputs && this.bound?.inputs === inputs ? this.bound.values : this.bind(inputs);
    meter ??= new Meter(limits ? { ...RUN_LIMITS, ...limits } : RUN_LIMITS);
    const runtime = new Runtime(now, until, toResolution(resolution), meter, zone, dayStart);
    try {
      return (this.compiled ??= this.build())(runtime, values);
    } catch (error) {
      throw this.located(error, runtime.site, now);
    }
  }

  private bind(inputs: RunOptions['inputs']): Value[] {
    const values = this.checked.inputs.map(({ name }) => {
      const value = inputs?.get(name);
      if (value === undefined) throw new WeirError(`The script's input ${quoted(name)} is not bound to anything.`);
      return value;
    });
    this.bound = { inputs, values };
    return values;
  }

  private build(): Compiled {
    const { output } = (this.generator = new Generator(this.checked, this.options));
    return (new Function('constants', output.finish()) as (constants: unknown[]) => Compiled)(output.constants);
  }

  private located(error: unknown, site: number, now: number): unknown {
    const overflowed = error instanceof RangeError && /call stack/.test(error.message);
    if (!overflowed && !(error instanceof Fault)) return error;
    const span = this.generator?.output.sites[site] ?? this.checked.ast;
    if (!this.positions.has(span)) this.positions.set(span, lineAndColumn(this.checked.source, span.from));
    const position = this.positions.get(span)!;
    if (overflowed) {
      return new ScriptLimitError(
        'Functions or expressions are nested too deeply to evaluate. Work on an array instead of a long chain of functions.',
        span,
        position,
        now,
      );
    }
    return new (error instanceof LimitFault ? ScriptLimitError : ScriptError)(error.message, span, position, now);
  }
}
