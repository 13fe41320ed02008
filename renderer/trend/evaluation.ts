// The choices of step and resolution that the trend and the export offer.

const STEP_NAMES: Record<string, string> = {
  '1s': 'second',
  '10s': '10 seconds',
  '1m': 'minute',
  '5m': '5 minutes',
  '15m': '15 minutes',
  '1h': 'hour',
  '6h': '6 hours',
  '1d': 'day',
  '1w': 'week',
  '1mo': 'month',
};

export const STEPS = Object.entries(STEP_NAMES).map(([value, name]) => ({
  value,
  label: value,
  detail: `every ${name}`,
}));

/** "for each day". After a unit such as gpm, "per day" would mislead. */
export function perPeriod(every: string): string {
  return `for each ${STEP_NAMES[every] ?? every}`;
}

/** A resolution is a power of two, in seconds. */
export const RESOLUTIONS = Array.from({ length: 18 }, (_, power) => ({ value: 2 ** power, label: `${2 ** power} s` }));
