import fc from 'fast-check';
import { expect, test } from 'vitest';
import { runs, seedOr } from '#testing/random.ts';
import { exportedFile, write } from './testing/dialects.ts';
import { trialImports } from './testing/trial.ts';

const tryImport = trialImports();

test.each(fc.sample(exportedFile, { seed: seedOr(4), numRuns: runs(50) }))(
  'reads back $layout rows with $time times, as $locale writes them (%#)',
  async (file) => {
    const { content, samples } = write(file);
    const found = await tryImport(content, { zone: file.night[0] });
    expect(found.samples).toEqual(samples);
    expect(found.summary.rejected).toBe(0);
  },
);

// Long enough to span several of the pieces in which a file is read, and to leave most rows out of its sample.
const ROWS = 60_000;
const minute = (row) => new Date(Date.UTC(2024, 0, 1) + row * 60_000).toISOString();
const longFile = (heading, lineOf) =>
  [heading, ...Array.from({ length: ROWS }, (_, row) => lineOf(row)), ''].join('\r\n');

test('a type that changes after 50,000 rows is neither rounded nor dropped', async () => {
  const late = { 50_001: '1.6,', 50_002: 'I/O Timeout,0.25', 55_000: '"1,204.5",On' };
  const { samples } = await tryImport(longFile('time,flow,late', (row) => `${minute(row)},${late[row] ?? '2,'}`));
  expect(samples.flow).toHaveLength(ROWS);
  expect(samples.flow.filter(([, value]) => value !== 2)).toEqual([
    [minute(50_001), 1.6],
    [minute(50_002), null],
    [minute(55_000), 1204.5],
  ]);
  expect(samples.late).toEqual([
    [minute(50_002), 0.25],
    [minute(55_000), null],
  ]);
});

test('one late row settles the date order, the decimal mark and the encoding', async () => {
  const clock = (row) => new Date(row * 1000).toISOString().slice(11, 19);
  const lineOf = (row) => (row === 51_234 ? 'Süd;13/02/2024 00:00:00;0,5' : `A;01/02/2024 ${clock(row)};1.250`);
  const { samples } = await tryImport(Buffer.from(longFile('Tag;Time;Value', lineOf), 'latin1'));
  expect(samples.A[0]).toEqual(['2024-02-01T00:00:00.000Z', 1250]);
  expect(samples['Süd']).toEqual([['2024-02-13T00:00:00.000Z', 0.5]]);
});

test('rows far down are rejected with their own lines, past blank lines, quoted line ends and new headings', async () => {
  const odd = {
    30_000: '',
    30_001: `${minute(30_001)},"two\r\nlines",1`,
    40_000: '2024-13-45T00:00:00.000Z,a,1',
    45_000: `${minute(45_000)},a,1,1`,
    50_000: 'time,note,other',
    55_000: '20 past,a,1',
  };
  const { summary, samples } = await tryImport(longFile('time,note,flow', (row) => odd[row] ?? `${minute(row)},a,1`));
  expect(summary.rejectedRows.map(({ line }) => line)).toEqual([40_003, 45_003, 55_003]);
  expect([samples.flow.length, samples.other.length]).toEqual([49_997, 9998]);
  expect(samples.note).toContainEqual([minute(30_001), 'two\nlines']);
});
