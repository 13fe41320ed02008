import { mkdirSync, readdirSync } from 'node:fs';
import ExcelJS from 'exceljs';
import { expect, it } from 'vitest';
import { addAssets, addSeries, bad, exportValues } from '../testing/data.ts';
import { scratchBackend } from '../testing/backend.ts';
import { logged, station } from './testing/station.ts';

const values = ({ cells }) => cells.map(({ value }) => value);
const near = (numbers) => numbers.map((number) => expect.closeTo(number, 6));
/** So much for each hour of March's days. The one at `short` has 23. */
const perHour = (amount, short) => Array.from({ length: 31 }, (_, day) => amount * (day === short ? 23 : 24));
/** P1's status is lost from noon on 10 March to the end of the 11th. */
const withOutage = (id, rows) =>
  rows.map(([time, value]) => {
    const isLost = id === 'P1_RUN' && time >= Date.parse('2026-03-10T17:00Z') && time < Date.parse('2026-03-12T05:00Z');
    return [time, isLost ? bad() : value];
  });

it('gives the true figures, which are those of an export, across a clock change and with a day-start hour', async () => {
  const backend = await station();
  const { api, march } = backend;
  const bare = await march();
  await api.library.attachAll({});
  expect((await march()).columns).toEqual(bare.columns);

  for (const [hour, short] of [
    [0, 7],
    [6, 6],
  ]) {
    await api.projects.setDayStart({ hour });
    const { report, columns } = await march();
    expect(report.period.from).toBe(Date.UTC(2026, 2, 1, 6 + hour));
    expect(report.rows[short].label).toBe(`2026-03-0${short + 1}`);
    const truth = {
      'P1 at S, RuntimeHours': 0.25,
      'P1 at S, Starts': 1,
      'P1 at S, Volume': 100,
      'P2 at S, Volume': 300,
      'S, RuntimeHours of all pumps': 0.75,
      'S, Starts of all pumps': 2,
      'S, StationVolume': 400,
    };
    for (const [label, amount] of Object.entries(truth)) {
      expect(values(columns[label]), label).toEqual(near(perHour(amount, short)));
      expect(columns[label].total, label).toMatchObject({ value: expect.closeTo(743 * amount, 6), marks: '' });
    }
    const own = Object.values(columns).filter(({ series }) => series !== null);
    const request = { series: own.map(({ series }) => series), from: '2026-03-01', to: '2026-04-01', units: ['us'] };
    const [days, month] = [
      await exportValues(backend, { ...request, every: '1d' }),
      await exportValues(backend, { ...request, every: '1mo' }),
    ];
    expect(own).toHaveLength(7);
    for (const column of own) {
      expect(values(column)).toEqual(days[column.series]);
      expect([column.total.value]).toEqual(month[column.series]);
    }
    expect(own.map(({ method }) => method).filter(Boolean)).toEqual(['totalizer', 'nameplate']);
  }

  const source = '[Local.formatTime t "%F %R" | t <- [Local.day ?now, Local.month ?now, Local.midnight ?now]]';
  expect(JSON.stringify(await api.evaluation.once({ source, now: '2026-04-01T05:00' }))).toMatch(
    /2026-03-31 06:00.*2026-03-01 06:00.*2026-04-01 00:00/,
  );
  await api.journal.undo({});
  expect((await march()).report.period.from).toBe(Date.UTC(2026, 2, 1, 6));
});

it('marks what is partly known, and never writes zero for what is unknown', async () => {
  const { march, write } = await station(withOutage);
  const { report, columns } = await march();
  const printed = ({ cells, total }) => [...cells.slice(8, 12), total].map(({ text, marks }) => text + marks);
  expect(printed(columns['P1 at S, RuntimeHours'])).toEqual(['6.00', '3.00*', 'no data', '6.00', '176.75*']);
  expect(printed(columns['S, RuntimeHours of all pumps'])).toEqual(['18.00', '15.00*', 'no data', '18.00', '548.25*']);
  expect(columns['S, RuntimeHours of all pumps'].sumOfRows.value).toBe(536.25);
  expect(report.sections[0].known.slice(8, 12).map(({ text }) => text)).toEqual(['100%', '50%', '0%', '100%']);
  expect(report.warnings.join()).toContain('Not every day is wholly known at S');

  const workbook = await new ExcelJS.Workbook().xlsx.load((await write('march.xlsx')).bytes);
  const sheet = workbook.getWorksheet('S');
  expect(workbook.worksheets.map(({ name }) => name)).toEqual(['Summary', 'S', 'Method']);
  expect(sheet.getCell('A15').value).toEqual(new Date('2026-03-10'));
  expect([sheet.getCell('B15').value, sheet.getCell('B15').numFmt]).toEqual([3, '#,##0.00"*"']);
  expect(sheet.getCell('B16').value).toBe('no data');
  expect([sheet.views[0].ySplit, sheet.pageSetup.printTitlesRow]).toEqual([5, '1:5']);
  expect(String((await write()).bytes)).toContain('176.75<i>*</i>');
});

