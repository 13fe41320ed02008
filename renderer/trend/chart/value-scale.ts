export interface ValueScale {
  min: number;
  max: number;
  interval: number;
}

/** Round bounds around the values, about `intervals` round intervals apart. */
export function valueScale({ min, max }: { min: number; max: number }, intervals: number): ValueScale {
  const size = Math.max(Math.abs(min), Math.abs(max));
  // A flat line, or one that differs only by rounding, would otherwise fill its lane with noise.
  if (max - min <= size * 1e-11) {
    return valueScale(size === 0 ? { min: 0, max: 1 } : { min: min - size / 10, max: max + size / 10 }, intervals);
  }
  const rough = (max - min) / intervals;
  const power = 10 ** Math.floor(Math.log10(rough));
  const interval = tidy([1, 2, 5, 10].find((multiple) => multiple * power >= rough * 0.8)! * power);
  return {
    min: tidy(Math.floor(min / interval) * interval),
    max: tidy(Math.ceil(max / interval) * interval),
    interval,
  };
}

/** With as many decimals as tell one tick from the next. */
export function tickLabel(value: number, { min, max, interval }: ValueScale): string {
  if (interval < 1e-7 || Math.max(-min, max) >= 1e12) return value === 0 ? '0' : tidy(value).toExponential();
  const decimals = Math.max(0, -Math.floor(Math.log10(interval) + 1e-9));
  return (value || 0).toLocaleString('en-US', { minimumFractionDigits: decimals, maximumFractionDigits: decimals });
}

function tidy(value: number): number {
  return Number(value.toPrecision(14));
}
