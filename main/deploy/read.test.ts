import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { unattended } from '#core/job.ts';
import { scratchFolder } from '#testing/scratch.ts';
import { Config } from './folder/config.ts';
import { Folder } from './folder/folder.ts';
import { KINDS } from './kinds/index.ts';
import { readModules } from './read.ts';
import { Report } from './report.ts';
import { deployingBackend, writeFiles } from './testing/modules.ts';

/** Reads a folder with no project. `links` lead from it, and `secret/` lies beside it. */
async function read(files, { environment, variables = {}, links = {} } = {}) {
  const scratch = scratchFolder();
  const path = writeFiles(scratch.file('module'), files);
  writeFiles(scratch.file('secret'), { 'a.sql': 'select hunter2', 'a.space.yaml': 'space: hunter2' });
  for (const [name, target] of Object.entries(links)) symlinkSync(target, join(path, name));
  const report = new Report();
  const folder = await Folder.open({ name: 'module', path }, async () => undefined);
  const config = await Config.read(folder, report, environment, variables);
  const declared = await readModules(folder, config, report, unattended());
  const items = Object.fromEntries(KINDS.map(({ name }) => [name, declared.named(name).map(({ item }) => item)]));
  return {
    ...items,
    notApplicable: declared.notApplicable,
    errors: report.errors.list(),
    warnings: report.warnings.list(),
  };
}

const SPACE = 'data_models/a.space.yaml';

describe('variables', () => {
  test('grow stronger from the defaults above, through the config, to those given', async () => {
    const { space } = await read(
      {
        'default.config.yaml': 'a: top\nb: top\nc: top\nd: top\ne: top',
        'modules/m/default.config.yaml': 'b: own\nc: own\nd: own\ne: own',
        'config.prod.yaml':
          'variables:\n  modules:\n    m: { d: inner, e: inner }\n    c: outer\n    d: outer\n    other: { a: not }',
        [`modules/m/${SPACE}`]: 'space: s\nname: {{a}} {{ b }} {{c }} {{ d }} {{ e }} ${F}',
      },
      { variables: { e: 'given', F: 'too' } },
    );
    expect(space).toEqual([{ space: 's', name: 'top own outer inner given too' }]);
  });

  test.each(['a: b # c', `it's "so"`, 'null', '[1]', '*x', 'two\nlines', '$& \\n', '007'])(
    'leave %j as text',
    async (v) => {
      const { space } = await read({ [SPACE]: `space: s\nname: {{ v }}\ndescription: '{{v}}!'` }, { variables: { v } });
      expect(space).toEqual([{ space: 's', name: v, description: `${v}!` }]);
    },
  );

  test('keep their type, and a list is a list in YAML and in SQL', async () => {
    const result = await read(
      {
        'default.config.yaml': `ids: [a, "b'c", 3]\nsoon: [x]\nflag: true\nwho: '{{ flag }}-ish'`,
        'timeseries/a.DatapointSubscription.yaml': `externalId: {{ who }}\ntimeSeriesIds: '{{ soon }}'`,
        'transformations/t.yaml': 'externalId: t\ndestination: assets\nignoreNullFields: {{ flag }}',
        'transformations/t.sql': 'select 1 where a in {{ ids }}',
      },
      { variables: { soon: '[y, z]', flag: 'false' } },
    );
    expect(result.datapointSubscription).toEqual([{ externalId: 'false-ish', timeSeriesIds: ['y', 'z'] }]);
    expect(result.transformation).toMatchObject([
      { ignoreNullFields: false, query: `select 1 where a in ('a', 'b\\'c', 3)` },
    ]);
  });

  test('without a value are errors only where Weir uses them', async () => {
    const { errors } = await read({
      'default.config.yaml': 'site: North\ntodo: <change_me>\nhome: ${PATH}\nclient_secret: hunter2',
      [SPACE]:
        '- space: {{ sight }}\n- space: {{ todo }}\n- space: {{ home }}\n- space: {{ client_secret }}\n- { space: s, createdTime: {{ x }} }',
      'timeseries/a.yaml': 'externalId: a\nisStep: {{ step }}',
    });
    expect(errors).toEqual([
      `${SPACE}:1: the variable "sight" has no value. Set it in a config file, or give --var sight=VALUE.`,
      expect.stringContaining(':2: the variable "todo" is still <change_me>'),
      expect.stringContaining(':3: the variable "home" is ${PATH}, which has no value'),
      expect.stringContaining(':4: {{ client_secret }} is a secret'),
      expect.stringContaining('timeseries/a.yaml:2: the variable "step" has no value'),
    ]);
  });
});