it("marks every day that a correction alters, and takes a station's own meter for its volume", async () => {
  const { api, project, march } = await station();
  await addSeries(project, { MAIN: logged(() => 10) }, { MAIN: 'gpm' });
  await addAssets(project, { D: {}, S: { parent: 'D', roles: { flow: 'MAIN' } } });
  await api.parameters.attach({ name: 'Volume', asset: 'S', script: { name: 'MeteredVolume' } });
  const span = { from: '2026-03-01', to: '2026-03-02T23:50', action: { kind: 'scale', factor: 2 }, reason: 'Half' };
  for (const series of ['MAIN', 'P1_TOTAL']) await api.corrections.add({ series, ...span });
  const printed = ({ cells }) => cells.map(({ text, marks }) => text + marks);

  // The lines to the first doubled sample and from the last add half of 10 gpm for 15 minutes.
  const { report, columns } = await march();
  expect(report.sections.map(({ asset }) => asset)).toEqual(['S']);
  expect(printed(columns['S, Volume']).slice(0, 3)).toEqual(['28,800†', '28,725†', '14,400']);
  expect(printed(columns['P1 at S, Volume']).slice(0, 3)).toEqual(['4,800†', '4,800†', '2,400']);
  expect(report.summary.lines[0].methods).toBe('corrected totalizer, nameplate, corrected flow meter');
  const before = await march({ month: '2026-02' });
  expect(printed(before.columns['S, Volume']).at(-1)).toBe('14,475†');
  expect(printed(before.columns['P1 at S, Volume']).at(-1)).toBe('2,400');
  expect(before.report.sections[0].corrections).toBe(1);
});

it('traces a filled span to its script and its files, on the first page and in the method sheet', async () => {
  const { api, project, write } = await station();
  await addSeries(project, { SPARE: logged(() => 5) }, { SPARE: 'gpm' });
  const script = { name: 'Guess', source: 'Series.at s ?now' };
  await api.parameters.attach({ name: 'Guess', script, inputs: { s: 'SPARE' }, unit: 'gpm' });
  const action = { kind: 'use', source: 'Guess' };
  await api.corrections.add({ series: 'P1_TOTAL', from: '2026-03-10', to: '2026-03-11', action, reason: 'Fouled' });
  const workbook = await new ExcelJS.Workbook().xlsx.load((await write('march.xlsx')).bytes);
  const textOf = (name) => JSON.stringify(workbook.getWorksheet(name).getSheetValues());
  expect(workbook.getWorksheet('S').getCell('D15').value).toBeCloseTo(5 * 1440, 6);
  expect(textOf('Summary')).toMatch(/Script Guess, version 1\. Reason: Fouled.*import 2/);
  expect(textOf('Method')).toMatch(/Reason: Fouled.*SPARE.*Series\.at s \?now/);
});

it("says so where a station's volume lacks a pump, and keeps users' text as text", async () => {
  const { project, march, write, api } = await station();
  const id = '=1+1 <script>alert(1)</script> [&P]';
  await addSeries(project, { OTHER: logged(() => 0), LONE: logged(() => 1) });
  await addAssets(project, { P3: { parent: 'S', roles: { run: 'OTHER' } }, [id]: { roles: { run: 'LONE' } } });
  const { report, columns } = await march();
  expect(columns['S, StationVolume'].method).toBe('not all pumps');
  expect(report.warnings.join()).toContain('leaves out P3');

  await api.reports.save({ name: id });
  expect(String((await write('a.html', { name: id })).bytes)).not.toMatch(/<script|https?:/);
  const workbook = await new ExcelJS.Workbook().xlsx.load((await write('a.xlsx', { name: id })).bytes);
  expect(workbook.worksheets[1].getCell('A1').value).toBe(id);
  expect(workbook.worksheets[1].headerFooter.oddFooter).toContain('[&&P]');
});

