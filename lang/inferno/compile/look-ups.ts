// `valueAt` inside a loop. Where the series has a table of means, the loop reads it by itself, with all that it needs
// in local variables, and tells the series afterwards what it read.

import type { ChunkMeans } from '#core/samples.ts';
import type { Series } from '../series/series.ts';
import type { OptionParts, Output } from './output.ts';
import type { StripOf } from './strips.ts';

function tableOf(series: Series, resolution: number): ChunkMeans {
  return series.lastTable(resolution);
}

function report(
  series: Series | null,
  table: ChunkMeans,
  hits: number,
  empty: number,
  low: number,
  high: number,
): void {
  if (hits > 0) series!.noteLookUps(table, { hits, empty, low, high });
}

export class LookUps {
  /** By the variable of a round's time. */
  readonly strips = new Map<string, StripOf>();
  private readonly declare: (statement: string) => void;
  private readonly reports: string[] = [];

  /** Make it before the loop. */
  constructor(private readonly output: Output) {
    this.declare = output.laterLines();
  }

  /** Of a series of doubles. `call` writes the ordinary way, and gives its variable. */
  valueAt(series: string, time: string, call: () => string): string {
    const { output } = this;
    const parts = { isSome: output.newName(), content: output.newName() };
    const { isSome, content } = parts;
    output.line(`let ${isSome} = true, ${content} = 0;`);
    const alone = (): void => this.lookUp(series, time, call, parts);
    const { strip, place } = this.strips.get(time)?.(series) ?? {};
    if (strip) {
      output.line(`if (${strip} !== null) { ${content} = ${strip}[${place}]; ${isSome} = ${content} === ${content}; }`);
      output.block('else', alone);
    } else alone();
    return output.option(parts);
  }

  /** Call it after the loop. */
  finish(): void {
    for (const statement of this.reports) this.output.line(statement);
  }

  private lookUp(series: string, time: string, call: () => string, { isSome, content }: OptionParts): void {
    const { output } = this;
    const [owner, table, resolution, width, first, length, means, hits, empty, low, high] = Array.from(
      { length: 11 },
      () => output.newName(),
    );
    const fresh = `${hits} = 0, ${empty} = 0, ${low} = ${2 ** 29}, ${high} = 0`;
    this.declare(
      `let ${owner} = null, ${table} = null, ${means} = null, ${resolution} = 0, ${width} = 1, ${first} = 0, ${length} = 0, ${fresh};`,
    );
    const flush = `${output.callable(report)}(${owner}, ${table}, ${hits}, ${empty}, ${low}, ${high});`;
    this.reports.push(flush);

    const offset = output.define(`Math.floor(${time} / ${width}) - ${first}`);
    output.block(
      `if (${offset} >= 0 && ${offset} < ${length} && ${series} === ${owner} && runtime.resolution === ${resolution})`,
      () => {
        const index = output.define(`${offset} | 0`);
        output.line(`${content} = ${means}[${index}];`);
        output.line(`${hits}++; if (${index} < ${low}) ${low} = ${index}; if (${index} > ${high}) ${high} = ${index};`);
        output.line(`if (${content} !== ${content}) { ${isSome} = false; ${empty}++; }`);
      },
    );
    const byCall = (): void => {
      output.line(`${flush} ${fresh};`);
      const found = call();
      output.line(`${isSome} = ${found} !== null; ${content} = +${found};`);
      output.line(
        `${owner} = ${series}; ${resolution} = +runtime.resolution; ${table} = ${output.callable(tableOf)}(${owner}, ${resolution});`,
      );
      output.line(
        `${means} = ${table}.means; ${length} = ${means}.length; ${width} = +${table}.width; ${first} = +${table}.first;`,
      );
    };
    output.block('else', () => output.asLight(byCall));
  }
}
