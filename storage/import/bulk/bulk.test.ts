import fc from 'fast-check';
import { afterEach, expect, test, vi } from 'vitest';
import { runs, seedOr } from '#testing/random.ts';
import { everyThread } from '#testing/threads.ts';
import { largeFile, writeLarge } from '../testing/large-files.ts';
import { trialImports } from '../testing/trial.ts';
import { BULK } from './limits.ts';
import { Output } from './output.ts';
import { Repeats } from './repeats.ts';

everyThread();

const tryImport = trialImports();
const usual = { ...BULK };
afterEach(() => void Object.assign(BULK, usual));

const look = async (sql) => ({
  rows: await sql.value(`
    SELECT string_agg(concat_ws(' ', id, t, v, q, text), chr(10) ORDER BY id, t) FROM samples JOIN series ON key = series`),
  parts: await sql.all('SELECT * EXCLUDE (import, series, part, rank) FROM import_series ORDER BY tag'),
  hash: await sql.value('SELECT reading_hash FROM imports'),
});

/** Imports it by both paths, expects the same of them, and says whether the one in bulk went through. */
async function compare(content, options) {
  const outcomeFrom = (leastBytes) => {
    Object.assign(BULK, { leastBytes, held: 1500 });
    return tryImport(content, { ...options, look }).then(
      ({ summary, samples, series }) => ({
        ...summary,
        ...samples,
        importId: 0,
        stored: series,
        rows: samples.rows.split('\n'),
      }),
      (error) => ({ refused: error.message, code: error.code ?? expect.fail(error.stack) }),
    );
  };
  const general = await outcomeFrom(Infinity);
  const finished = vi.spyOn(Output.prototype, 'close').mockClear();
  expect(await outcomeFrom(0)).toEqual(general);
  return { ...general, wasBulk: finished.mock.settledResults.some(({ type }) => type === 'fulfilled') };
}

const files = fc.sample(largeFile, { seed: seedOr(1), numRuns: runs(12) });

test.each(files)('in bulk as in general: $layout, $time, with $flaw (%#)', async (file) => {
  const { wasBulk, refused } = await compare(writeLarge(file), { zone: 'America/Chicago', choices: file.choices });
  if (file.flaw === 'none') expect({ wasBulk, refused }).toEqual({ wasBulk: true, refused: undefined });
});

const minute = (row) => new Date(Date.UTC(2024, 0, 1) + row * 60_000).toISOString();
const second = (row) => new Date(Date.UTC(2024, 0, 1) + row * 1000).toISOString();
const table = (heading, lineOf) => [heading, ...Array.from({ length: 3000 }, (_, row) => lineOf(row)), ''].join('\n');

test('a date order that only late rows show is taken up', async () => {
  const date = (row) => `${String(1 + Math.floor(row / 200)).padStart(2, '0')}/03/2024`;
  const found = await compare(table('Time,A', (row) => `${date(row)} ${minute(row % 200).slice(11, 16)},${row}`));
  expect(found).toMatchObject({ wasBulk: true, points: 3000, to: Date.UTC(2024, 2, 15, 3, 19) });
});

