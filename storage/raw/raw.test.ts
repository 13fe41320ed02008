import { describe, expect, test } from 'vitest';
import { Database } from '../database/database.ts';
import { scratchProject } from '../testing/project.ts';
import { typeName, typedRows } from './columns.ts';
import { loadRawFile } from './load.ts';
import { readRawRows, writeRawRows } from './rows.ts';
import { findRawTable, readRawTables } from './tables.ts';

const NAME = { dbName: 'it\'s "a".db', tableName: '$x `/ é' };

async function start() {
  const { project, folder } = await scratchProject();
  const loadPath = (name, path, table = NAME) =>
    project.write((sql) => loadRawFile(sql, table, { name, path }, { staging: project.staging }));
  return {
    project,
    folder,
    loadPath,
    load: (content, name = 'a.csv', table = NAME) => loadPath(name, folder.write(name, content), table),
    read: (name = NAME) =>
      project.read(async (sql) => {
        const { key, columns } = findRawTable(await readRawTables(sql), name);
        const rows = await sql.all(typedRows(key, columns));
        return {
          types: Object.fromEntries(columns.map((column) => [column.name, typeName(column.type)])),
          rows: rows.map(({ last_updated_time, ...row }) => Object.values(row)),
          stored: await readRawRows(sql, key),
        };
      }),
  };
}

