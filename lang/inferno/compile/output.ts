import type { Span } from '../../diagnostics.ts';

/** The cost of running a stretch of code once. */
interface Cost {
  steps: number;
  bytes: number;
  /** It calls something or holds a loop, so it may take any memory. */
  isOpenEnded?: boolean;
}

/** The code for whether an option holds something, and for what. */
export interface OptionParts {
  isSome: string;
  content: string;
}

/** In rounds, a power of two. */
const STRIP = 32;
/** Of any function but JavaScript's own. A loop calls the meter too. */
const CALL = /[\d\])]\(|meter\./;

/**
 * JavaScript under construction. Nothing from a script is ever written into it: variables are numbered, record fields
 * are positions, and texts and functions are reached through `constants`.
 */
export class Output {
  readonly constants: unknown[] = [];
  /** The places that `runtime.site` refers to. */
  readonly sites: Span[] = [];
  /** How many blocks and bindings of implicits are around this place. */
  depth = 0;
  private readonly lines: string[] = [];
  private readonly functionNames = new Map<unknown, string>();
  private readonly options = new Map<string, OptionParts>();
  private names = 0;
  private cost: Cost = { steps: 0, bytes: 0 };

  newName(): string {
    return `v${this.names++}`;
  }

  /** Whether `value` is a variable that was named before `other`. */
  isOlder(value: string, other: string): boolean {
    return Number(value.slice(1)) < Number(other.slice(1));
  }

  line(statement: string): void {
    this.cost.steps++;
    this.cost.isOpenEnded ||= CALL.test(statement);
    this.lines.push(statement);
  }

  /** Evaluates `expression` now, and gives the variable that holds it. `bytes` is what it allocates. */
  define(expression: string, bytes = 0): string {
    const name = this.newName();
    this.cost.bytes += bytes;
    this.line(`const ${name} = ${expression};`);
    return name;
  }

  /** Gives the variable of an option of a number. Where only its parts are used, V8 never boxes the number. */
  option(parts: OptionParts): string {
    const name = this.define(`${parts.isSome} ? ${parts.content} : null`);
    this.options.set(name, parts);
    return name;
  }

  partsOf(option: string): OptionParts {
    return this.options.get(option) ?? { isSome: `${option} !== null`, content: option };
  }

  /** Keeps this place for statements that are known only later. */
  laterLines(): (statement: string) => void {
    const index = this.lines.push('') - 1;
    return (statement) => (this.lines[index] += statement);
  }

  allocates(bytes: number): void {
    this.cost.bytes += bytes;
  }

  block(head: string, body: () => void): void {
    this.line(`${head} {`);
    this.depth++;
    body();
    this.depth--;
    this.line('}');
  }

  /** For code that may run many times: it begins by charging the meter for all of itself. */
  metered(site: Span, body: () => void): void {
    this.afterCharge(body, (cost) => this.charge(site, cost));
  }

  /** The same for round `index` of a loop, with `sweep` after the charge. Rounds that take no memory are charged in strips. */
  meteredRound(site: Span, index: string, sweep: string, body: () => void): void {
    this.afterCharge(body, (cost) =>
      cost.isOpenEnded || cost.bytes > 0
        ? `${this.charge(site, cost)} ${sweep}`
        : `if ((${index} & ${STRIP - 1}) === 0) { ${this.charge(site, { ...cost, steps: STRIP * cost.steps })} ${sweep} }`,
    );
  }

  /** For calls that take little memory, if any. */
  asLight(body: () => void): void {
    const { isOpenEnded } = this.cost;
    body();
    this.cost.isOpenEnded = isOpenEnded;
  }

  /** Says where the next failure belongs. */
  at(site: Span): void {
    this.line(this.siteStatement(site));
  }

  constant(value: unknown): string {
    return `constants[${this.constants.push(value) - 1}]`;
  }

  /** A function to call. It gets a variable of its own, so that V8 can inline it. */
  callable(implementation: (...args: never[]) => unknown): string {
    if (!this.functionNames.has(implementation)) this.functionNames.set(implementation, `f${this.functionNames.size}`);
    return this.functionNames.get(implementation)!;
  }

  /** The body of a function of `constants`, which gives a function of `runtime` and `inputs`. */
  finish(): string {
    const functions = [...this.functionNames].map(
      ([implementation, name]) => `const ${name} = ${this.constant(implementation)};`,
    );
    return [
      '"use strict";',
      ...functions,
      'return (runtime, inputs) => {',
      'const meter = runtime.meter;',
      ...this.lines,
      '};',
    ].join('\n');
  }

  private afterCharge(body: () => void, chargeFor: (cost: Cost) => string): void {
    const outer = this.cost;
    const cost = (this.cost = { steps: 1, bytes: 0 });
    const index = this.lines.push('') - 1;
    body();
    this.lines[index] = chargeFor(cost);
    this.cost = outer;
  }

  private charge(site: Span, { steps, bytes }: Cost): string {
    return `${this.siteStatement(site)} meter.work(${steps});${bytes > 0 ? ` meter.allocate(${bytes});` : ''}`;
  }

  private siteStatement({ from, to }: Span): string {
    return `runtime.site = ${this.sites.push({ from, to }) - 1};`;
  }
}
