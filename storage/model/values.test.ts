import { expect, test } from 'vitest';
import { define, node, ref, sharedProject, v1 } from './testing/model.ts';

const trial = sharedProject();
const BAD = Symbol('refused');
const state = ['enum', { of: { values: { on: {}, off: {} } } }];

/** A type, what is written, and what is read back. */
const OBJECTS = [
  ['text', ' it\'s "so"\u0000\n', ' it\'s "so"\u0000\n'],
  ['text', 'null', 'null'],
  ['text', 12, BAD],
  [['text', { of: { maxTextSize: 3 } }], 'éé', BAD],
  ['boolean', false, false],
  ['boolean', 'true', BAD],
  ['int32', -2147483648, -2147483648],
  ['int32', 2147483648, BAD],
  ['int32', 1.5, BAD],
  ['int64', 9223372036854775807n, '9223372036854775807'],
  ['int64', '-9007199254740993', '-9007199254740993'],
  ['int64', 2 ** 60, BAD],
  ['int64[]', [1, 9007199254740993n], [1, '9007199254740993']],
  ['float64', 0.1 + 0.2, 0.30000000000000004],
  ['float64', 1e300, 1e300],
  ['float64', NaN, BAD],
  ['float64', '1.5', BAD],
  ['float32', 0.1, 0.1],
  ['float32', 1e39, BAD],
  ['timestamp', '2024-01-02T03:04:05.678+02:00', '2024-01-02T01:04:05.678Z'],
  ['timestamp', 1700000000000, '2023-11-14T22:13:20.000Z'],
  ['timestamp', '2024-02-30T00:00:00Z', BAD],
  ['date', '2024-02-29', '2024-02-29'],
  ['date', '2024-02-29T10:00:00Z', BAD],
  ['json', { a: [1, null], b: 'NaN' }, { a: [1, null], b: 'NaN' }],
  ['json[]', [{ a: 1 }, 'x'], [{ a: 1 }, 'x']],
  [state, 'on', 'on'],
  [state, 'ON', BAD],
  ['direct', ref('T'), ref('T')],
  ['direct', 'T', BAD],
  ['direct', ref(''), BAD],
  ['direct[]', [ref('B'), ref('A')], [ref('B'), ref('A')]],
  ['text[]', ['b', 'a', 'b'], ['b', 'a', 'b']],
  ['text[]', [], []],
  ['text[]', 'a', BAD],
  ['text[]', ['a', null], BAD],
  [['text[]', { of: { maxListSize: 1 } }], ['a', 'b'], BAD],
  ['timeseries', 'no such series', 'no such series'],
];

/** As above, from a query, where values are converted if nothing is lost. */
const ROWS = [
  ['float64', `7::BIGINT`, 7],
  ['float64', `'1.5e3'`, 1500],
  ['float64', `12.50::DECIMAL(6, 2)`, 12.5],
  ['float64', `9007199254740993`, BAD],
  ['float64', `'1_000'`, BAD],
  ['float64', `'inf'::DOUBLE`, BAD],
  ['int32', `120.0::DOUBLE`, 120],
  ['int32', `'1.6'`, BAD],
  ['int64', `'9007199254740993'`, '9007199254740993'],
  ['int64', `1e17::DOUBLE`, BAD],
  ['text', `42`, '42'],
  ['text', `[1]`, BAD],
  ['boolean', `'TRUE'`, true],
  ['boolean', `2`, BAD],
  ['timestamp', `TIMESTAMP '2024-01-02 03:04:05'`, '2024-01-02T03:04:05.000Z'],
  ['timestamp', `'01/02/2024'`, BAD],
  ['date', `DATE '2024-01-02'`, '2024-01-02'],
  ['json', `'{"a": 1}'`, { a: 1 }],
  ['json', `MAP {'a': 'b'}`, { a: 'b' }],
  ['json', `'{a'`, BAD],
  ['json', `{'a': 'nan'::DOUBLE}`, BAD],
  ['direct', `{'space': 's', 'externalId': 'T'}`, ref('T')],
  ['direct', `{'externalId': 'T'}`, BAD],
  ['direct[]', `[{'space': 's', 'externalId': 'T'}, NULL]`, [ref('T')]],
  ['float64[]', `['1', '2.5']`, [1, 2.5]],
  ['text[]', `'["a"]'`, ['a']],
];

const WAYS = {
  objects: [OBJECTS, (model, externalId, values) => model.writeNodes([node(externalId, 'C', values)])],
  rows: [
    ROWS,
    (model, id, properties) =>
      model.writeRows({
        kind: 'node',
        from: 'range(1)',
        space: `'s'`,
        externalId: `'${id}'`,
        sources: [{ source: v1('C'), properties }],
      }),
  ],
};

test.each(Object.keys(WAYS))('the values of %s are kept exactly, or refused by name', (way) =>
  trial(async ({ write, read }) => {
    const [cases, put] = WAYS[way];
    const named = cases.map((row, index) => [`p${index}`, ...row]);
    const column = (rows, position) => Object.fromEntries(rows.map((row) => [row[0], row[position]]));
    const good = named.filter((row) => row[3] !== BAD);
    await write(async (model) => {
      await define(model, 'C', column(named, 1));
      await put(model, 'A', column(good, 2));
      for (const [name, type, given] of named.filter((row) => row[3] === BAD)) {
        await expect(put(model, 'B', { [name]: given }), `${String(given)} as ${type}`).rejects.toThrow(
          `"${name}" must be`,
        );
      }
    });
    expect(await read('C')).toEqual({ A: column(good, 3) });
    expect((await write((model) => put(model, 'A', column(good, 2)))).result).toMatchObject({ unchanged: 1 });
  }),
);