describe('loading a file', () => {
  test('types each column by all of its cells, and trims none', async () => {
    const { load, read } = await start();
    await load(
      [
        'whole,late,flag,code,serial,blank,space,date,a/b~',
        '1,1,true,007,12345678901234567890,, ,2024-01-02,"x,""y""\nz"',
        'NULL,2.5,FALSE,8,1,"",NaN,2024-01-03, 1',
        '-3,"null",,9,2,,a,,',
      ].join('\n'),
    );
    const { types, rows } = await read();
    expect(types).toEqual({
      ...{ whole: 'BIGINT', late: 'DOUBLE', flag: 'BOOLEAN', code: 'STRING', serial: 'STRING' },
      ...{ blank: 'STRING', space: 'STRING', date: 'STRING', 'a/b~': 'STRING' },
    });
    expect(rows).toEqual([
      ['0', 1, 1, true, '007', '12345678901234567890', null, ' ', '2024-01-02', 'x,"y"\nz'],
      ['1', null, 2.5, false, '8', '1', null, null, '2024-01-03', ' 1'],
      ['2', -3, null, null, '9', '2', null, 'a', null, null],
    ]);
  });

  test('reads a file as people save it', async () => {
    const { load, read } = await start();
    const saved = {
      bom: '\ufeffkey,name,flow\r\nP1,Süd,1.5\r\nP2,Öst,20\r\n',
      semicolons: 'sep=;\nkey;name;flow\nP1;Süd;1,5\nP2;Öst;20\n;;\n',
      title: 'Pumps,,\n\nkey,name,flow\nP1,Süd,1.5\nkey,name,flow\nP2,Öst,20',
      padded: 'KEY,name,flow,,\nP1,Süd,1.5,,\nP2,Öst,20,,\n',
      wide: Buffer.from('\ufeffkey\tname\tflow\nP1\tSüd\t1.5\nP2\tÖst\t20\n', 'utf16le'),
      windows: Buffer.from('key,name,flow\nP1,Süd,1.5\nP2,Öst,20\n', 'latin1'),
    };
    for (const [tableName, content] of Object.entries(saved)) {
      await load(content, 'a.csv', { dbName: 'd', tableName });
      expect((await read({ dbName: 'D', tableName })).rows, tableName).toEqual([
        ['P1', 'Süd', 1.5],
        ['P2', 'Öst', 20],
      ]);
    }
  });

  test('keeps a number as text where its mark is unclear, and names a bad line', async () => {
    const { load, read } = await start();
    expect((await load('a;b\n1.250;0,5\n')).warnings).toEqual([expect.stringContaining('"a" stayed text')]);
    const strays = await load('tag,flow,code\n1,5,007\nP2,"1,200",008\nP3, ,009\nP4,7,010\n', 'c.csv', {
      dbName: 'd',
      tableName: 'stray',
    });
    expect(strays.warnings).toEqual([
      expect.stringContaining('c.csv, line 3: "1,200" is no plain number, so the column "flow" stayed text'),
    ]);
    const odd = await load('name,key\nx,1\nTotal,1\n', 'b.csv', { dbName: 'd', tableName: 'odd' });
    expect(odd.warnings).toEqual(
      ['as _key', 'line 3: this looks like a row of totals'].map((part) => expect.stringContaining(part)),
    );
    await expect(load('a,b\n1,2\n1,2,3\n')).rejects.toThrow('a.csv, line 3: it has 3 cells');
    await expect(load('a,b\n1,"2\n')).rejects.toThrow('a.csv, line 2: a quote is not closed');
    await expect(load('key,b\nx,1\n\n,2\n')).rejects.toThrow('a.csv, line 4: the key is empty');
    expect((await read()).rows).toEqual([['0', '1.250', 0.5]]);
  });

  test('replaces only the rows of that file, and leaves unchanged ones alone', async () => {
    const { load, read } = await start();
    await load('key,v\na,1\nb,2\nc,3\n');
    await load('key,v,w\nz,text,1.5\n', 'other.csv');
    const before = await read();
    expect(before.types).toEqual({ v: 'STRING', w: 'DOUBLE' });
    expect(await load('key,v\na,1\nb,2\nc,3\n')).toMatchObject({ unchanged: 3, created: 0, changed: 0, deleted: 0 });
    expect(await read()).toEqual(before);

    expect(await load('key,v\nd,4\nb,5\na,1\n')).toMatchObject({ unchanged: 1, created: 1, changed: 1, deleted: 1 });
    const { rows, stored } = await read();
    expect(rows.map(([key, v]) => key + v)).toEqual(['ztext', 'd4', 'b5', 'a1']);
    expect(stored[3].lastUpdatedTime).toBe(before.stored[0].lastUpdatedTime);
    expect(stored[2].lastUpdatedTime).toBeGreaterThan(stored[0].lastUpdatedTime);
  });

  test('keeps the types of Parquet', async () => {
    const { project, loadPath, read } = await start();
    const path = `${project.staging}/made.parquet`;
    const database = await Database.open({ staging: project.staging });
    await database.connect((sql) =>
      sql.run(`COPY (FROM (VALUES (7, '12', 0.1::FLOAT, [1, 2], {x: 'a'}, encode('Süd')),
        (8, '13', 'nan'::FLOAT, [], NULL, unhex('FF'))) t(key, digits, ratio, list, nested, bytes)) TO '${path}'`),
    );
    await database.close();
    await loadPath('made.parquet', path);
    expect(await read()).toMatchObject({
      types: { digits: 'STRING', ratio: 'DOUBLE', list: 'ARRAY<BIGINT>', nested: 'STRUCT<x: STRING>' },
      rows: [
        ['7', '12', 0.1, [1, 2], { x: 'a' }, 'Süd'],
        ['8', '13', null, [], null, '\\xFF'],
      ],
    });
  });
});

test('JSON rows replace those with their key, and the types follow', async () => {
  const { project, read } = await start();
  const write = (rows) => project.write((sql) => writeRawRows(sql, NAME, rows));
  await write([
    { key: 'a', columns: { n: 1 } },
    { key: 'b', columns: { n: 'x', only: true } },
  ]);
  expect((await read()).types).toEqual({ n: 'STRING', only: 'BOOLEAN' });
  await write([{ key: 'b', columns: { n: 2.5 } }]);
  expect(await read()).toMatchObject({
    types: { n: 'DOUBLE' },
    rows: [
      ['a', 1],
      ['b', 2.5],
    ],
  });
});
