import type { SeriesFilter } from '#storage/deploy/kept.ts';

export const SERIES_FIELDS = [
  ...['externalId', 'name', 'description', 'unit', 'unitExternalId', 'metadata', 'isString', 'isStep'],
  ...['id', 'dataSetId', 'assetId', 'assetRootId', 'createdTime', 'lastUpdatedTime'],
] as const;

export type SeriesFields = Partial<Record<(typeof SERIES_FIELDS)[number], unknown>>;

interface Test {
  property: string[];
  value?: unknown;
  values?: unknown[];
  gt?: unknown;
  gte?: unknown;
  lt?: unknown;
  lte?: unknown;
}

/** A test on a value that is absent is false, so its `not` is true. */
export function passes(filter: SeriesFilter, series: SeriesFields): boolean {
  if ('and' in filter) return filter.and.every((part) => passes(part, series));
  if ('or' in filter) return filter.or.some((part) => passes(part, series));
  if ('not' in filter) return !passes(filter.not, series);
  const [name, test] = Object.entries(filter)[0] as [string, Test];
  const held = valuesAt(series, test.property);
  const has = (wanted: unknown): boolean => held.some((value) => String(value) === String(wanted));
  switch (name) {
    case 'exists':
      return held.length > 0;
    case 'equals':
      return has(test.value);
    case 'prefix':
      return held.some((value) => String(value).startsWith(String(test.value)));
    case 'search':
      return held.some((value) =>
        wordsOf(test.value).every((start) => wordsOf(value).some((one) => one.startsWith(start))),
      );
    case 'containsAll':
      return held.length > 0 && test.values!.every(has);
    case 'range':
      return held.some((value) => isInRange(value, test));
    default:
      return test.values!.some(has);
  }
}

/** `[metadata]` alone stands for all of its values. Its keys ignore case. */
function valuesAt(series: SeriesFields, [field, key]: string[]): unknown[] {
  const value = series[field as keyof SeriesFields] ?? [];
  if (field !== 'metadata') return [value].flat();
  const entries = Object.entries(value);
  return entries
    .filter(([name]) => key === undefined || name.toLowerCase() === key.toLowerCase())
    .map(([, one]) => one);
}

function isInRange(value: unknown, { gt, gte, lt, lte }: Test): boolean {
  const order = (bound: unknown): number => {
    if (typeof bound === 'number') return String(value).trim() === '' ? NaN : Number(value) - bound;
    return String(value) < String(bound) ? -1 : String(value) > String(bound) ? 1 : 0;
  };
  const holds = (bound: unknown, test: (sign: number) => boolean): boolean => bound === undefined || test(order(bound));
  return holds(gt, (n) => n > 0) && holds(gte, (n) => n >= 0) && holds(lt, (n) => n < 0) && holds(lte, (n) => n <= 0);
}

function wordsOf(value: unknown): string[] {
  return (
    String(value)
      .toLowerCase()
      .match(/[\p{L}\p{N}]+/gu) ?? []
  );
}
