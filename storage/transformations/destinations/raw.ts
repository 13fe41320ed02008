import { WeirError } from '#core/errors.ts';
import { quoted } from '#core/text.ts';
import { NO_COUNTS, type ClassicOptions, type Counts } from '../../model/classic/kinds.ts';
import { conflictChecks, merged, warnOfDisagreement } from '../../model/classic/plain.ts';
import { refuseRows, requireColumn, stageFields, type Rows } from '../../model/classic/rows.ts';
import type { ModelWrite } from '../../model/write.ts';
import { forJson, jsonObject } from '../../raw/load.ts';
import { deleteRawRows, storeRawRows } from '../../raw/rows.ts';
import { makeRawTable, type RawName } from '../../raw/tables.ts';
import { duckType } from '../../spark/types.ts';

/** A row replaces the stored one whole, so `ignoreNullFields` only tells how rows with one key merge. */
export async function writeRaw(
  { sql, warnings }: ModelWrite,
  name: RawName,
  rows: Rows,
  options: ClassicOptions,
): Promise<Counts> {
  const keys = rows.columns.filter((column) => column.name.toLowerCase() === 'key');
  const others = rows.columns.filter((column) => !/^(key|lastUpdatedTime)$/i.test(column.name));
  const twice = others.find((column, at) => others.findIndex((other) => other.name === column.name) < at);
  if (twice) throw new WeirError(`${rows.place}: two columns are named ${quoted(twice.name)}. Rename or remove one.`);
  requireColumn(
    rows,
    await stageFields(sql, { ...rows, columns: keys }, { externalId: 'text', key: 'text' }, warnings),
    'key',
  );

  const { key: table } = await makeRawTable(sql, name);
  const exists = `key IN (SELECT key FROM raw_rows WHERE raw_table = ${table})`;
  const checks = [
    { property: 'key', when: `coalesce(key, '') = ''`, message: `'it is null or empty'` },
    ...conflictChecks(options, exists),
  ];
  await refuseRows(sql, rows, checks, '(SELECT n, key, key AS "externalId" FROM given)');
  if (options.conflictMode === 'delete') {
    return { ...NO_COUNTS, deleted: await deleteRawRows(sql, table, 'SELECT key FROM given') };
  }

  const all = `(SELECT given.n, given.key, source.* FROM given POSITIONAL JOIN ${rows.table} source)`;
  warnings.push(
    ...(await warnOfDisagreement(
      sql,
      all,
      'key',
      others.map(({ sqlName }) => sqlName),
      rows.place,
    )),
  );
  const members = others.map(({ name, type, sqlName }) => ({
    name,
    value:
      type.kind === 'timestamp' ? `strftime(${sqlName}, '%Y-%m-%dT%H:%M:%S.%gZ')` : forJson(sqlName, duckType(type)),
  }));
  const given = `SELECT key, ${jsonObject(members)} AS columns
    FROM (SELECT key, min(n) AS first ${others.map(({ sqlName }) => `, ${merged(sqlName, options)} AS ${sqlName}`).join('')} FROM ${all} GROUP BY key)
    ORDER BY first`;
  const { created, changed, unchanged } = await storeRawRows(sql, name, given);
  return { created, updated: changed, unchanged, deleted: 0 };
}
