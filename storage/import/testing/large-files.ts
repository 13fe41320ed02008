// Simulated exports with enough rows to be read in bulk, and with oddities far down in them.

import fc from 'fast-check';
import { DateTime } from 'luxon';

const written = (format) => (time) => [time.toFormat(format)];
/** Headings, and the cells under them. */
const TIMES = {
  iso: [['Time'], written('yyyy-MM-dd HH:mm:ss.SSS')],
  microseconds: [['Time'], (time, noise) => [`${time.toFormat('yyyy-MM-dd HH:mm:ss.SSS')}${noise(10)}01`]],
  offset: [['Time'], written("yyyy-MM-dd'T'HH:mm:ssZZ")],
  abbreviation: [['Time'], written('dd-LLL-yy HH:mm:ss ZZZZ')],
  monthFirst: [['Time'], written('M/d/yyyy h:mm:ss a')],
  dayFirst: [['Time'], written('dd/MM/yyyy HH:mm')],
  inHeading: [['Time (UTC)'], (time) => [time.toUTC().toFormat('dd.MM.yyyy HH:mm:ss')]],
  parted: [['Date', 'Time', 'Millitm'], (time) => time.toFormat('MM/dd/yyyy HH:mm:ss S').split(' ')],
  epoch: [['Time'], (time) => [String(time.toMillis())]],
  serial: [['Time'], (time) => [((time.toMillis() + time.offset * 60_000) / 86_400_000 + 25_569).toFixed(9)]],
};

const ODD_VALUES =
  '|| |-0|+7|1e3|2.5E-07| 4 |.5|5.|0.12345678901234567|-999|9999|1e31|1e999|NaN|Bad|oops|On|1_0|3 kW'.split('|');

/** Each changes the rows in one place. */
const FLAWS = {
  none: () => undefined,
  'a repeated row': (rows, at) => rows.splice(at, 0, rows[at].with(-1, '8')),
  'a late row': (rows, at) => rows.push(...rows.splice(at, 1)),
  'a pause': (rows, at) => rows.splice(at, 90),
  'no time': (rows, at) => (rows[at] = rows[at].with(0, '2024-13-45 10:00:00')),
  'a cell too many': (rows, at) => rows[at].push('1'),
  'new headings': (rows, at) => rows.splice(at, 0, [], rows[0].with(-1, 'Other')),
  'a spaced cell': (rows, at) => rows.slice(at).forEach((row) => (row[row.length - 3] += ' ')),
};

export const largeFile = fc.noBias(
  fc.record({
    layout: fc.constantFrom('wide', 'long', 'longByTag', 'pairs'),
    time: fc.constantFrom(...Object.keys(TIMES)),
    // The clocks of Chicago change about ten days after the first two.
    start: fc.constantFrom('2024-10-24', '2024-02-29', '2024-06-01'),
    newestFirst: fc.boolean(),
    hasQuality: fc.boolean(),
    isContinental: fc.boolean(),
    quoteAll: fc.boolean(),
    lineEnd: fc.constantFrom('\n', '\r\n'),
    flaw: fc.oneof(fc.constant('none'), fc.constantFrom(...Object.keys(FLAWS).slice(1))),
    choices: fc.record({ fillAsBad: fc.boolean(), uncertainAsGood: fc.boolean() }),
    seed: fc.integer({ min: 1, max: 2 ** 30 }),
  }),
);

export function writeLarge({
  layout,
  time,
  start,
  newestFirst,
  hasQuality,
  isContinental,
  quoteAll,
  lineEnd,
  flaw,
  seed,
}) {
  let state = seed;
  const noise = (count) => (state = (state * 48_271) % 2_147_483_647) % count;
  const pick = (items) => items[noise(items.length)];
  const series = {
    Level: () => (noise(40) === 0 ? pick(ODD_VALUES) : String((noise(90_000) - 20_000) / 1000)),
    Süd: () => pick(['On', 'Off', 'Off', 'On', 'Off', 'I/O Timeout']),
    Mode: () => pick(['Auto', 'Hand', 'Lead; lag', '']),
  };
  const ids = Object.keys(series);
  const [timeHeadings, timeCells] = TIMES[time];
  const first = DateTime.fromISO(start, { zone: 'America/Chicago', locale: 'en-US' });
  const [count, minutes] = layout.startsWith('long') ? [1200, 20] : [3400, 7];
  const times = Array.from({ length: count }, (_, row) =>
    timeCells(first.plus(row * minutes * 60_000 + noise(2000)), noise),
  );
  if (newestFirst) times.reverse();

  const valueOf = (id) => (isContinental ? series[id]().replace('.', ',') : series[id]());
  const quality = () => (hasQuality ? [noise(20) === 0 ? pick(['Bad', 'Uncertain', '']) : 'Good'] : []);
  const longRow = (cells, id) => [...cells, id, ...quality(), valueOf(id)];
  const longHeadings = [...timeHeadings, 'Tag', ...(hasQuality ? ['Quality'] : []), 'Value'];
  const rows = {
    wide: () => [
      [...timeHeadings, ...ids, ...(hasQuality ? ['Level Quality'] : [])],
      ...times.map((cells) => [...cells, ...ids.map(valueOf), ...quality()]),
    ],
    long: () => [longHeadings, ...times.flatMap((cells) => ids.map((id) => longRow(cells, id)))],
    longByTag: () => [longHeadings, ...ids.flatMap((id) => times.map((cells) => longRow(cells, id)))],
    pairs: () => [
      ids.flatMap((id) => [...timeHeadings, id]),
      ...times.map((cells) => ids.flatMap((id) => [...cells, valueOf(id)])),
    ],
  }[layout]();
  FLAWS[flaw](rows, 2100 + noise(1000));

  const delimiter = isContinental ? ';' : ',';
  const quote = (cell) => (quoteAll || cell.includes(delimiter) ? `"${cell}"` : cell);
  return rows.map((row) => row.map(quote).join(delimiter) + lineEnd).join('');
}