it('saves a report of any parameters and series, which follows their renaming', async () => {
  const backend = await station();
  const { api, march } = backend;
  await api.parameters.attach({ name: 'Hour', asset: 'P1', script: { name: 'Hour', source: 'Local.dayOfMonth ?now' } });
  await api.reports.save({
    name: 'Mine',
    assets: ['P1'],
    parameters: ['Volume', 'Hour'],
    series: ['P2_RUN'],
    units: ['L'],
  });
  await api.upkeep.rename({ from: 'P2_RUN', to: 'B' });
  await api.upkeep.rename({ from: 'P1/Hour', to: 'P1/Day' });
  const { columns } = await march({ name: 'Mine' });
  expect(Object.keys(columns)).toEqual(['P1 at S, Volume', 'P1 at S, Day', 'B']);
  expect(values(columns['P1 at S, Volume'])).toEqual(near(perHour(378.5411784, 7)));
  expect(values(columns.B)).toEqual(near(Array(31).fill(0.5)));
  const exported = await exportValues(backend, {
    series: ['P1/Day'],
    from: '2026-03-01',
    to: '2026-03-31',
    every: '1d',
  });
  expect([values(columns['P1 at S, Day']), columns['P1 at S, Day'].total]).toEqual([exported['P1/Day'], null]);

  const rowsOf = async (period) => (await api.reports.read({ name: 'Mine', ...period })).rows.length;
  expect([
    await rowsOf({ day: '2026-03-08' }),
    await rowsOf({ week: '2026-03-11' }),
    await rowsOf({ year: '2026' }),
  ]).toEqual([23, 7, 12]);
  expect((await api.reports.read({ name: 'Mine' })).periodLabel).toBe('March 2026');
});

it('refuses what it cannot report, and then leaves no file and no issue', async () => {
  const { api, write, folder } = await station();
  for (const [request, message] of [
    [{ month: '2026-13' }, 'is not a month'],
    [{ month: '2025-03' }, 'There is no data for March 2025'],
    [{ day: '2026-03-01' }, 'Give one period'],
    [{ name: 'Staton report' }, 'Did you mean "Station report"?'],
  ]) {
    await expect(write('a.html', request)).rejects.toThrow(message);
  }
  await expect(api.reports.save({ name: 'A', parameters: ['Volum'] })).rejects.toThrow('Did you mean "Volume"?');
  await expect(write('test.weir', { format: 'html' })).rejects.toThrow('is the project itself');
  mkdirSync(folder.file('taken.xlsx'));
  await expect(write('taken.xlsx')).rejects.toThrow('Cannot write');
  expect(readdirSync(folder.file('.')).filter((name) => !name.startsWith('test.weir'))).toEqual(['taken.xlsx']);
  expect(await api.issued.list()).toEqual([]);

  const unlinked = await scratchBackend();
  await addSeries(unlinked.project, { A: logged(() => 1) });
  await expect(unlinked.api.reports.read({})).rejects.toThrow('weir link');
});

it('says "each pump" only of a method that every pump with that figure has', async () => {
  const { api, project } = await scratchBackend();
  const hourly = (valueAt) => Array.from({ length: 25 }, (_, hour) => [hour * 3_600_000, valueAt(hour)]);
  const series = { run: hourly((hour) => hour % 2), total: hourly((hour) => 10 * hour), flow: hourly(() => 5) };
  await addSeries(project, series, { total: 'gal', flow: 'gpm' });
  await addAssets(project, {
    S: {},
    P1: { parent: 'S', roles: { run: 'run', flow: 'flow' } },
    P2: { parent: 'S', roles: { run: 'run', counter: 'total' } },
    P3: { parent: 'S', roles: { counter: 'total' } },
  });
  const text = JSON.stringify(await api.reports.read({ from: 0, to: 86_400_000 }));
  expect(text.match(/Volume \([^)]*\): /g)).toEqual(['Volume (P1): ', 'Volume (P2 and P3): ', 'Volume (Station): ']);
});