test('of the dates that are ambiguous, the first is named', async () => {
  const date = (row) => (row < 1203 ? '03/03/2024' : row < 1205 ? '04/03/2024' : '05/03/2024');
  const found = await compare(table('Time,A', (row) => `${date(row)} ${second(row).slice(11, 19)},${row}`));
  expect(found.refused).toMatch(/line 1205: the date "04\/03\/2024/);
});

test('a fill number is judged against the extremes of the rows that were taken in bulk', async () => {
  const late = { 2400: 9999, 2500: -999, 2600: 6000 };
  const found = await compare(
    table('Time,A', (row) => `${minute(row)},${late[row] ?? 1}`),
    { choices: { fillAsBad: true } },
  );
  expect(found).toMatchObject({ wasBulk: true, badSamples: [{ reason: 'Fill number -999.0', count: 1 }] });
});

test('numbers that turn out to be text, or to have another mark, go the general way', async () => {
  const asText = await compare(
    table('Time,A', (row) => `${minute(row)},00${row % 3}`),
    { choices: { textSeries: ['A'] } },
  );
  expect(asText.rows.at(-1)).toMatch(/ 0 002$/);
  const open = await compare(table('Time;A', (row) => `${minute(row)};${row < 2500 ? 1 : '1,250'}`));
  expect(open.refused).toMatch(/line 2502: "1,250" is ambiguous/);
});

/** Rows three seconds apart, so that nearly all repeat an earlier one. A few have one byte changed, dropped or added. */
function repeating({ form, isLong, quoteAll, delimiter, seed }) {
  let state = seed;
  const noise = (count) => (state = (state * 48_271) % 2_147_483_647) % count;
  const pick = (items) => items[noise(items.length)];
  const number = () => pick(['0', '-0.0', '7', '-12.5', '1234567890.1234', `${noise(9000) / 8}`, 'On', '', '-999']);
  const value = () => number().replace('.', delimiter === ';' ? ',' : '.');
  const line = (cells) => cells.map((cell) => (quoteAll ? `"${cell}"` : cell)).join(delimiter);
  const lines = Array.from({ length: 5000 }, (_, row) => {
    const time = form(new Date(Date.UTC(2024, 5, 1, 22, 30) + row * 3000 + noise(1000)).toISOString(), noise(10));
    const text = line(
      isLong
        ? [
            pick(['A', 'Süd 1', quoteAll ? `B${delimiter}2` : 'Süd 12']),
            ...time,
            value(),
            pick(['Good', 'Good', 'Bad']),
          ]
        : [...time, value(), value()],
    );
    if (row < 2100 || noise(60) > 0) return text;
    const at = noise(text.length);
    return text.slice(0, at) + pick(['', ':', '6', '?', ' ', '-', '"', delimiter]) + text.slice(at + noise(2));
  });
  const times = form('', 0).length === 1 ? ['Time'] : ['Date', 'Time'];
  return [line(isLong ? ['Tag', ...times, 'Value', 'Quality'] : [...times, 'A', 'B']), ...lines, ''].join('\n');
}

const FORMS = [
  (iso) => [iso],
  (iso, digit) => [`${iso.slice(0, -1)}${digit}1`],
  (iso) => [iso.slice(0, 10), iso.slice(11, 19)],
];
const repeats = fc.sample(
  fc.record({
    form: fc.constantFrom(...FORMS),
    isLong: fc.boolean(),
    quoteAll: fc.boolean(),
    delimiter: fc.constantFrom(',', ';', '\t'),
    seed: fc.integer({ min: 1, max: 2 ** 30 }),
  }),
  { seed: seedOr(1), numRuns: runs(6), unbiased: true },
);

test.each(repeats)('a row that is one byte from a repeat is read as in general (%#)', async (file) => {
  const read = vi.spyOn(Repeats.prototype, 'read');
  await compare(repeating(file));
  expect(read.mock.results.reduce((sum, { value }) => sum + value, 0)).toBeGreaterThan(400);
});

test.each([
  ['a quoted delimiter', (row) => `${second(row)},FT101,"Pump 1, flow",${row % 3},${row % 2},gpm`],
  ['two of them', (row) => `${second(row)},"FT,101","a,b",${row % 3},${row % 2},"g,pm"`],
])('a value is taken from its own column behind %s, also where its neighbour is often equal', async (_, lineOf) => {
  const read = vi.spyOn(Repeats.prototype, 'read');
  const { rows } = await compare(table('Timestamp,Tag,Description,Raw,Value,Unit', lineOf));
  expect(rows.map((row) => Number(row.split(' ')[2]))).toEqual(Array.from({ length: 3000 }, (_, row) => row % 2));
  expect(read.mock.results.reduce((sum, { value }) => sum + value, 0)).toBeGreaterThan(500);
});

test('a column that is blank or the same in the first thousands of rows is judged by the later ones too', async () => {
  const lines = (heading, lineOf) => [heading, ...Array.from({ length: 9000 }, (_, row) => lineOf(row)), ''].join('\n');
  const status = (row) => (row < 4000 ? '' : row % 10 === 0 ? 'Bad' : 'Good');
  expect(await compare(lines('Time,Flow,Status', (row) => `${minute(row)},${row},${status(row)}`))).toMatchObject({
    points: 9000,
    bad: 500,
  });
  const byPump = await compare(
    lines('Time,Pump,Flow', (row) => `${minute(row % 3000)},P${Math.floor(row / 3000)},${row}`),
  );
  expect(byPump.series.map(({ points }) => points)).toEqual([3000, 3000, 3000]);
});

test('a row of several long cells over many lines is read whole, wherever the pieces end', async () => {
  const note = `"${'a line of a note\n'.repeat(3500)}"`;
  const found = await compare(
    table('Time,A,B,C,D', (row) => `${minute(row)},1,${row === 2500 ? [note, note, note] : 'x,y,z'}`),
  );
  expect(found).toMatchObject({ rejected: 0, points: 12_000 });
});
