import { storedSeries, types } from '../index.ts';

export const BAD = Symbol('bad sample');

/** `samples` is `[[milliseconds, value or BAD], …]` in time order. Pages are cut at `borders`. It is known up to its last sample. */
export function pagerOf(samples, borders = [], reading = {}) {
  const good = samples.filter(([, value]) => value !== BAD).map(([time, value]) => ({ time, value }));
  const pager = {
    requests: 0,
    reading: () => ({
      step: samples.some(([, value]) => typeof value === 'string'),
      holes: [{ from: samples.at(-1)?.[0] ?? 0, to: Infinity, reason: 'The end' }],
      maxGap: Infinity,
      rollover: null,
      ...reading,
    }),
    pageAt(time) {
      pager.requests++;
      const from = Math.max(...borders.filter((border) => border <= time));
      const to = Math.min(...borders.filter((border) => border > time));
      const held = samples.filter(([at]) => at >= from && at < to);
      const numberOf = (value) => (value === BAD ? NaN : typeof value === 'string' ? 0 : value);
      const textOf = (value) => (value === BAD ? 'I/O Timeout' : value);
      return {
        from,
        to,
        times: Float64Array.from(held, ([at]) => at),
        values: Float64Array.from(held, ([, value]) => numberOf(value)),
        texts: new Map(held.map(([, value], i) => [i, textOf(value)]).filter(([, text]) => typeof text === 'string')),
        before: good.findLast((sample) => sample.time < from) ?? null,
        after: good.find((sample) => sample.time >= to) ?? null,
      };
    },
  };
  return pager;
}

/** An input for `attempt`, from `{ seconds: value }`. */
export function seriesInput(bySecond, borders = []) {
  const samples = Object.entries(bySecond)
    .map(([seconds, value]) => [Number(seconds) * 1000, value])
    .sort(([a], [b]) => a - b);
  const isText = samples.some(([, value]) => typeof value === 'string');
  const pager = pagerOf(
    samples,
    borders.map((seconds) => seconds * 1000),
  );
  return {
    type: types.series(isText ? types.text : types.double),
    value: storedSeries(pager, isText ? 'text' : 'number'),
    pager,
  };
}
