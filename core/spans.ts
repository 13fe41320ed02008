import type { TimeRange } from './samples.ts';

export function overlaps(a: TimeRange, b: TimeRange): boolean {
  return a.from < b.to && b.from < a.to;
}

/** The same time, in order, with the spans that overlap or touch joined. */
export function unionOf(spans: readonly TimeRange[]): TimeRange[] {
  const merged: TimeRange[] = [];
  for (const { from, to } of spans.toSorted((a, b) => a.from - b.from)) {
    const last = merged.at(-1);
    if (last && from <= last.to) last.to = Math.max(last.to, to);
    else merged.push({ from, to });
  }
  return merged;
}

/** From the first start to the last end. */
export function hull(spans: readonly TimeRange[]): TimeRange {
  return spans.reduce((all, { from, to }) => ({ from: Math.min(all.from, from), to: Math.max(all.to, to) }), {
    from: Infinity,
    to: -Infinity,
  });
}

/** What lies of each span inside `range`. */
export function clippedTo<Span extends TimeRange>(spans: readonly Span[], range: TimeRange): Span[] {
  return spans
    .map((span) => ({ ...span, from: Math.max(span.from, range.from), to: Math.min(span.to, range.to) }))
    .filter(({ from, to }) => from < to);
}

/** The time of `spans` that lies in none of `others`, in order. */
export function without(spans: readonly TimeRange[], others: readonly TimeRange[]): TimeRange[] {
  const cuts = unionOf(others);
  const left: TimeRange[] = [];
  let next = 0;
  for (const span of unionOf(spans)) {
    let { from } = span;
    for (; next < cuts.length && cuts[next]!.from < span.to; next++) {
      const cut = cuts[next]!;
      if (from < cut.from) left.push({ from, to: cut.from });
      from = Math.max(from, cut.to);
      if (cut.to > span.to) break;
    }
    if (from < span.to) left.push({ from, to: span.to });
  }
  return left;
}

/** `spans` outside `range`, and `inside` within it, in the order of time if both were. */
export function splicedSpans<Span extends TimeRange>(
  spans: readonly Span[],
  range: TimeRange,
  inside: readonly Span[],
): Span[] {
  return [
    ...clippedTo(spans, { from: -Infinity, to: range.from }),
    ...clippedTo(inside, range),
    ...clippedTo(spans, { from: range.to, to: Infinity }),
  ];
}
