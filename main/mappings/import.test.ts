import { gzipSync } from 'node:zlib';
import { zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { writeFiles } from '../deploy/testing/modules.ts';
import { at, jsonLines, mappingBackend, point, T0 } from './testing/messages.ts';

const LEVEL = '{"type": "datapoint", "externalId": context.topic, "timestamp": int(input.t), "value": float(input.v)}';
const reasons = (summary) => summary.imports[0].rejectedRows.map(({ line, reason }) => `${line}: ${reason}`);

test('datapoints become samples, and each one that does not fit is listed with its line', async () => {
  const { items, samples, series, query } = await mappingBackend();
  const summary = await items([
    [
      point('level', 0, 2.5),
      null,
      point('run', 0, true),
      point('mode', 0, 'AUTO'),
      point('set', 0, 4, { isStep: true }),
    ],
    '',
    '{"type": "datapoint", "externalId": "level", "timestamp": 1748736001000.4, "value": 3.0, "status": "GoodClamped", "more": 1}',
    [point('level', 2, null, { status: 'BadSensorFailure' }), point('level', 3, 9, { status: 'Uncertain' })],
    '{"type": "datapoint", ',
    [point('level', 4, 'high'), point('mode', 4, 1), point('set', 4, 5, { isStep: false })],
    [[point('level', 5, 1)]],
    [
      point('level', 6, null),
      point('level', 6, null, { status: 'Uncertain' }),
      point('level', 6, 1, { status: 'Goodish' }),
    ],
    [point(7, 7, 1), point('level', 1e12, 1), { type: 'datapoints' }, 5],
    null,
    [
      { type: 'event', externalId: 'e1' },
      { type: 'event', externalId: 'e2' },
    ],
  ]);
  expect(summary).toMatchObject({ series: 4, points: 8, bad: 2, rejected: 11 });
  expect(await samples()).toEqual({
    level: [
      [at(0), 2.5],
      [at(1), 3],
      [at(2), null],
      [at(3), null],
    ],
    mode: [[at(0), 'AUTO']],
    run: [[at(0), 1]],
    set: [
      [at(0), 4],
      [at(4), 5],
    ],
  });
  expect((await series()).map(({ kind }) => kind)).toEqual(['number', 'text', 'number', 'number']);
  expect(await query('SELECT series, step FROM series_settings')).toEqual([{ series: 'set', step: true }]);
  expect(await query('SELECT text FROM samples WHERE q = 1 ORDER BY t')).toEqual([
    { text: 'BadSensorFailure' },
    { text: 'Uncertain' },
  ]);
  const expected = [
    /^5: .*not valid JSON/,
    /^6: .*holds numbers/,
    /^6: .*holds text/,
    /^7: .*flatmap/,
    /^8: .*no "value"/,
    /^8: .*no "value"/,
    /^8: .*Good, Bad or/,
    /^9: .*"externalId"/,
    /^9: .*9999/,
    /^9: .*Did you mean "datapoint"/,
    /^9: .*the int 5/,
  ];
  expect(reasons(summary)).toEqual(expected.map((pattern) => expect.stringMatching(pattern)));
  expect(summary.warnings).toContainEqual(expect.stringMatching(/line 7: .*flatmap/));
  expect(summary.warnings).toContainEqual(expect.stringMatching(/2 events were left out/));
});

test('a file is refused if nothing is accepted, or the mapping does not compile; repeats are summarised', async () => {
  const { through, api } = await mappingBackend();
  await expect(through('input.', 'a.jsonl', '{}')).rejects.toThrow(/^The mapping, line 1, column/);
  await expect(through(LEVEL, 'a.jsonl', '{}\n{}')).rejects.toThrow(
    /a.jsonl, line 1: the mapping fails at its line 1, column 65: `int` needs .* got null.*Nothing was imported/,
  );
  expect(await api.imports.list()).toEqual([]);
  const { rejected, warnings } = await through(LEVEL, 'a.jsonl', jsonLines([{ t: T0, v: 1 }, ...Array(1500).fill({})]));
  expect(rejected).toBe(1500);
  expect(warnings).toEqual([expect.stringMatching(/line 2: .*line 3, line 4/), expect.stringContaining('1,500')]);
});

test('a dry run, a preview, a repeat and a replacement work as for a table', async () => {
  const { through, api, file, samples } = await mappingBackend();
  const content = jsonLines([
    { t: T0, v: 1.5 },
    { t: T0, v: 2.5 },
  ]);
  expect(await through(LEVEL, 'a.jsonl', content, { dryRun: true })).toMatchObject({ importId: null, points: 1 });
  const { files } = await api.imports.preview({ files: [file('a.jsonl', content)], mapping: { source: LEVEL } });
  expect(files[0]).toMatchObject({ understood: { points: 1, samples: [{ line: 1 }, { line: 2, series: 'a' }] } });
  expect(files[0].warnings).toEqual([expect.stringMatching(/line 2: .*the last row won/)]);
  expect(await samples()).toEqual({});

  await through(LEVEL, 'a.jsonl', content);
  expect((await through(LEVEL, 'a.jsonl', content)).imports[0].wasThere).toBe(true);
  const asText = LEVEL.replace('float', 'string');
  await expect(through(asText, 'a.jsonl', content)).rejects.toThrow('--replace');
  await through(asText, 'a.jsonl', content, { replace: true });
  await through(LEVEL, 'b.jsonl', content, { choices: { tag: 'other' } });
  expect(await samples()).toEqual({ a: [[at(0), '2.5']], other: [[at(0), 2.5]] });
});

test('messages are found in files as people save them', async () => {
  const { through } = await mappingBackend();
  const source =
    '{"type": "datapoint", "externalId": concat(context.topic, input.`é`, context.line), "timestamp": int(input.t), "value": 1}';
  const lines = `{"t": ${T0}, "é": "ø"}\r\n\r\n{"t": ${T0}, "é": "å"}`;
  const saved = {
    'a.jsonl': [`\ufeff${lines}`, 'aø1 aå3'],
    'b.NDJSON': [Buffer.from(`\ufeff${lines}`, 'utf16le'), 'bø1 bå3'],
    'c.jsonl.gz': [gzipSync(Buffer.from(lines, 'latin1')), 'cø1 cå3'],
    'd.zip': [zipSync({ 'in/d.jsonl': Buffer.from(lines.replaceAll('\n', '')) }), 'dø1 då3'],
    'e.json': [lines, 'eø1 eå3'],
    'f.json': [`\n{\n"t": ${T0},\n"é": "ø"\n}\n`, 'fø1'],
    'h.json': [`{\n  "t": ${T0},\n\n  "é": "ø"\n}\n{\n  "t": ${T0}, "é": "å"\n}\n`, 'hø1 hå6'],
    'i.jsonl': [`{\r\n\t"t": ${T0}\r\n}`, 'i1'],
    'g.csv': [`t; é\r\n${T0};"ø;"\r\n\r\nt; é\r\n${T0};å\r\n`, 'gø;2 gå5'],
  };
  for (const [name, [content, ids]] of Object.entries(saved)) {
    const summary = await through(source, name, content, { dryRun: true });
    expect([summary.rejected, summary.imports[0].series.map(({ id }) => id).join(' ')], name).toEqual([0, ids]);
  }
});

test('a key that the mapping reads and the file lacks is named', async () => {
  const { through } = await mappingBackend();
  await expect(through(LEVEL, 'a.jsonl', `{"T": ${T0}}`)).rejects.toThrow(
    'The message lacks "t" and "v", but has "T".',
  );
  const source = `{...${LEVEL}, "status": input["status"]}`;
  const { warnings } = await through(source, 'b.csv', `t,v,Status\n${T0},1,Bad\n`, { dryRun: true });
  expect(warnings).toContain('b.csv has no column "status", so the mapping reads it as null. Did you mean "Status"?');
});

test('an array is one message, and a large one is streamed where that gives the same', async () => {
  const { through } = await mappingBackend();
  const each = `input.map(m => ${LEVEL.replaceAll('input', 'm')})`;
  await expect(through(each, 'a.json', `[{"t": ${T0}, "v": 1}, {}]`)).rejects.toThrow('1 message or item was rejected');

  const elements = Array.from({ length: 6000 }, (_, index) =>
    JSON.stringify({ t: T0 + index, v: index, note: '],"\\'.repeat(130) }),
  );
  const large = `[\n${elements.join(',\n')}`;
  const streamed = await through(each, 'b.json', `${large},\n{},\n{"t": 1`, { dryRun: true });
  expect(streamed.points).toBe(6000);
  expect(reasons(streamed)).toEqual([
    expect.stringMatching(/^6002: the mapping fails/),
    expect.stringMatching(/^6003: the array is never closed/),
  ]);
  const counting = '{"type": "datapoint", "externalId": "n", "timestamp": input[-1].t, "value": input.length()}';
  expect(await through(counting, 'b.json', `${large}]`, { dryRun: true })).toMatchObject({ points: 1, rejected: 0 });
});

test('flat records need no mapping, and other JSON says that it does', async () => {
  const { api, file, samples } = await mappingBackend();
  const run = (name, content) => api.imports.run({ files: [file(name, content)] });
  const wide = [
    { time: at(0), 'level (m)': 1.5, run: true },
    { time: at(60), 'level (m)': null, run: false, late: 7 },
  ];
  const indented = wide.map((record) => JSON.stringify(record, null, 2)).join('\n');
  for (const content of [indented, JSON.stringify(wide, null, 2)]) {
    expect(await api.imports.run({ files: [file('a.jsonl', content)], dryRun: true })).toMatchObject({ points: 4 });
  }
  await expect(run('a.json', `// levels\n${indented}`)).rejects.toThrow('it starts with "// levels"');
  await run('wide.json', JSON.stringify(wide, null, 2));
  const long = await run(
    'long.jsonl',
    jsonLines([
      `{"tag": 12345678901234567891, "timestamp": ${T0}, "value": 1e-7}`,
      '{"tag',
      '',
      { tag: 'b', timestamp: 'soon', value: 2 },
      { tag: 'b', timestamp: T0, value: 3 },
      { tag: 'b', timestamp: T0 + 1000, value: 4 },
    ]),
  );
  expect(long.imports[0].rejectedRows.map(({ line }) => line)).toEqual([2, 4]);
  expect(Object.values(await samples())).toEqual([
    [[at(0), 1e-7]],
    [
      [at(0), 3],
      [at(1), 4],
    ],
    [[at(60), 7]],
    [[at(0), 1.5]],
    [
      [at(0), 1],
      [at(60), 0],
    ],
  ]);
  expect(Object.keys(await samples())).toContain('12345678901234567891');

  const nested = file('nested.jsonl', jsonLines([{ time: at(0), values: { a: 1 } }]));
  await expect(api.imports.run({ files: [nested] })).rejects.toThrow(/line 1: "values" .*--mapping/);
  expect((await api.imports.preview({ files: [nested] })).files[0].mapping).toBe('needed');
});

test('a saved mapping is found by its name, and its saving and removal can be undone', async () => {
  const { api, file, samples } = await mappingBackend();
  await expect(api.mappings.save({ name: 'level', mapping: { source: 'inptu' } })).rejects.toThrow(
    'Did you mean `input`?',
  );
  await api.mappings.save({ name: 'level', mapping: file('level.mapping', LEVEL), samples: '{}' });
  const files = [file('a.jsonl', `{"t": ${T0}, "v": 4}`)];
  await expect(api.imports.run({ files, mapping: { name: 'levle' } })).rejects.toThrow('Did you mean "level"?');
  const { changeId } = await api.mappings.remove({ name: 'level' });
  expect(await api.mappings.list()).toEqual([]);
  await api.journal.undo({ changeId });
  expect(await api.mappings.show({ name: 'level' })).toEqual({ name: 'level', source: LEVEL, samples: '{}' });
  await api.imports.run({ files, mapping: { name: 'level', path: `${files[0].path}.absent` } });
  expect(await samples()).toEqual({ a: [[at(0), 4]] });
});

test('a module brings a mapping, with its variables filled in', async () => {
  const { api, file, folder, samples } = await mappingBackend();
  const yaml = (expression) => `externalId: level\npublished: true\nmapping:\n  expression: |\n    ${expression}\n`;
  const deploy = (expression) => {
    const path = writeFiles(folder.file('module'), { 'hosted_extractors/level.Mapping.yaml': yaml(expression) });
    return api.deploy.run({ folder: { name: 'module', path }, variables: { site: 'east' } });
  };
  expect((await deploy('inptu')).errors).toEqual([expect.stringMatching(/level\.Mapping\.yaml.*Did you mean `input`/)]);
  expect((await deploy('"${PLANT}"')).errors).toEqual([expect.stringContaining('--var PLANT=')]);
  const id = 'context.topic.regex_replace("(?<all>.+)", "{{ site }}.${all}_${1}")';
  expect((await deploy(LEVEL.replace('context.topic', () => id))).errors).toEqual([]);
  await api.imports.run({ files: [file('a.jsonl', `{"t": ${T0}, "v": 4}`)], mapping: { name: 'level' } });
  expect(await samples()).toEqual({ 'east.a_a': [[at(0), 4]] });
  const alone = file('level.Mapping.yaml', yaml('"{{ site }}"'));
  await expect(api.mappings.save({ name: 'b', mapping: alone })).rejects.toThrow('has the variable {{ site }}');
});

test('a cancelled import changes nothing, however slow its mapping', async () => {
  const { api, file } = await mappingBackend();
  const controller = new AbortController();
  const source = `#slow := "${'x'.repeat(300)}".chars(); #work := slow.map(a => slow.map(b => b)); ${LEVEL}`;
  const files = [file('a.jsonl', jsonLines(Array(100_000).fill({ t: T0, v: 1 })))];
  setTimeout(() => controller.abort(), 300);
  await expect(api.imports.run({ files, mapping: { source } }, { signal: controller.signal })).rejects.toThrow(
    'Cancelled',
  );
  expect(await api.imports.list()).toEqual([]);
});
