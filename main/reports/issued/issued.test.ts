import { expect, it } from 'vitest';
import { addSeries } from '../../testing/data.ts';
import { LAST, STEP, SIGNALS, logged, station } from '../testing/station.ts';

const TENTH = { from: '2026-03-10', to: '2026-03-11' };
const [FROM, TO] = [Date.parse('2026-03-10T05:00Z'), Date.parse('2026-03-11T05:00Z')];

it('names each figure that a late file changes, and keeps the earlier issue', async () => {
  const { api, project, write } = await station((id, rows) =>
    rows.filter(([time]) => id !== 'P2_RUN' || time <= FROM || time >= TO),
  );
  expect(await write('draft.html', { draft: true })).toMatchObject({ issueId: null });
  expect(await write()).toMatchObject({ issueId: 1, title: 'Station report, March 2026, issue 1' });
  expect(await write('metric.xlsx', { units: ['metric'] })).toMatchObject({ issueId: 1, changeId: null });
  const { marks } = await api.issued.news({});

  await addSeries(project, { P2_RUN: logged(SIGNALS.P2_RUN, FROM, TO) });
  const { changes } = await api.issued.show({ issueId: 1 });
  const ofHours = changes.filter(({ label }) => label === 'P2 at S, RuntimeHours');
  expect(ofHours.map(({ row, was, now, by }) => [row, was, now, by])).toEqual([
    ['whole period', 359.5, 371.5, 12],
    ['2026-03-10', null, 12, null],
  ]);
  expect(changes.some(({ asset }) => asset === 'P1')).toBe(false);
  expect(new Set(changes.flatMap(({ causes }) => causes))).toEqual(new Set(['import 2 of "test" was added']));

  const news = await api.issued.news({ since: marks });
  expect(news.changed).toMatchObject([{ issueId: 1, count: changes.length }]);
  await addSeries(project, { P2_RUN: logged(() => 1, LAST + 400 * 96 * STEP, LAST + 401 * 96 * STEP) });
  expect((await api.issued.news({ since: news.marks })).changed).toEqual([]);

  const second = await write();
  expect(second.warnings.join()).toContain('issue 1 have changed');
  expect(String(second.bytes)).toContain('was 359.50 h (96.7% known), now 371.50 h (+12.00 h, +3.3%)');
  expect(await api.issued.list()).toMatchObject([
    { id: 2, edition: 2, changed: 0 },
    { id: 1, edition: 1, superseded: true },
  ]);

  await api.imports.undo({ importId: 2 });
  expect((await api.issued.show({ issueId: 2 })).changes[0].causes).toEqual(['import 2 of "test" was taken back']);
  await api.issued.withdraw({ issueId: 2 });
  expect(await api.issued.list()).toMatchObject([{ id: 1, superseded: false, changed: 0 }]);
});

it('traces a change to its correction, script, property or setting, and a rename to none', async () => {
  const { api, project, write } = await station();
  await api.library.attachAll({});
  await api.reports.save({ name: 'Mine', parameters: ['Volume'], series: ['P1_TOTAL'] });
  await write('a.html', { name: 'Mine' });
  const after = async (change) => {
    await change;
    const [{ changed }] = await api.issued.list();
    const { changes } = await api.issued.show({ issueId: 1 });
    expect(changed).toBe(changes.length);
    await api.journal.undo({});
    return changes;
  };
  const ofTotal = (changes, asset) => changes.find((change) => change.asset === asset && change.isTotal);

  const scaled = await after(
    api.corrections.add({ series: 'P1_TOTAL', ...TENTH, action: { kind: 'scale', factor: 2 }, reason: 'Reads half' }),
  );
  expect(ofTotal(scaled, 'P1')).toMatchObject({
    by: expect.closeTo(2400, 6),
    causes: ['correction 1 of P1_TOTAL (scaled by 2: "Reads half") was added'],
  });

  const property = { id: 'P2', set: [{ name: 'designFlow', text: '20', unit: 'gpm' }] };
  const rated = ofTotal(await after(api.assets.setProperties(property)), 'P2');
  expect([rated.by, ...rated.causes]).toEqual([
    expect.closeTo(743 * 300, 6),
    expect.stringMatching(/"designFlow".*10 in gpm.*20 in gpm/),
  ]);

  const unit = ofTotal(await after(api.series.set({ series: ['P1_TOTAL'], unit: 'kgal' })), 'P1');
  expect(unit.causes).toContain('how P1_TOTAL is read changed from [gal, linear] to [kgal, linear]');

  const source = '// input counter = role:counter in L\n// result in m3\nSeries.increase counter ?now ?until';
  const script = ofTotal(await after(api.scripts.save({ name: 'Total', source })), 'P1');
  expect(script.causes).toContain('the script of P1/Volume changed from [Total, version 1] to [Total, version 2]');

  const moved = await after(api.projects.setDayStart({ hour: 6 }));
  expect(
    moved.filter(({ asset }) => asset === 'P1').map(({ row, by, causes }) => [row, Math.round(by), ...causes]),
  ).toEqual([
    ['2026-03-07', -100, 'the start of the day changed from [00:00] to [06:00]'],
    ['2026-03-08', 100, 'the start of the day changed from [00:00] to [06:00]'],
  ]);

  await addSeries(project, { FORMER: [[FROM + STEP / 2, 1e6]] }, { FORMER: 'gal' });
  const merged = ofTotal(await after(api.upkeep.merge({ from: 'FORMER', to: 'P1_TOTAL' })), 'P1');
  expect(merged.causes).toContain('the joining of "FORMER" and "P1_TOTAL" in one series was added');

  expect(await after(api.upkeep.rename({ from: 'P1_TOTAL', to: 'METER' }))).toEqual([]);
});
