import type { Span } from '../../diagnostics.ts';

/** The cost of running a stretch of code once. */
interface Cost {
  steps: number;
  bytes: number;
}

/**
 * JavaScript under construction. Nothing from a script is ever written into it: variables are numbered, record fields
 * are positions, and texts and functions are reached through `constants`.
 */
export class Output {
  readonly constants: unknown[] = [];
  /** The places that `runtime.site` refers to. */
  readonly sites: Span[] = [];
  private readonly lines: string[] = [];
  private readonly functionNames = new Map<unknown, string>();
  private names = 0;
  private cost: Cost = { steps: 0, bytes: 0 };

  newName(): string {
    return `v${this.names++}`;
  }

  line(statement: string): void {
    this.cost.steps++;
    this.lines.push(statement);
  }

  /** Evaluates `expression` now, and gives the variable that holds it. `bytes` is what it allocates. */
  define(expression: string, bytes = 0): string {
    const name = this.newName();
    this.cost.bytes += bytes;
    this.line(`const ${name} = ${expression};`);
    return name;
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
    body();
    this.line('}');
  }

  /** For code that may run many times: it begins by charging the meter for all of itself. */
  metered(site: Span, body: () => void): void {
    const outer = this.cost;
    const cost = (this.cost = { steps: 1, bytes: 0 });
    const index = this.lines.push('') - 1;
    body();
    const allocation = cost.bytes > 0 ? ` meter.allocate(${cost.bytes});` : '';
    this.lines[index] = `${this.siteStatement(site)} meter.work(${cost.steps});${allocation}`;
    this.cost = outer;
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

  private siteStatement({ from, to }: Span): string {
    return `runtime.site = ${this.sites.push({ from, to }) - 1};`;
  }
}
