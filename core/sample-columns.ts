// Cutting, joining and searching `Samples`.

import { firstAtOrAfter, type GoodSample, type SamplePage, type Samples, type TimeRange } from './samples.ts';

export type Side = 'before' | 'after';

/** The rows in a range. They share their memory with `samples`. */
export function samplesIn({ times, values, texts, edges }: Samples, { from, to }: TimeRange): Samples {
  const first = firstAtOrAfter(times, from);
  const end = Math.max(first, firstAtOrAfter(times, to));
  const kept = new Map<number, string>();
  for (let index = first; texts.size > 0 && index < end; index++) {
    if (texts.has(index)) kept.set(index - first, texts.get(index)!);
  }
  return {
    times: times.subarray(first, end),
    values: values.subarray(first, end),
    texts: kept,
    edges: edges && new Set([...edges].filter((time) => from <= time && time < to)),
  };
}

/** A copy of the parts, one after another. */
export function joinSamples(parts: readonly Samples[]): Samples {
  const length = parts.reduce((sum, { times }) => sum + times.length, 0);
  const joined: Samples = { times: new Float64Array(length), values: new Float64Array(length), texts: new Map() };
  let offset = 0;
  for (const { times, values, texts } of parts) {
    joined.times.set(times, offset);
    joined.values.set(values, offset);
    for (const [index, text] of texts) joined.texts.set(offset + index, text);
    offset += times.length;
  }
  const edges = parts.flatMap((part) => [...(part.edges ?? [])]);
  return edges.length > 0 ? { ...joined, edges: new Set(edges) } : joined;
}

export function withoutEdges(page: SamplePage): SamplePage {
  if (!page.edges) return page;
  const cuts = [-Infinity, ...[...page.edges].sort((a, b) => a - b), Infinity];
  const parts = cuts.slice(1).map((to, index) => samplesIn(page, { from: cuts[index]! + 1, to }));
  return { ...page, edges: undefined, ...joinSamples(parts) };
}

/** The nearest good sample before `time`, or at or after it. `time` lies in the page, or at its end. */
export function goodBeside(page: SamplePage, time: number, side: Side): GoodSample | null {
  const { times, values, texts, edges } = page;
  const step = side === 'before' ? -1 : 1;
  for (let index = firstAtOrAfter(times, time) + Math.min(0, step); index >= 0 && index < times.length; index += step) {
    if (Number.isNaN(values[index]) || edges?.has(times[index]!)) continue;
    return { time: times[index]!, value: texts.get(index) ?? values[index]! };
  }
  return page[side];
}
