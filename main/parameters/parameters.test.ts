import { describe, expect, it } from 'vitest';
import { scratchBackend } from '../testing/backend.ts';
import { addAssets, addSeries, bad, exportText, exportValues } from '../testing/data.ts';

const HOUR = 3_600_000;
const hourly = (...values) => values.map((value, index) => [index * HOUR, value]);
const LATEST = 'latestValue run';

async function station() {
  const backend = await scratchBackend();
  await addSeries(
    backend.project,
    { R1: hourly(1, 0, 1), R2: hourly(0, 0, 1), L: hourly(10, 20, 30), M: hourly('Auto', 'Hand', 'Auto') },
    { L: 'ft' },
  );
  await addAssets(backend.project, {
    S: { roles: { level: 'L' }, properties: { area: [100, 'ft2'], depth: 12 } },
    P1: { parent: 'S', roles: { run: 'R1', mode: 'M' }, properties: { rate: 5 } },
    P2: { parent: 'S', roles: { run: 'R2' } },
  });
  return {
    ...backend,
    attach: (name, source, more = {}) => backend.api.parameters.attach({ name, script: { name, source }, ...more }),
    values: (...series) => exportValues(backend, { series, from: 0, to: 2 * HOUR, every: '1h' }),
  };
}

describe('an input', () => {
  const sum = 'Array.sum [latestValue s ? 0.0 | s <- x]';

  it.each([
    ['P1', 'R2', 'latestValue x', [0, 0, 1]],
    ['P1', 'role:run', 'latestValue x', [1, 0, 1]],
    ['P1', 'role:mode', 'latestValue x', ['Auto', 'Hand', 'Auto']],
    ['P1', 'role:flow | role:run', 'latestValue x', [1, 0, 1]],
    ['P1', 'parent:level', 'latestValue x', [10, 20, 30]],
    ['P1', 'parent:depth', 'x', [12, 12, 12]],
    ['P1', 'prop:rate', 'x', [5, 5, 5]],
    ['P1', 'siblings:run', sum, [0, 0, 1]],
    ['S', 'children:run', sum, [1, 0, 2]],
    ['S', 'value:2', 'Time.hours x', [7200, 7200, 7200]],
    ['S', 'value:match 1 with { | 1 -> #true | _ -> #false }', 'x', [true, true, true]],
  ])('on %s from %s', async (asset, x, source, wanted) => {
    const { attach, values } = await station();
    await attach('X', source, { asset, inputs: { x } });
    expect(await values(`${asset}/X`)).toEqual({ [`${asset}/X`]: wanted });
  });

  it("takes the user's source, else the header's, else the role or property of its name", async () => {
    const { attach, values } = await station();
    const source = '// input a = parent:depth\n// input b = parent:depth\n`${a} ${b} ${rate} ${latestValue run}`';
    await attach('X', source, { asset: 'P1', inputs: { b: 'value:7.0' } });
    expect((await values('P1/X'))['P1/X'][0]).toBe('12.0 7.0 5.0 Some 1.0');
  });
});

describe('attaching is refused, and changes nothing,', () => {
  it.each([
    ['for a type error', 'X', '1 +\n"a"', {}, /^X, line \d, column \d/],
    [
      'for a missing role',
      'X',
      'latestValue flow',
      { asset: 'P1' },
      'input "flow": "P1" has no role or property "flow"',
    ],
    ['for a misspelt input', 'X', LATEST, { asset: 'P1', inputs: { rum: 'R2' } }, 'Did you mean "run"?'],
    ['for a misspelt series', 'X', LATEST, { inputs: { run: 'R11' } }, 'There is no series "R11"'],
    ['for text where numbers are wanted', 'X', '(latestValue run ? 0.0) + 1.0', { inputs: { run: 'M' } }, 'text'],
    ['for a result that no trend can show', 'X', '[1, 2]', {}, 'gives array of double'],
    ["for a stored series' id", 'R1', '1', {}, 'is the id of a stored series'],
    ['for the name of a linked role', 'run', '1', { asset: 'P1' }, 'under the role "run"'],
    ['for an unknown asset', 'X', '1', { asset: 'P9' }, 'There is no asset "P9"'],
  ])('%s', async (_, name, source, more, message) => {
    const { attach, api } = await station();
    await expect(attach(name, source, more)).rejects.toThrow(message);
    expect([await api.parameters.list(), await api.scripts.list()]).toEqual([[], []]);
  });

  it('for a cycle, and where a reader would break', async () => {
    const { attach, api, values } = await station();
    await attach('A', '1.0');
    await attach('B', '(latestValue a ? 0.0) + 1.0', { inputs: { a: 'A' } });
    await expect(attach('A', 'latestValue b', { inputs: { b: 'B' } })).rejects.toThrow(
      'cannot read itself: "A" reads "B" reads "A"',
    );
    await expect(attach('A', '"text"')).rejects.toThrow('would break 1 virtual parameter');
    await expect(api.parameters.remove({ id: 'A' })).rejects.toThrow('would break');
    expect(await values('B')).toEqual({ B: [2, 2, 2] });
  });
});

