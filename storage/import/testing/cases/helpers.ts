// Made-up files in the layouts that historians, loggers and spreadsheets write, each with what it must give.
// A sample is "TIME VALUE": the time is UTC, and on 2024-03-15 unless it has a date; "!" is a bad sample.

export const lines = (...rows) => `${rows.join('\n')}\n`;
export const LEVEL = { Level: ['08:00 1.5', '09:00 2.5'] };
export const BOTH = { ...LEVEL, Flow: ['08:00 10', '09:00 20'] };
export const [T8, T9, T10] = ['2024-03-15 08:00', '2024-03-15 09:00', '2024-03-15 10:00'];

export const times = (first, second, more = {}) => ({
  text: lines('Time;Level', `${first};1.5`, `${second};2.5`),
  series: LEVEL,
  ...more,
});
export const qualities = (heading, good, bad, more = {}) => ({
  text: lines(`Tag,Time,Value,${heading}`, `A,${T8},1.5,${good}`, `A,${T9},2.5,${bad}`),
  series: { A: ['08:00 1.5', '09:00 !'] },
  ...more,
});
export const chicagoNight = (rows, series, more = {}) => ({
  zone: 'America/Chicago',
  text: lines('Tag,Time,Value', ...rows.map((row) => row.replace(' ', ',2024-11-03 ').replace(/ (?=\S+$)/, ','))),
  series: Object.fromEntries(Object.entries(series).map(([id, all]) => [id, all.map((one) => `2024-11-03T${one}`)])),
  ...more,
});

export const level = (...rows) => ({ text: lines(...rows), series: LEVEL });
