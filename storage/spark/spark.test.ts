import { expect, test } from 'vitest';
import { readCaseFile, runSpark } from './testing/run.ts';

/** record.py says what the fields of a case mean. */
const cases = readCaseFile('cases.jsonl')
  .trim()
  .split('\n')
  .map((line) => JSON.parse(line));

const IS_ORDERED = /(order|sort) by [^)]*$|\) order by /;
/** The last digit of these is each library's own. */
const IS_INEXACT = /\b(sinh?|cos|tan|atan|cbrt|exp|log\d*|ln|stddev\w*|corr|var\w+|percentile)\(/;

function comparable(rows, sql) {
  const plain = (_, value) =>
    typeof value === 'number' && IS_INEXACT.test(sql) ? Number(value.toPrecision(14)) : value;
  const lines = rows.map((row) => JSON.stringify(row, plain));
  return IS_ORDERED.test(sql) ? lines : lines.sort();
}

test.each(cases.filter(({ error, refused, weir }) => !error && !refused && !weir))(
  'as in Spark: $sql',
  async ({ sql, names, types, rows }) => {
    const answer = await runSpark(sql);
    expect(comparable(answer.rows, sql)).toEqual(comparable(rows, sql));
    expect(answer.types).toEqual(types);
    // An expression without a name is called as it was written, which Spark spells its own way.
    const isNamed = (_, at) => sql.includes(' from ') && /^[a-z_]\w*$/i.test(names[at]) && names[at] !== 'entries';
    expect(answer.names.filter(isNamed)).toEqual(names.filter(isNamed));
  },
);

test.each(cases.filter(({ error, weir }) => error && !weir))('fails as in Spark: $sql', async ({ sql }) => {
  await expect(runSpark(sql)).rejects.toThrow(
    /^(Line \d+, column \d+|(Invalid Input|Not implemented|Out of Range) Error): /,
  );
});

test.each(cases.filter(({ refused }) => refused))('is refused: $sql', async ({ sql, refused }) => {
  await expect(runSpark(sql)).rejects.toThrow(refused);
});

test.each(cases.filter(({ weir }) => weir))('departs from Spark: $sql', async ({ sql, weir }) => {
  expect((await runSpark(sql)).rows).toEqual(weir);
});