describe('attaching by role', () => {
  it('serves every asset, lists those that lack an input, and takes in later ones', async () => {
    const backend = await station();
    const { attach, values, project, api } = backend;
    const outcome = await attach('Flow', '(latestValue run ? 0.0) * rate', { having: 'run' });
    expect(outcome).toMatchObject({
      attached: ['P1/Flow'],
      skipped: [{ asset: 'P2', reason: expect.stringContaining('"rate"') }],
    });
    expect((await api.series.list()).filter(({ kind }) => kind === 'virtual').map(({ id }) => id)).toEqual(['P1/Flow']);
    expect((await exportText(backend, { series: ['*/Flow'], every: '1h' })).warnings).toEqual([
      expect.stringMatching(/^Left out: P2\/Flow/),
    ]);

    await addAssets(project, {
      P2: { properties: { rate: 2 } },
      P3: { parent: 'S', roles: { run: 'R1' }, properties: { rate: 3 } },
    });
    expect(await values('*/Flow')).toEqual({ 'P1/Flow': [5, 0, 5], 'P2/Flow': [0, 0, 2], 'P3/Flow': [3, 0, 3] });
  });

  it('rolls up through parameters, whatever the order of attaching, and says what a total leaves out', async () => {
    const backend = await station();
    const { attach, values, project, api } = backend;
    await attach('Total', '// input all = children:On\nArray.sum [latestValue s ? 0.0 | s <- all]', {
      having: 'children:On',
    });
    await attach('On', LATEST, { having: 'run' });
    expect(await values('S/Total')).toEqual({ 'S/Total': [1, 0, 2] });
    expect(await api.parameters.list({ asset: 'P1' })).toMatchObject([
      { having: 'run', reads: ['R1'], readBy: ['S/Total'] },
    ]);

    await addAssets(project, { P3: { parent: 'S' } });
    expect((await exportText(backend, { series: ['S/Total'], every: '1h' })).warnings).toEqual([
      expect.stringContaining('leaves out "P3"'),
    ]);
  });

  it('gives way to a link and to a later attachment, and can be taken back', async () => {
    const { attach, values, api } = await station();
    await attach('mode', '"unknown"', { having: 'run' });
    await attach('X', '1', { having: 'run' });
    await attach('X', '2', { asset: 'P2' });
    expect(await values('*/mode', '*/X')).toEqual({
      'P2/mode': ['unknown', 'unknown', 'unknown'],
      'P1/X': [1, 1, 1],
      'P2/X': [2, 2, 2],
    });
    await api.parameters.removeFromAll({ name: 'X', having: 'run' });
    expect(Object.keys(await values('*/X'))).toEqual(['P2/X']);
  });
});

describe('units', () => {
  const VOLUME = '// input level in m\n// input area in m2\n// result in m3\n(latestValue level ? 0.0) * area';

  it('are converted for the script, and again for an export', async () => {
    const backend = await station();
    await backend.attach('V', VOLUME, { asset: 'S' });
    await backend.attach('Litres', '// input V in L\nlatestValue V', { asset: 'S' });
    // 10 ft over 100 ft2 are 1,000 cubic feet.
    const first = async (series, units) =>
      (await exportValues(backend, { series: [series], every: '1h', units }))[series][0];
    expect(await first('S/V')).toBeCloseTo(28.316846592, 9);
    expect(await first('S/V', ['us'])).toBeCloseTo(1_728_000 / 231, 6);
    expect(await first('S/Litres')).toBeCloseTo(28_316.846592, 6);
    expect(await first('L', ['metric'])).toBe(3.048);
  });

  it('pass as they are where no input has one, and the result then has none', async () => {
    const { attach, values, api } = await station();
    await attach('V', VOLUME, { asset: 'S', inputs: { level: 'R1', area: 'prop:depth' } });
    expect(await values('S/V')).toEqual({ 'S/V': [12, 0, 12] });
    expect(await api.parameters.list()).toMatchObject([{ unit: null }]);
  });

  it.each([
    [{ area: 'prop:depth' }, 'needs a unit for the property "depth" of "S", since "L" has one'],
    [{ area: 'value:100' }, 'needs a unit for "value:100"'],
    [{ area: 'value:100 in gpm' }, 'cannot be converted to "m2"'],
  ])('are never guessed: %j', async (inputs, message) => {
    const { attach } = await station();
    await expect(attach('V', VOLUME, { asset: 'S', inputs })).rejects.toThrow(message);
  });
});

