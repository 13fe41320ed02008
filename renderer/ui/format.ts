// Times and numbers as the window shows them, whatever the machine's zone and locale.

export { showExactTime, showTime, type TimePrecision } from '#core/time/labels.ts';

const SIGNIFICANT = new Intl.NumberFormat('en-US', { maximumSignificantDigits: 6 });
const WHOLE = new Intl.NumberFormat('en-US', { maximumFractionDigits: 0 });

/** Six significant digits, but never fewer than the whole part has. */
export function showNumber(value: number): string {
  const size = Math.abs(value);
  if (size === 0) return '0';
  if (size >= 1e15 || size < 1e-6) return value.toExponential(5).replace(/\.?0+e/, 'e');
  return (size >= 1e6 ? WHOLE : SIGNIFICANT).format(value);
}