describe('environments', () => {
  const files = Object.fromEntries(
    ['a/one', 'a/two', 'ab', 'auth'].map((path) => [`modules/${path}/${SPACE}`, `space: ${path}`]),
  );
  const selecting = (...names) => `environment:\n  selected: ${JSON.stringify(names)}`;

  test.each([
    [['modules/'], ['a/one', 'a/two', 'ab', 'auth']],
    [['modules/a'], ['a/one', 'a/two']],
    [
      ['two', '.\\modules\\auth'],
      ['a/two', 'auth'],
    ],
  ])('select by %j', async (names, expected) => {
    const { space } = await read({
      ...files,
      'config.dev.yaml': selecting(...names),
      'config.prod.yaml': selecting('ab'),
    });
    expect(space.map((item) => item.space)).toEqual(expected);
  });

  test('must be clear', async () => {
    const two = { ...files, 'config.test.yaml': selecting('tow'), 'config.prod.yaml': '' };
    await expect(read(two)).rejects.toThrow('Choose one with --env: prod and test.');
    await expect(read(two, { environment: 'prd' })).rejects.toThrow('Did you mean "prod"?');
    expect((await read(two, { environment: 'test' })).errors).toEqual([
      'config.test.yaml:2: environment.selected: there is no module "tow". Did you mean "two"?',
    ]);
  });
});

test("a file's kind is the longest of its directory's that ends its name", async () => {
  const result = await read({
    'raw/assets.yaml': 'dbName: d\ntableName: assets',
    'Data_Modeling/deep/er/my_SPACES.YML': 'space: a\n---\n- space: b',
    'workflows/a.WorkflowTriggers.yaml': 'externalId: t',
    'data_models/a.veiw.yaml': '',
    'agents/a.yaml': '',
  });
  expect(result).toMatchObject({
    table: [{ tableName: 'assets' }],
    space: [{ space: 'a' }, { space: 'b' }],
    errors: [],
  });
  expect(result.notApplicable.map(({ kind }) => kind)).toEqual(['unknown', 'workflowTrigger', 'unknown']);
  expect(result.warnings).toContainEqual(expect.stringMatching(/a\.veiw\.yaml was left out.*Did you mean "view"\?/));
  expect(result.warnings).toContain('workflows/a.WorkflowTriggers.yaml:1: triggerRule: this is required. Add it.');
});

test.each([
  ['with a byte-order mark and CR LF', (text) => `\ufeff${text.replaceAll('\n', '\r\n')}`],
  ['in UTF-16', (text) => Buffer.from(`\ufeff${text}`, 'utf16le')],
  ['in Windows-1252', (text) => Buffer.from(text, 'latin1')],
])('reads a file saved %s', async (_, save) => {
  const { space } = await read({ [SPACE]: save('space: s\ndescription: |\n  Süd\n  20 °C\n') });
  expect(space).toEqual([{ space: 's', description: 'Süd\n20 °C\n' }]);
});

test('the headings of a table of assets may be spelled as people spell them', async () => {
  const { asset, warnings } = await read({
    'classic/a.Asset.csv': 'External ID;NAME;parent_external_id;Metadata.Make\nP1;Lead;S1;Acme\n',
  });
  expect([asset, warnings]).toEqual([
    [{ externalId: 'P1', name: 'Lead', parentExternalId: 'S1', metadata: { Make: 'Acme' } }],
    [],
  ]);
});

test('a quoted text or a list may go on at any indentation, as the Toolkit allows', async () => {
  const { space, datapointSubscription, errors } = await read({
    [SPACE]: `- space: a\n  name: 'it''s\n  one\n\nline'\n  description: "x\\"\ny"\n- space: b\n  name: |\n    'as\n    it is\n- name: 1`,
    'timeseries/a.DatapointSubscription.yaml': 'timeSeriesIds: [\na,\n"b\nc"\n]\nexternalId: s',
  });
  // As PyYAML reads them.
  expect(space).toEqual([
    { space: 'a', name: "it's one\nline", description: 'x" y' },
    { space: 'b', name: "'as\nit is\n" },
  ]);
  expect(datapointSubscription).toEqual([{ externalId: 's', timeSeriesIds: ['a', 'b c'] }]);
  expect(errors).toEqual([`${SPACE}:12: space: this is required. Add it.`]);
});

test('tells all that is wrong in one go, each with file, line and key', async () => {
  const { deploy } = await deployingBackend();
  const { errors, warnings } = await deploy({
    [SPACE]: '- space: plant\n  nmae: A\n- space: plant\n  name: B',
    'data_models/a.container.yaml':
      'space: plant\nexternal_id: Pump\nproperties:\n  head:\n    type:\n      type: flaot64\n    nullable: maybe',
    'data_models/a.datamodel.yaml':
      'space: plnt\nexternalId: M\nversion: 1\nviews:\n  - { space: cdf_cdm, externalId: CogniteAsset, version: v2 }',
    'data_sets/a.yaml': 'externalId: a\n\tname: b',
    'transformations/t.yaml': 'externalId: t\ndestination: assets',
    'transformations/t.sql': '\nselect from from',
    'weir/A.inferno': '1 +',
  });
  expect(errors).toEqual([
    'data_models/a.container.yaml:2: external_id: this key is unknown. Did you mean "externalId", which is required?',
    'data_models/a.container.yaml:6: properties.head.type.type: "flaot64" is unknown. Did you mean "float64"?',
    'data_models/a.container.yaml:7: properties.head.nullable: this must be true or false.',
    `${SPACE}:3: the space "plant" is defined in another way at ${SPACE}:1. Keep one of them.`,
    expect.stringMatching(/^data_sets\/a\.yaml:\d: this is not valid YAML/),
    expect.stringMatching(/^transformations\/t\.sql:2:/),
    expect.stringMatching(/^weir\/A\.inferno, line 1/),
    'data_models/a.datamodel.yaml:1: space: there is no space "plnt". Did you mean "plant"?',
    expect.stringMatching(/yaml:5: views\[1\]: there is no view .* Did you mean "cdf_cdm:CogniteAsset\/v1"\?$/),
  ]);
  expect(warnings).toEqual([`${SPACE}:2: nmae: this key is unknown, and is ignored. Did you mean "name"?`]);
});