describe('evaluating', () => {
  it('makes a gap of a run-time error, with its line and time, and skips asserts', async () => {
    const backend = await station();
    await backend.attach('X', 'assert #false in\n[7.0] !! round (latestValue run ? 0.0)', { asset: 'P1' });
    const { text, warnings } = await exportText(backend, { series: ['P1/X'], every: '1h' });
    expect(
      text
        .trim()
        .split('\n')
        .slice(1)
        .map((row) => row.split(',')[1]),
    ).toEqual(['Bad', '7', 'Bad']);
    expect(warnings).toEqual([expect.stringMatching(/failed at 2 times.*1970-01-01T00:00:00\+00:00: Line 2/)]);
  });

  it('keeps the digits of a large int, and makes a gap of a result that is no number', async () => {
    const { attach, values } = await station();
    await attach('Big', 'let n : int = 9007199254740992 + 1 in n');
    await attach('Ratio', '1.0 / (latestValue run ? 0.0)', { asset: 'P1' });
    expect(await values('Big', 'P1/Ratio')).toEqual({
      Big: Array(3).fill('9007199254740993'),
      'P1/Ratio': [1, null, 1],
    });
  });

  it('warns in the trend and the export where valueAt mostly finds empty chunks', async () => {
    const backend = await station();
    await backend.attach('X', 'valueAt run ?now', { asset: 'P1' });
    const warning = [expect.stringContaining('empty chunk of "R1" in 66% of its look-ups')];
    expect((await exportText(backend, { series: ['P1/X'], every: '15m' })).warnings).toEqual(warning);
    expect(
      (await backend.api.trends.read({ source: 'P1/X', range: { from: 0, to: 2 * HOUR }, pixels: 100, every: '15m' }))
        .warnings,
    ).toEqual(warning);
    expect((await exportText(backend, { series: ['P1/X'], every: '1h' })).warnings).toEqual([]);
  });

  it('gives a period parameter a row for each bucket, with its coverage', async () => {
    const backend = await scratchBackend();
    await addSeries(backend.project, { a: hourly(1, 1, bad(), 1, 1), b: hourly(1, 1, 1, bad(), 1) });
    const source = 'let unused = (latestValue a, latestValue b) in Time.timeToInt ?until - Time.timeToInt ?now';
    await backend.api.parameters.attach({ name: 'X', script: { name: 'X', source }, inputs: { a: 'a', b: 'b' } });
    const request = { series: ['X'], from: -HOUR / 2, to: 4 * HOUR, every: '1h', coverage: true };
    expect(await exportValues(backend, request)).toEqual({ X: Array(5).fill(3600), 'X:coverage': [0.5, 1, 0.5, 0, 0] });
    expect((await exportText(backend, request)).warnings).toEqual([
      expect.stringContaining('only partly known in 4 periods'),
    ]);
  });

  it('can be cancelled, while other work goes on', async () => {
    const { api, attach, values } = await station();
    await attach('Slow', 'Array.sum [Array.sum [sqrt (a + b + 0.5) | b <- 1 .. 3000] | a <- 1 .. 1000]');
    const stop = new AbortController();
    const started = {};
    const progress = new Promise((resolve) => (started.resolve = resolve));
    const slow = api.trends.read(
      { source: 'Slow', range: { from: 0, to: 1e9 }, pixels: 100, every: '1s' },
      { signal: stop.signal, onProgress: started.resolve },
    );
    await progress;
    expect((await api.evaluation.once({ source: '6 * 7' })).value).toBe(42);
    stop.abort();
    await expect(slow).rejects.toThrow('Cancelled');
    expect(await values('R1')).toEqual({ R1: [1, 0, 1] });
  });
});

describe('the script library', () => {
  it("never changes another parameter's script by attaching a file of the same name", async () => {
    const { api, values } = await station();
    const attach = (asset, source) => api.parameters.attach({ name: 'X', asset, script: { name: 'calc', source } });
    await attach('P1', '1');
    expect((await attach('P2', '2')).script).toBe('calc 2');
    expect((await attach('P1', '3')).script).toBe('calc');
    expect(await values('*/X')).toEqual({ 'P1/X': [3, 3, 3], 'P2/X': [2, 2, 2] });
    expect((await api.scripts.history({ name: 'calc' })).map(({ source }) => source)).toEqual(['3', '1']);
  });

  it('shows what a change affects, and refuses one that breaks a type', async () => {
    const { api, attach, values } = await station();
    await attach('A', '1.0');
    await attach('B', '(latestValue a ? 0.0) + 1.0', { inputs: { a: 'A' } });
    expect(await api.scripts.impact({ name: 'A', source: '#true' })).toMatchObject({
      affected: ['A', 'B'],
      broken: [{ id: 'B' }],
    });
    await expect(api.scripts.save({ name: 'A', source: '#true' })).rejects.toThrow('would break');
    await expect(api.scripts.remove({ name: 'A' })).rejects.toThrow('is used by A');
    await api.scripts.save({ name: 'A', source: '5.0' });
    expect(await values('B')).toEqual({ B: [6, 6, 6] });
  });
});
