import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { CATALOGUE } from './functions/catalogue.ts';
import { host, runSpark } from './testing/run.ts';
import { translate } from './translate.ts';

const nested = (open, middle, close, count) => `${open.repeat(count)}${middle}${close.repeat(count)}`;
const steps = (count, step) => Array.from({ length: count }, (_, at) => step(at)).join(', ');

const OVERSIZED = {
  brackets: `select ${nested('(', '1', ')', 50_000)}`,
  calls: `select ${nested('abs(', '1', ')', 50_000)}`,
  subqueries: nested('select * from (', 'select 1', ')', 5000),
  'a sum': `select 1${' + 1'.repeat(50_000)}`,
  signs: `select ${'- '.repeat(50_000)}1`,
  nots: `select ${'not '.repeat(50_000)}true`,
  cases: `select ${nested('case when true then ', '1', ' end', 5000)}`,
  fields: `select a${'[0].b'.repeat(50_000)}`,
  types: `select cast(null as ${nested('array<', 'int', '>', 20_000)})`,
  schemas: `select from_json('1', '${nested('array<', 'int', '>', 20_000)}')`,
  lambdas: `select ${nested('transform(array(1), x -> ', '1', ')', 5000)}`,
  withs: nested('with a as (', 'select 1', ') select 1', 5000),
  'set operations': `select 1${' union select 1 except select 2'.repeat(5000)}`,
  joins: `select 1 from pumps${', pumps'.repeat(5000)}`,
  'lateral views': `select 1 from arrays${' lateral view explode(a) t as x'.repeat(5000)}`,
  'a regular expression': `select 'a' rlike '${nested('(', 'a', ')', 50_000)}'`,
  'doubling columns': nested('select *, * from (', 'select 1', ')', 30),
  'doubling structs': `select 1 a0, ${steps(40, (at) => `struct(a${at} as x, a${at} as y) a${at + 1}`)}`,
  text: `select '${'x'.repeat(600_000)}'`,
};

test.each(Object.keys(OVERSIZED))('too much is refused before DuckDB sees it: %s', async (name) => {
  await expect(translate(OVERSIZED[name], host)).rejects.toThrow(
    /^Line 1, column \d+: .*(levels|too large|too many|more than|longer than)/,
  );
});

test('what is long but flat runs, and nesting does not multiply the SQL', async () => {
  expect((await runSpark(`select 499 in (${steps(500, String)}), ${'false or '.repeat(500)}true`)).rows).toEqual([
    [true, true],
  ]);
  expect((await runSpark(`select 1 a0, ${steps(20, (at) => `a${at} + a${at} a${at + 1}`)}`)).rows[0].at(-1)).toBe(
    2 ** 20,
  );
  expect(
    (await runSpark(`select ${nested('nullif(substring(upper(', 'name', "), -2), 'P2')", 10)} from pumps where id < 3`))
      .rows,
  ).toEqual([['P1'], [null]]);
});

test("Cognite's functions", async () => {
  const first = async (list) =>
    (await runSpark(`select ${list} from pumps where id = 2`, { defaultSpace: 'plant' })).rows[0];
  expect(await first("node_reference(name), type_reference('s', name), node_reference('s', string(flow))")).toEqual([
    ['plant', 'P2'],
    ['s', 'P2'],
    null,
  ]);
  expect(await first('get_names(*), cast_to_strings(id, 1e7, array(name))')).toEqual([
    ['id', 'name', 'station', 'flow'],
    ['2', '1.0E7', '["P2"]'],
  ]);
  expect(await first("to_metadata(id, *), to_metadata_except(array('id', 'name'), *)")).toEqual([
    [
      ['id', '2'],
      ['name', 'P2'],
      ['station', 'A'],
    ],
    [['station', 'A']],
  ]);
});

test('an error names its place and suggests the right name', async () => {
  await expect(runSpark('select id,\n  nme from pumps')).rejects.toThrow(/^Line 2, column 3: .*Did you mean "name"/);
  await expect(runSpark('select concatt(name) from pumps')).rejects.toThrow(
    /^Line 1, column 8: .*"concatt".*Did you mean "concat"/,
  );
});

test('docs/sql.md lists every function (write it anew with `vitest run -u`)', async () => {
  const [manual] = readFileSync(new URL('../../docs/sql.md', import.meta.url), 'utf8').split('### Functions\n');
  const rows = Object.entries(CATALOGUE).map(
    ([heading, group]) =>
      `| ${heading} | ${group
        .flatMap(({ names }) => names)
        .sort()
        .map((name) => `\`${name}\``)
        .join(' ')} |\n`,
  );
  await expect(`${manual}### Functions\n\n| For | Functions |\n| --- | --- |\n${rows.join('')}`).toMatchFileSnapshot(
    '../../docs/sql.md',
  );
});

test("the manual's expressions give what it says", async () => {
  const [, table] = readFileSync(new URL('../../docs/sql.md', import.meta.url), 'utf8').split(/^### /m);
  const examples = [...table.matchAll(/^\| `(.+?)` \| `?(.+?)`? \|/gm)];
  expect(examples).toHaveLength(10);
  for (const [, expression, gives] of examples) {
    expect(String((await runSpark(`select ${expression}`)).rows[0][0]), expression).toBe(gives);
  }
});
