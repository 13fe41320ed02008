// A loop over evenly spaced times runs in strips. Where every round of it looks up one series at the round's time, the
// series gives the values of a whole strip at once, and the round only reads an array.

import type { Runtime } from '../runtime/runtime.ts';
import type { Series, Strip } from '../series/series.ts';
import type { Output } from './output.ts';

/** In rounds. With fewer than the least, asking for a strip costs more than it saves. */
const [LONGEST_STRIP, LEAST_STRIP] = [2048, 16];

/** The variables of a `Time.intervalEvery`. */
export interface Times {
  from: string;
  step: string;
  count: string;
}

/** For the values of a series: the variable of their array, which may be null, and the code for the round's place in it. */
export type StripOf = (series: string) => { strip: string; place: string } | undefined;

function stripOf(series: Series, from: number, step: number, count: number, runtime: Runtime): Strip | null {
  return count < LEAST_STRIP ? null : series.chunkValues(from, step, count, runtime);
}

/** `round` writes one round, with the variable of its place in the strip and that of its time. */
export function writeInStrips(
  output: Output,
  { from, step, count }: Times,
  round: (place: string, time: () => string, strips: StripOf) => void,
): void {
  const start = output.newName();
  output.block(`for (let ${start} = 0; ${start} < ${count}; ${start} += ${LONGEST_STRIP})`, () => {
    const length = output.define(`Math.min(${count} - ${start}, ${LONGEST_STRIP}) | 0`);
    const beforeRounds = output.laterLines();
    const afterRounds: string[] = [];
    const place = output.newName();
    output.block(`for (let ${place} = 0; ${place} < ${length}; ${place}++)`, () => {
      const { depth } = output;
      const strips: StripOf = (series) => {
        if (output.depth > depth || !output.isOlder(series, start)) return undefined;
        const [whole, strip] = [output.newName(), output.newName()];
        beforeRounds(
          `const ${whole} = ${output.callable(stripOf)}(${series}, ${from} + ${start} * ${step}, ${step}, ${length}, runtime);`,
        );
        beforeRounds(`const ${strip} = ${whole} && ${whole}.values;`);
        // Not before, since a round may fail.
        afterRounds.push(`if (${whole} !== null) ${series}.noteLookUps(${whole}, ${whole});`);
        return { strip, place };
      };
      round(place, () => output.define(`${from} + (${start} + ${place}) * ${step}`), strips);
    });
    for (const statement of afterRounds) output.line(statement);
  });
}
