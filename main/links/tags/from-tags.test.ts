import { expect, test } from 'vitest';
import { plant } from '../../assets/testing/plant.ts';

/** Each tag, with the path and role that a person would give it, or null for none. */
const FLEETS = {
  underscores: {
    LS07_P1_RUN: 'LS07 > LS07.P1 run',
    LS07_P2_RUN: 'LS07 > LS07.P2 run',
    LS07_P2_AMPS: 'LS07 > LS07.P2 amps',
    LS07_P2_KW: 'LS07 > LS07.P2 power',
    LS07_P2_TOTAL: 'LS07 > LS07.P2 counter',
    LS07_P2_RUN_HOURS: 'LS07 > LS07.P2 run_hours',
    LS07_P2_STATUS: 'LS07 > LS07.P2 status',
    LS07_LEVEL: 'LS07 level',
    LS07_HIGH_LEVEL: 'LS07 high_level',
    LS07_GEN_RUN: 'LS07 gen_run',
    LS_8_WET_WELL_LEVEL: 'LS_8 level',
    LS09_WWLevel: 'LS09 level',
    LS09_CODtot: 'LS09 codtot',
    RIVER_RAIN: 'RIVER rain',
    heartbeat: null,
    AI_0417: null,
    DI_0417: null,
  },
  dots: {
    'Plant.LS07.Pump1.Running': 'LS07 > LS07.Pump1 run',
    'Plant.LS07.Pump1.Current.PV': 'LS07 > LS07.Pump1 amps',
    'Plant.LS08.WetWellLevel': 'LS08 level',
  },
  slashes: {
    '[default]Mill Creek/Pump 1/Run Status': 'Mill Creek > Mill Creek.Pump 1 run',
    '[default]Mill Creek/Level (ft)': 'Mill Creek level',
  },
  'roles first': {
    S_PU2: 'PU2 run',
    F_PU2: 'PU2 flow',
    S_PU10: 'PU10 run',
    L_T1: 'T1 level',
    P_J280: 'J280 pressure',
    ATT_FLAG: null,
  },
  'joined words': {
    MB1_MillerHill_FlowPump1: 'MB1_MillerHill > MB1_MillerHill.Pump1 flow',
    MB1_MillerHill_FlowPump2: 'MB1_MillerHill > MB1_MillerHill.Pump2 flow',
    MB1_Hw_FlowMeter: 'MB1_Hw flow',
    MB1_Hw_FlowCalc: 'MB1_Hw flow_calc',
  },
  'no separators': { LS07P1Run: 'LS07 > LS07.P1 run', LS07Level: 'LS07 level' },
  'pumps alone': { 'P-101A.RUN': 'P-101A run', 'CPUMP069B.FLOW': 'CPUMP069B flow' },
  'plain words': { Current: null, 'Volume Flow RateRMS': null, value: null },
};

async function outcome({ api }, tags) {
  const paths = new Map((await api.assets.list()).map(({ id, path }) => [id, path.join(' > ')]));
  const links = new Map((await api.links.list()).map((link) => [link.series, `${paths.get(link.asset)} ${link.role}`]));
  return Object.fromEntries(tags.map((tag) => [tag, links.get(tag) ?? null]));
}

test.each(Object.entries(FLEETS))('tags with %s need no choice', async (_, expected) => {
  const made = await plant(Object.keys(expected));
  await made.api.links.fromTags();
  expect(await outcome(made, Object.keys(expected))).toEqual(expected);
});

test('tags find assets that are spelled another way, and never guess between two', async () => {
  const expected = {
    LS07_P1_RUN: 'East > LS-7 > LS07-P1 run',
    LS07_P2_RUN: 'East > LS-7 > 4471 run',
    LS07_P12_RUN: 'East > LS-7 > LS-7.P12 run',
    MillCreek_LEVEL: '9 level',
    Drake_LEVEL: null,
  };
  const made = await plant(Object.keys(expected));
  const table =
    'id,parent,name\nEast,,\nLS-7,East,\nLS07-P1,LS-7,\n4471,LS-7,Elm Pump 2\n9,,Mill Creek\n10,,Drake\n11,,Drake';
  await made.importTable(table, { id: 'id', parent: 'parent', name: 'name' });
  const { skipped } = await made.api.links.fromTags();
  expect(await outcome(made, Object.keys(expected))).toEqual(expected);
  expect(skipped).toEqual([{ series: 'Drake_LEVEL', reason: 'It fits each of "10" and "11".' }]);
});

test('roles and patterns can be changed, a preview changes nothing, and one undo takes it all back', async () => {
  const { api, links, paths } = await plant(['LS1_P1_RUN', 'LS1_P1_X', 'LS1_LEVEL']);
  const preview = await api.links.fromTags({ dryRun: true });
  expect(preview.patterns.map(({ pattern }) => pattern)).toEqual(['{station}_{pump}_{role}', '{station}_{role}']);
  expect(preview.outline).toMatchObject([{ id: 'LS1' }, { id: 'LS1.P1', label: 'P1', depth: 1, isNew: true }]);
  expect(await paths()).toEqual([]);

  await api.links.fromTags({ patterns: ['{station}_{pump}_{role}'], roles: Object.entries({ X: 'amps', RUN: '' }) });
  expect(await links()).toEqual(['LS1.P1 amps = LS1_P1_X']);
  await api.journal.undo();
  expect([await links(), await paths()]).toEqual([[], []]);
});

test('a role that is filled stays so', async () => {
  const { api, attach, links } = await plant(['old', 'P1_RUN', 'P1_FLOW']);
  await api.links.add({ asset: 'P1', role: 'run', series: 'old', create: true });
  await attach('P1', 'flow');
  expect((await api.links.fromTags()).skipped.map(({ reason }) => reason)).toEqual([
    '"P1" has "P1/flow" as "flow".',
    '"P1" has "old" as "run".',
  ]);
  expect(await links()).toEqual(['P1 run = old']);
});
