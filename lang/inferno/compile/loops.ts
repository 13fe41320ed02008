// Writes the loop of a comprehension, or of several steps that were fused.

import type { Binder, Checked } from '../check/checked.ts';
import { adder } from '../prelude/arithmetic.ts';
import { rangeLength } from '../prelude/array.ts';
import { intervalCount } from '../prelude/time.ts';
import { addInts } from '../runtime/int.ts';
import { listBytes } from '../runtime/meter.ts';
import { contentOf } from '../runtime/values.ts';
import { Slides } from '../series/slide.ts';
import type { Expr, ExprOf, Identifier } from '../syntax/ast.ts';
import { baseName, partsOf } from '../types/type.ts';
import type { Flow, Reader } from './fusion.ts';
import { LookUps } from './look-ups.ts';
import type { Output } from './output.ts';
import { type Sliding, slidingOf } from './sliding.ts';
import { type FoldKind, isFold, preludeCall, type Step } from './steps.ts';
import { type Times, writeInStrips } from './strips.ts';
import { columnsBetween } from './support.ts';

/** What a loop needs of the generator. */
export interface LoopHost {
  output: Output;
  checked: Checked;
  lookUps: LookUps | undefined;
  value(expr: Expr): string;
  bind(name: Identifier, variable: string): void;
  variableOf(binder: Binder): string;
  /** Evaluates a function now, and gives what writes a call of it. */
  callee(expr: Expr, arity: number): (args: string[]) => string;
}

/** Writes the code that takes one element. */
type Take = (item: string) => void;

type Elements = Times | { count: string; at(index: string): string };

/** These give their elements one by one, with no array. */
const SOURCES: Record<string, (output: Output, args: string[]) => Elements> = {
  'Time.intervalEvery': (output, [step, from, to]) => ({
    count: output.define(`${output.callable(intervalCount)}(${step}, ${from}, ${to}, runtime)`),
    from: from!,
    step: step!,
  }),
  'Array.range': range,
  'Base...': range,
  'Base.zip': (output, [left, right]) => ({
    count: output.define(`Math.min(${left}.length, ${right}.length)`),
    at: (index) => output.define(`[${left}[${index}], ${right}[${index}]]`, listBytes(2)),
  }),
  'TachDB.valuesBetween': (output, args) => {
    const columns = output.define(`${output.callable(columnsBetween)}(${args.join(', ')}, runtime)`);
    const [values, times] = ['values', 'times'].map((name) => output.define(`${columns}.${name}`));
    return {
      count: `${times}.length`,
      at: (index) => output.define(`[${values}[${index}], ${times}[${index}]]`, listBytes(2)),
    };
  },
};

function range(output: Output, [first, last]: string[]): Elements {
  return {
    count: output.define(`${output.callable(rangeLength)}(${first}, ${last}, runtime)`),
    at: (index) => output.define(`${output.callable(addInts)}(${first}, ${index})`),
  };
}

export function isSource(expr: Expr, checked: Checked): boolean {
  return Object.hasOwn(SOURCES, preludeCall(expr, checked)?.name ?? '');
}

export class LoopWriter {
  private readonly output: Output;
  /** The code for each result, to be evaluated after the loop. */
  private readonly results = new Map<Expr, string>();
  /** The variables that carry something from one round to the next, which is all the memory that the loop holds. */
  private readonly held: string[] = [];
  /** In a loop that slides, the variable that says whether its sums are exact. */
  private areExact: string | undefined;

  constructor(
    private readonly host: LoopHost,
    private readonly fuses: boolean,
  ) {
    this.output = host.output;
  }

  /** Gives the variable of each expression in the flow. */
  write(flow: Flow, site: Expr): Map<Expr, string> {
    const elements = this.elementsOf(flow.expr);
    const sliding = 'step' in elements ? slidingOf(flow, this.host.checked) : undefined;
    if (sliding) this.slide(elements as Times, sliding, site, flow);
    else this.each(elements, site, this.taker(flow));
    return new Map([...this.results].map(([expr, code]) => [expr, this.output.define(code)]));
  }

  private elementsOf(expr: Expr): Elements {
    const { host, output } = this;
    if (this.fuses && isSource(expr, host.checked)) {
      const { name, args } = preludeCall(expr, host.checked)!;
      const values = args.map((argument) => host.value(argument));
      output.at(expr);
      return SOURCES[name]!(output, values);
    }
    const array = host.value(expr);
    return { count: `${array}.length`, at: (index) => output.define(`${array}[${index}]`) };
  }

  private each(elements: Elements, site: Expr, take: Take): void {
    const { output } = this;
    const loop = output.define('meter.loop()');
    const sweep = `if (meter.bytes > ${loop}.nextSweep) ${loop}.sweep([${this.held.join(', ')}]);`;
    if ('step' in elements) {
      return writeInStrips(output, elements, (place, timeOf, strips) =>
        output.meteredRound(site, place, sweep, () => {
          const time = timeOf();
          this.host.lookUps?.strips.set(time, strips);
          take(time);
        }),
      );
    }
    const index = output.newName();
    output.block(`for (let ${index} = 0; ${index} < ${elements.count}; ${index}++)`, () =>
      output.meteredRound(site, index, sweep, () => take(elements.at(index))),
    );
  }

