import { existsSync, readFileSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { REFUSED_FUNCTIONS } from '#storage/console/guard.ts';
import { toJson } from '#storage/console/values.ts';
import { sqlText } from '#storage/database/quoting.ts';
import { writeAssets } from '#storage/model/assets.ts';
import { writeRawRows } from '#storage/raw/rows.ts';
import { cliIn } from '#testing/cli.ts';
import { scratchFolder } from '#testing/scratch.ts';
import { scratchBackend } from '../testing/backend.ts';

async function plant() {
  const backend = await scratchBackend('America/Chicago');
  const { api, project, file } = backend;
  await api.imports.run({
    files: [
      file(
        'flow.csv',
        'time,P1.flow\n2026-01-01T00:00:00Z,1.5\n2026-01-01T00:01:00Z,I/O Timeout\n2026-01-01T00:02:00Z,4\n',
      ),
    ],
  });
  await project.write(async (sql) => {
    await writeAssets(sql, [
      { id: 'S1', name: 'Mill' },
      { id: 'P1', name: 'Lead', parent: 'S1' },
    ]);
    await writeRawRows(sql, { dbName: 'my-db', tableName: 'pump "list".csv' }, [
      { key: 'a', columns: { Tag: 'P1', 'head ft': 61.5 } },
    ]);
    await writeRawRows(sql, { dbName: 'site', tableName: 'assets' }, [{ key: 'b', columns: { n: 1 } }]);
  });
  const rows = async (query) => (await api.sql.query({ query })).rows;
  return { ...backend, rows };
}

test('RAW tables, views, assets and samples are read under their own names', async () => {
  const { api, rows } = await plant();
  expect(await rows('select id, parent, path from assets order by id')).toEqual([
    ['P1', 'S1', ['S1', 'P1']],
    ['S1', null, ['S1']],
  ]);
  expect(
    await rows('select a.name, r."head ft" from "my-db"."pump ""list"".csv" r join assets a on a.id = r.tag'),
  ).toEqual([['Lead', 61.5]]);
  expect(await rows('select assets.n from SITE.assets;')).toEqual([[1]]);
  expect(await rows(`select name from cdf_cdm.CogniteAsset where parent.externalId = 'S1' -- a pump`)).toEqual([
    ['Lead'],
  ]);
  expect(await rows('select count(*) from views.cdf_cdm."CogniteAsset/v1", CogniteTimeSeries')).toEqual([[2]]);
  expect(await rows('select time, raw_value, raw_text, good from samples order by time desc')).toEqual([
    ['2026-01-01T00:02:00.000Z', 4, null, true],
    ['2026-01-01T00:01:00.000Z', null, 'I/O Timeout', false],
    ['2026-01-01T00:00:00.000Z', 1.5, null, true],
  ]);
  expect(await rows('with series as (select id || $$!$$ x from series) from series')).toEqual([['P1.flow!']]);
  expect(
    await rows('with recursive n(i) as (select 1 union all select i + 1 from n where i < 3) select sum(i) from n'),
  ).toEqual([[6]]);
  expect(await rows('pivot (select good from samples) on good in (true, false) using count(*)')).toEqual([[2, 1]]);
  expect((await rows('describe links')).map(([name]) => name)).toEqual(['asset', 'space', 'role', 'series']);
  expect((await rows('summarize series')).length).toBe(6);
  expect(await rows('show tables')).toContainEqual(['site.assets', 'RAW']);
  await expect(rows('from asets')).rejects.toThrow(
    'Line 1, column 6: There is no table "asets". Did you mean "assets"?',
  );
  await expect(rows('select é,\n é frm assets')).rejects.toThrow('Line 2, column 8: syntax error at or near "assets"');
  await expect(rows('select nme from assets')).rejects.toThrow(/^Line 1, column 8: .*"nme" not found.*"name"/);
  await expect(rows('select id,\n  a.nme from assets a')).rejects.toThrow(/^Line 2, column 3: .*"nme"/);
  await expect(rows('select 1, lenth(id) from assets')).rejects.toThrow(/^Line 1, column 11: .*lenth/);
  await expect(rows('select count(*), name from assets')).rejects.toThrow(/^Line 1, column 18: .*GROUP BY/);
  await expect(rows('select 1, sqrt(name) from assets')).rejects.toThrow(/^Line 1, column 11: .*sqrt/);

  for (const { parts, columns } of await api.sql.tables()) {
    const answer = await api.sql.query({
      query: `from ${parts.map((part) => `"${part.replaceAll('"', '""')}"`).join('.')}`,
    });
    expect(answer.columns.map(({ name }) => name)).toEqual(columns.map(({ name }) => name));
  }

  await api.corrections.add({
    series: 'P1.flow',
    from: Date.UTC(2026, 0, 1),
    to: Date.UTC(2026, 0, 2),
    action: { kind: 'scale', factor: 2 },
    reason: 'range',
  });
  expect(await api.sql.query({ query: 'select max(raw_value) from samples' })).toMatchObject({
    rows: [[4]],
    warnings: [expect.stringContaining('without the corrections of "P1.flow"')],
  });
});

test('values keep their digits, and long results are cut with a notice or saved whole', async () => {
  const { api, folder } = await scratchBackend();
  const { columns, rows } = await api.sql.query({
    query: `select 9007199254740991 a, 9007199254740993 a, 1.10, 0.12345678901234567890, 0.1::float, 'nan'::double,
      timestamp '1969-12-31 23:59:59.000001', timestamptz '2026-01-01 02:00+02', date '2026-01-02',
      [{'n': 1::bigint, 'at': timestamp '2026-01-01'}], map([1], ['x']), 'ab'::blob, interval 90 minutes, null, 'it''s'`,
  });
  expect(columns.slice(0, 2).map(({ name }) => name)).toEqual(['a', 'a_1']);
  expect(rows[0]).toEqual([
    9007199254740991,
    '9007199254740993',
    1.1,
    '0.12345678901234567890',
    0.1,
    'NaN',
    '1969-12-31T23:59:59.000001Z',
    '2026-01-01T00:00:00.000Z',
    '2026-01-02',
    [{ n: 1, at: '2026-01-01T00:00:00.000Z' }],
    { 1: 'x' },
    'YWI=',
    '01:30:00',
    null,
    "it's",
  ]);

  expect(await api.sql.query({ query: 'from range(1000000000000)', limit: 2 })).toMatchObject({
    rows: [[0], [1]],
    hasMore: true,
  });
  expect(await api.sql.query({ query: 'from range(2)', limit: 2 })).toMatchObject({ hasMore: false });
  const output = { name: 'out.csv', path: folder.file('out.csv') };
  expect(await api.sql.save({ query: `select i, '=1+1' as "a,b" from range(5000) t(i)`, output })).toMatchObject({
    rows: 5000,
  });
  const lines = readFileSync(output.path, 'utf8').split('\n');
  expect([lines[0], lines[5000]]).toEqual(['i,"a,b"', "4999,'=1+1"]);

  const failing = { name: 'failed.csv', path: folder.file('failed.csv') };
  await expect(
    api.sql.save({ query: "select if(i < 300000, i, error('late')) from range(400000) t(i)", output: failing }),
  ).rejects.toThrow('late');
  expect(existsSync(failing.path)).toBe(false);

  const stop = new AbortController();
  setTimeout(() => stop.abort(), 200);
  await expect(
    api.sql.query({ query: 'select sum(hash(i)) from range(1000000000000) t(i)' }, { signal: stop.signal }),
  ).rejects.toThrow(/Cancelled/);
});

test('a query gives what it gives in DuckDB itself, although it is rewritten', async () => {
  const { api, project } = await scratchBackend();
  const numbers = '(select i, i % 3 g, nullif(i % 4, 0) n from range(9) t(i))';
  const queries = [
    'select -2 ^ 2, (-2) ^ 2, 2 - (3 - 4), 7 // 2, -7 % 3, 1e0 / 3, 0.1 + 0.2, 1_000, -9223372036854775808, not 1 = 2, - -1, -1::varchar::int',
    String.raw`select 'it''s', e'a\nb', $$a'b$$, '\', 'a' collate nocase = 'A', 'a_' like 'a!_' escape '!', 'ab' similar to 'a.', 'é' "a""b"`,
    'select [1, 2, 3][2:], [1, 2, 3][:-1:2], [x * 2 for x in [1, 2] if x > 1], {\'a b\': 1}."a b", 2 not between 1 and 3, null is not distinct from null',
    "select try_cast('x' as int), 1.255::decimal(4, 2), interval 90 minute, extract(dow from date '2024-01-07'), timestamp '2024-07-01' at time zone 'Europe/Oslo'",
    `select g, sum(i) filter (i > 2), list(distinct n order by n desc nulls first), quantile_cont(i, 0.25) from ${numbers} group by rollup (g) order by all`,
    `select percentile_cont(0.25) within group (order by i desc), mode() within group (order by g + i), string_agg(i, '' order by -i) from ${numbers}`,
    `select i, lag(n ignore nulls) over w, sum(i) over (w rows between 1 preceding and 1 following exclude current row) from ${numbers} window w as (order by i) order by i`,
    `select i, sum(i) over (order by g groups 1 preceding), count(distinct n) over (order by i range 2 preceding) from ${numbers} qualify rank() over (order by g) > 1 order by i`,
    `select distinct on (g) * exclude (n) replace (i * 2 as i) from ${numbers} order by g, i desc`,
    `select a.i, b.i from ${numbers} a asof left join (from ${numbers} where g = 1) b on a.i >= b.i order by 1 limit 50% offset 1`,
    `select max(columns('i|n')) from ${numbers} a anti join range(2) b(g) using (g) where i > all (select 1) and i not in (5, 6)`,
    '(select 1 a, 2 b union all by name select 3 b) except all (select 1, 2 intersect select 1, 2) order by b',
    `unpivot ${numbers} on g, n into name k value v order by all`,
    'select i from range(500000) t(i) order by hash(i)',
  ];
  for (const query of queries) {
    const direct = await project.read(async (sql) => {
      const { types, batches } = await sql.stream(query);
      for await (const rows of batches) {
        return rows.slice(0, 20).map((row) => row.map((value, at) => toJson(value, types[at])));
      }
    });
    expect(direct.length).toBeGreaterThan(0);
    expect((await api.sql.query({ query, limit: 20 })).rows, query).toEqual(direct);
  }
});

test('weir sql prints objects or a table, and ends with 1 on a query that would write', async () => {
  const folder = scratchFolder();
  const weir = cliIn(folder.path);
  await weir.ok('init', 'p.weir', '--tz', 'UTC');
  await weir.ok('load-raw', 'p.weir', 'gis', 'pumps', folder.write('pumps.csv', 'tag,head\nP1,61.5\nP2,\n'));
  const query = 'select tag, head, count(*) over () n from gis.pumps order by tag';
  expect(await weir.json('sql', 'p.weir', '-e', query)).toEqual([
    { tag: 'P1', head: 61.5, n: 2 },
    { tag: 'P2', head: null, n: 2 },
  ]);
  expect(await weir.run(['sql', 'p.weir', '-', '--limit', '1'], `\uFEFF${query};\r\n`)).toEqual({
    status: 0,
    stdout: 'tag  head  n\nP1   61.5  2\n',
    stderr: expect.stringContaining('only the first 1 row'),
  });
  expect(await weir.run(['sql', 'p.weir', '-e', 'delete from samples', '--json'])).toMatchObject({
    status: 1,
    stdout: '',
  });
});

test('a query gives the same text however it was saved, from a file or from standard input', async () => {
  const folder = scratchFolder();
  const weir = cliIn(folder.path);
  await weir.ok('init', 'p.weir', '--tz', 'UTC');
  const saved = (lineEnd) => `-- a note${lineEnd}select 'Süd${lineEnd}West' as externalId`;
  const fromWindows = Buffer.from(`\uFEFF${saved('\r\n')}`, 'utf16le');
  const rows = [{ externalId: 'Süd\nWest' }];
  expect(await weir.json('sql', 'p.weir', folder.write('a.sql', Buffer.from(saved('\r'), 'latin1')))).toEqual(rows);
  expect(JSON.parse((await weir.run(['sql', 'p.weir', '-', '--json'], fromWindows)).stdout)).toEqual(rows);
  await weir.ok('save-transformation', 'p.weir', 'tr', '--query', folder.write('b.sql', fromWindows), '--to', 'assets');
  expect((await weir.json('transformations', 'p.weir')).transformations).toMatchObject([{ query: saved('\n') }]);
});

describe('it only reads', () => {
  test('no file is read or written, and nothing changes', async () => {
    const { project, folder, rows } = await plant();
    const staged = join(project.staging, 'staged.csv');
    writeFileSync(staged, 'a\nhidden\n');
    const files = [staged, project.path, folder.write('beside.csv', 'a\nhidden\n')];
    const made = sqlText(join(project.staging, 'made.csv'));
    const state = async () => [
      readdirSync(project.staging),
      readFileSync(staged, 'utf8'),
      await project.read((sql) => sql.all('FROM samples ORDER BY t')),
      await project.read((sql) => sql.all('SELECT sequence_name, last_value FROM duckdb_sequences() ORDER BY ALL')),
      await project.read((sql) => sql.all('SELECT table_name FROM duckdb_tables() ORDER BY ALL')),
    ];
    const before = await state();

    const ofFiles = files.flatMap((path) => {
      const [text, name] = [sqlText(path), `"${path}"`];
      return [
        ...[
          'read_csv',
          'read_blob',
          'READ_TEXT',
          'system.main.read_text',
          'glob',
          'sniff_csv',
          'read_duckdb',
          'query_table',
          'histogram',
        ].map((reader) => `from ${reader}(${text})`),
        `from ${text}`,
        `from main.${name}`,
        `describe ${text}`,
        `summarize ${text}`,
        `with ${name} as (from ${name}) from ${name}`,
        `from (with ${name} as (select 1) select 1), ${name}`,
        `select (select count(*) from ${text})`,
        `select 1 order by (from read_text(${text}) select size)`,
        `from range((select count(*) from ${text}))`,
        `pivot ${text} on a in ('hidden') using count(*)`,
        `from query(${sqlText(`from read_text(${text})`)})`,
        `select json_serialize_plan(${sqlText(`from ${text}`)})`,
        `from json_execute_serialized_sql(json_serialize_sql(${sqlText(`from ${text}`)}))`,
        `copy (select 1) to ${text}`,
        `with c as (copy (select 1) to ${text}) select 1`,
        `explain analyze copy (select 1) to ${text}`,
        `attach ${text} as other`,
        `load ${text}`,
      ];
    });
    const others = [
      `copy samples to ${made}`,
      `export database ${made}`,
      'delete from samples',
      'with gone as (delete from main.samples returning *) from gone',
      'with more as (insert into main.samples from main.samples returning *) select 1',
      'with other as (update main.samples set v = 0 returning *) select 1',
      'explain analyze delete from samples',
      'select 1; delete from samples',
      'commit; delete from samples',
      'select 1; select 2',
      'drop table samples',
      'create table t as select 1',
      'create temp macro abs(x) as 42',
      "attach ':memory:' as other",
      'load json',
      'set enable_progress_bar = false',
      'set variable x = 1',
      'pragma version',
      'checkpoint',
      'call checkpoint()',
      'from checkpoint()',
      'from force_checkpoint()',
      'from enable_logging()',
      'from enable_profiling()',
      "select nextval('series_keys')",
      "select ('series_keys').NextVal()",
      "select list_transform([1], lambda x: setval('series_keys', 9))",
      'pivot samples on good',
      'select $1',
      '',
      `select ${'('.repeat(5000)}1${')'.repeat(5000)}`,
      `select 1${' + 1'.repeat(900)}`,
      `select ${'not '.repeat(20_000)}true`,
      `${'describe '.repeat(5000)}assets`,
      `${'from ('.repeat(60)}from assets${')'.repeat(60)}`,
      `from assets${', assets'.repeat(5000)}`,
      `from assets${' union from assets'.repeat(500)}`,
      `select '${'x'.repeat(300_000)}'`,
    ];
    const ours =
      /only reads|cannot read files|looks like a file|one at a time|no parameters|is empty|too deeply|more than 200 tables|is longer than/;
    for (const query of [...ofFiles, ...others]) await expect(rows(query), query.slice(0, 200)).rejects.toThrow(ours);
    expect(await state()).toEqual(before);
  });

  test('each function with side effects has been judged', async () => {
    const { project } = await scratchBackend();
    const found = await project.read((sql) =>
      sql.value(
        'SELECT list(DISTINCT function_name ORDER BY function_name) FROM duckdb_functions() WHERE has_side_effects',
      ),
    );
    const harmless = /^(.*uuid.*|random|error|stats|currval|vector_type|current_\w+)$/;
    expect(found.filter((name) => !harmless.test(name) && !REFUSED_FUNCTIONS.has(name))).toEqual([]);
    expect(found).toContain('nextval');
  });
});
