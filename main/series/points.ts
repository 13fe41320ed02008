import type { Sample } from '#core/samples.ts';

/**
 * Stored and computed values both travel as `Samples`. NaN with a text is a bad sample or a run-time error, and the
 * text is its reason; NaN with none is no value. Any other text is the value itself.
 */
export type ValueFormat = 'number' | 'bool' | 'text';

export type PointValue = number | boolean | string | null;

export function pointValue({ value, text }: Sample, format: ValueFormat): PointValue {
  if (Number.isNaN(value)) return null;
  return text ?? (format === 'bool' ? value !== 0 : value);
}

export function noValueAt(time: number): Sample {
  return { time, value: NaN, text: null };
}