test.each(['*hunter2', '"hunter2\\q"', '"a" hunter2', '!hunter2! x', '|hunter2', '[hunter2', '@hunter2'])(
  'a syntax error does not quote the secret %s',
  async (secret) => {
    const { errors, warnings } = await read({
      'transformations/t.yaml': `externalId: t\nauthentication:\n  clientSecret: ${secret}\n`,
    });
    expect(errors).toEqual([expect.stringMatching(/^transformations\/t\.yaml:[34]: /)]);
    expect([...errors, ...warnings].join()).not.toContain('hunter2');
  },
);

describe('refuses', () => {
  const levels = (line) => Array.from({ length: 12 }, (_, at) => line(at + 1, at)).join('\n');
  const bomb = `a0: &a0 [x]\n${levels((next, last) => `a${next}: &a${next} [${`*a${last},`.repeat(9)}]`)}`;

  test.each([
    ['an alias bomb', { [SPACE]: bomb }, 'expand to too much'],
    ['one in a file that is not applied', { 'auth/a.yaml': bomb }, 'expand to too much'],
    ['deep brackets', { [SPACE]: '[\n'.repeat(1_000_000) }, 'more than 100 levels'],
    ['deep dashes', { [SPACE]: '- '.repeat(100_000) }, 'more than 100 levels'],
    ['a huge file', { [SPACE]: '# x\n'.repeat(2_200_000) }, 'larger than 8 MB'],
    ['a file that is no text', { [SPACE]: Buffer.from(Array.from({ length: 999 }, (_, at) => at * 7)) }, 'is not text'],
    [
      'a bomb of variables',
      {
        [SPACE]: 'space: {{ a12 }}',
        'default.config.yaml': `a0: x\n${levels((next, last) => `a${next}: ${`{{ a${last} }}`.repeat(9)}`)}`,
      },
      'expand to too much',
    ],
  ])('%s', async (_, files, message) => {
    expect((await read(files)).errors).toEqual([expect.stringContaining(message)]);
  });

  test('an alias bomb in a config file', async () => {
    await expect(read({ [SPACE]: 'space: s', 'default.config.yaml': bomb })).rejects.toThrow('expand to too much');
  });

  const query = (file) => ({ 'transformations/t.yaml': `externalId: t\ndestination: assets\nqueryFile: ${file}` });
  test.each([
    [query('../../secret/a.sql'), 'transformations/t.yaml:3: queryFile:'],
    [query('..\\..\\secret\\a.sql'), 'queryFile:'],
    [query('/secret/a.sql'), 'queryFile:'],
    [query('C:\\secret\\a.sql'), 'queryFile:'],
    [
      { 'data_models/a.GraphQLSchema.yaml': '{ space: s, externalId: M, version: 1, dml: ../../secret/a.sql }' },
      'dml:',
    ],
    [{ 'files/a.yaml': '{ externalId: a, name: ../../secret/a.sql }' }, 'name:'],
    [{ 'files/a.yaml': '{ externalId: a, $FILEPATH: ../../secret/a.sql }' }, '$FILEPATH:'],
    [{ 'weir/a.Script.yaml': '{ name: a, file: ../../secret/a.sql }' }, 'file:'],
  ])('a path that leaves the folder: %j', async (files, key) => {
    const { errors } = await read(files);
    expect(errors).toEqual([expect.stringContaining('lies outside the folder')]);
    expect(errors[0]).toContain(key);
  });

  test.skipIf(process.platform === 'win32').each([
    [{ [SPACE]: 'space: s' }, { 'data_models/b.space.yaml': '../../secret/a.space.yaml' }],
    [{ [SPACE]: 'space: s' }, { 'data_models/more': '../../secret' }],
    [{ 'raw/a.yaml': 'dbName: d' }, { data_models: '../secret' }],
    [query('../a.sql'), { 'a.sql': '../secret/a.sql' }],
  ])('a link that leaves the folder: %j %j', async (files, links) => {
    const result = await read(files, { links });
    expect(result.errors).toEqual([expect.stringContaining('is a link that leads outside')]);
    expect(JSON.stringify(result)).not.toContain('hunter2');
  });
});

test.skipIf(process.platform === 'win32')('follows a link within the folder, but not round in a circle', async () => {
  const links = { 'data_models/b.space.yaml': '../kept/b.txt', 'data_models/up': '..' };
  const { space, errors } = await read({ [SPACE]: 'space: a', 'kept/b.txt': 'space: b' }, { links });
  expect([space, errors]).toEqual([[{ space: 'a' }, { space: 'b' }], []]);
});
