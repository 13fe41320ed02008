// Writes series as other programs would, with none of the import's own code.

import fc from 'fast-check';
import { DateTime } from 'luxon';

/** Each starts some hours before the clocks change. */
const NIGHTS = [
  ['UTC', '2023-12-31T20:00Z'],
  ['America/Chicago', '2024-11-03T03:00Z'],
  ['America/Chicago', '2024-03-10T04:00Z'],
  ['Europe/Berlin', '2023-10-28T21:00Z'],
  ['Australia/Lord_Howe', '2024-04-06T11:00Z'],
  ['Asia/Kathmandu', '2024-02-29T14:00Z'],
];

const written = (format) => (time) => time.toFormat(format);
const TIME_WRITERS = {
  iso: written('yyyy-MM-dd HH:mm:ss'),
  isoWithOffset: written("yyyy-MM-dd'T'HH:mm:ss.SSSZZ"),
  dayFirst: written('dd.MM.yyyy HH:mm:ss'),
  monthFirst: written('M/d/yy h:mm:ss a'),
  monthName: written('dd-LLL-yy HH:mm:ss'),
  spelled: written('ccc, LLLL d, yyyy hh:mm:ss a'),
  epochSeconds: (time) => String(time.toSeconds()),
  epochMilliseconds: (time) => String(time.toMillis()),
  serial: (time) => (time.setZone('utc', { keepLocalTime: true }).toMillis() / 86_400_000 + 25_569).toFixed(10),
};

const ENCODERS = {
  utf8: (text) => Buffer.from(text),
  utf8WithMark: (text) => Buffer.from(`\ufeff${text}`),
  utf16le: (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
  utf16be: (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16(),
  latin1: (text) => Buffer.from(text, 'latin1'),
};

const ROWS = 26;
const cellsOf = (first, value) => {
  const cell = fc.oneof({ arbitrary: value, weight: 6 }, fc.constant(null), fc.constant(undefined));
  return fc.array(cell, { minLength: ROWS - 1, maxLength: ROWS - 1 }).map((cells) => [first, ...cells]);
};

/** A cell is a number, a boolean, text, null for a bad sample, or undefined for none. */
export const exportedFile = fc.record({
  night: fc.constantFrom(...NIGHTS),
  ids: fc.shuffledSubarray(['LS1.Level', 'Förder "A"', 'a,b;c', '\\\\SRV\\FT 2', 'P2/Run', '7_00065'], {
    minLength: 3,
    maxLength: 3,
  }),
  columns: fc.tuple(
    cellsOf(
      0.5,
      fc.integer({ min: -5e8, max: 5e8 }).map((whole) => whole / 1000),
    ),
    cellsOf(true, fc.boolean()),
    cellsOf('Auto', fc.constantFrom('Auto', 'Hand, "local"', 'Lead; lag')),
  ),
  layout: fc.constantFrom('wide', 'long', 'longByTag', 'pairs'),
  time: fc.constantFrom(...Object.keys(TIME_WRITERS)),
  newestFirst: fc.boolean(),
  delimiter: fc.constantFrom(',', ';', '\t', '|'),
  locale: fc.constantFrom('en-US', 'de-DE', 'fr-FR'),
  useGrouping: fc.boolean(),
  states: fc.constantFrom(['Off', 'On'], ['FALSE', 'TRUE'], ['Stopped', 'Running'], ['0', '1']),
  bad: fc.constantFrom('I/O Timeout', 'NaN', '#N/A', 'Bad'),
  quoteAll: fc.boolean(),
  lineEnd: fc.constantFrom('\n', '\r\n', '\r'),
  encoding: fc.constantFrom(...Object.keys(ENCODERS)),
  dressed: fc.boolean(),
});

/** The file's bytes, and the samples that it holds. */
export function write(file) {
  const { night, ids, columns, layout, delimiter, newestFirst } = file;
  const start = DateTime.fromISO(night[1], { zone: night[0], locale: 'en-US' });
  // The last row is two weeks on, which settles the order of day and month.
  const times = columns[0].map((_, row) => start.plus({ minutes: 20 * row, days: row === ROWS - 1 ? 14 : 0 }));
  // Where a series has its own rows, only a full run of them shows which pass through the repeated hour is meant.
  const cells = layout === 'wide' ? columns : columns.map((column) => column.map((cell) => cell ?? null));

  const numbers = new Intl.NumberFormat(file.locale, { useGrouping: file.useGrouping });
  const valueText = (cell) => {
    if (cell === undefined || cell === null) return cell === null ? file.bad : '';
    if (typeof cell === 'boolean') return file.states[Number(cell)];
    return typeof cell === 'number' ? numbers.format(cell).replaceAll('\u202f', '\u00a0') : cell;
  };
  const order = newestFirst ? [...times.keys()].reverse() : [...times.keys()];
  const time = (row) => TIME_WRITERS[file.time](times[row]).replaceAll('\u202f', ' ');
  const longRow = (row, at) => [ids[at], time(row), valueText(cells[at][row])];
  const tables = {
    wide: () => [['Timestamp', ...ids], ...order.map((row) => [time(row), ...cells.map((all) => valueText(all[row]))])],
    long: () => [['Tag', 'Time', 'Value'], ...order.flatMap((row) => ids.map((_, at) => longRow(row, at)))],
    longByTag: () => [
      ['TagName', 'DateTime', 'Value'],
      ...ids.flatMap((_, at) => order.map((row) => longRow(row, at))),
    ],
    pairs: () => [
      ids.flatMap((id) => ['Time', id]),
      ...order.map((row) => cells.flatMap((all) => [time(row), valueText(all[row])])),
    ],
  };
  const table = tables[layout]();
  const rows = file.dressed
    ? [['Plant report'], [], ...table.slice(0, 5), [], table[0], ...table.slice(5), [], ['End of report']]
    : table;
  const quote = (cell) =>
    file.quoteAll || cell.includes(delimiter) || cell.includes('"') ? `"${cell.replaceAll('"', '""')}"` : cell;
  const text = rows.map((row) => row.map(quote).join(delimiter) + file.lineEnd).join('');

  const samplesOf = (column) =>
    column.flatMap((cell, row) =>
      cell === undefined ? [] : [[times[row].toUTC().toISO(), typeof cell === 'boolean' ? Number(cell) : cell]],
    );
  return {
    content: ENCODERS[file.encoding](text),
    samples: Object.fromEntries(ids.map((id, at) => [id, samplesOf(cells[at])])),
  };
}