  private slide({ from, step, count }: Times, { series, given, readsChunks }: Sliding, site: Expr, flow: Flow): void {
    const { host, output, held } = this;
    const areExact = (this.areExact = output.newName());
    output.line(`let ${areExact};`);
    const take = this.taker(flow);
    const lists = [series, given].map((binders) => `[${binders.map((binder) => host.variableOf(binder)).join(', ')}]`);
    const slides = output.constant(new Slides(readsChunks));
    const slide = output.define(`${slides}.begin(${[from, step, count, ...lists].join(', ')}, runtime)`);
    const outer = host.lookUps;
    output.block('do', () => {
      output.line(`${areExact} = true; ${held.map((sum) => `${sum} = 0;`).join(' ')}`);
      // Those of each part are counted before the next.
      const lookUps = (host.lookUps = new LookUps(output));
      this.each({ from: output.define(`${slide}.from`), step, count: output.define(`${slide}.count`) }, site, take);
      lookUps.finish();
    });
    host.lookUps = outer;
    output.line(`while (${slide}.take([${held.join(', ')}], ${areExact}));`);
    held.forEach((sum, index) => output.line(`${sum} = ${slide}.totals[${index}];`));
  }

  /** Whole numbers of 24 bits add up exactly, however long the array. */
  private noteAdding(item: string): string {
    return this.areExact ? ` if (Number(${item}) !== Number(${item}) << 8 >> 8) ${this.areExact} = false;` : '';
  }

  private taker({ expr, isKept, readers }: Flow): Take {
    const takers = readers.map((reader) => this.reader(reader));
    if (isKept) {
      const array = this.variable('[]');
      this.results.set(expr, array);
      takers.push((item) => {
        this.output.at(expr);
        this.output.line(`meter.append(${array}, ${item});`);
      });
    } else this.results.set(expr, 'undefined');
    return (item) => takers.forEach((take) => take(item));
  }

  private reader({ step, flow }: Reader): Take {
    if (isFold(step)) return this.fold(step);
    const { host, output } = this;
    const call = step.kind === 'map' || step.kind === 'filter' ? host.callee(step.operands[0]!, 1) : undefined;
    const next = this.taker(flow);
    switch (step.kind) {
      case 'map':
        return (item) => next(call!([item]));
      case 'filter':
        return (item) => output.block(`if (${call!([item])})`, () => next(item));
      case 'keepSomes': {
        const mayBeNone = ['option', 'variable'].includes(partsOf(host.checked.types.get(step.expr)!)[0]!.kind);
        return (item) =>
          output.block(`if (${output.partsOf(item).isSome})`, () =>
            next(mayBeNone ? output.define(`${output.callable(contentOf)}(${item})`) : output.partsOf(item).content),
          );
      }
      default:
        return this.comprehension(step.expr as ExprOf<'comprehension'>, 0, next);
    }
  }

  private comprehension(expr: ExprOf<'comprehension'>, depth: number, next: Take): Take {
    const { host, output } = this;
    return (item) => {
      host.bind(expr.generators[depth]!.name, item);
      const inner = expr.generators[depth + 1];
      if (inner) this.each(this.elementsOf(inner.value), expr, this.comprehension(expr, depth + 1, next));
      else if (expr.condition) output.block(`if (${host.value(expr.condition)})`, () => next(host.value(expr.body)));
      else next(host.value(expr.body));
    };
  }

  private fold({ kind, expr, use, operands }: Step & { kind: FoldKind }): Take {
    const { host, output } = this;
    if (kind === 'reduce') {
      const combine = host.callee(operands[0]!, 2);
      const start = host.value(operands[1]!);
      const type = host.checked.types.get(expr)!;
      if (type.kind === 'tuple') {
        // Held apart, its items need no new tuple in each round.
        const items = type.items.map((_, index) => this.variable(`${start}[${index}]`));
        this.results.set(expr, `[${items.join(', ')}]`);
        return (item) => {
          const next = combine([output.define(`[${items.join(', ')}]`), item]);
          items.forEach((variable, index) => output.line(`${variable} = ${next}[${index}];`));
        };
      }
      const result = this.variable(start);
      this.results.set(expr, result);
      // A function that the script makes in one round must keep that round's value.
      return (item) => output.line(`${result} = ${combine([output.define(result), item])};`);
    }
    if (kind === 'sum') {
      const type = baseName(host.checked.typeArguments.get(use)![0]!);
      const total = this.variable(type === 'word64' ? '0n' : '0');
      this.results.set(expr, total);
      if (type === 'double') return (item) => output.line(`${total} += Number(${item});${this.noteAdding(item)}`);
      return (item) =>
        output.line(`${total} = ${output.callable(adder(type))}(${total}, ${item});${this.noteAdding(item)}`);
    }
    const count = this.variable('0');
    const value = this.variable('0');
    const unlessEmpty = (code: string): string => `${count} === 0 ? null : ${code}`;
    const [result, update] = {
      length: [count, () => ''] as const,
      average: [
        unlessEmpty(`${value} / ${count}`),
        (item: string) => `${value} += Number(${item});${this.noteAdding(item)}`,
      ] as const,
      minimum: [
        unlessEmpty(value),
        (item: string) => `if (${count} === 0 || !(${value} <= ${item})) ${value} = ${item};`,
      ] as const,
      maximum: [
        unlessEmpty(value),
        (item: string) => `if (${count} === 0 || ${value} <= ${item}) ${value} = ${item};`,
      ] as const,
    }[kind];
    this.results.set(expr, result);
    return (item) => output.line(`${update(item)} ${count}++;`);
  }

  private variable(start: string): string {
    const name = this.output.newName();
    this.output.line(`let ${name} = ${start};`);
    this.held.push(name);
    return name;
  }
}
