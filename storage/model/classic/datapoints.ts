// Datapoints are samples like any others: each write that changes something is an import, which can be undone.

import { WeirError } from '#core/errors.ts';
import { counted } from '#core/text.ts';
import { DAY } from '#core/time/calendar.ts';
import type { Sql } from '../../database/sql.ts';
import { storeImport, type StagedImport } from '../../import/store/store.ts';
import { readFormerIds } from '../../upkeep/moves.ts';
import type { ModelWrite } from '../write.ts';
import type { ClassicOptions, Counts } from './kinds.ts';
import { conflictChecks, warnOfDisagreement } from './plain.ts';
import { classicNodesSql } from './read.ts';
import { refuseRows, requireColumn, stageFields, type Rows } from './rows.ts';

/** Times the usual number of days from one day with rows to the next. */
const LONG_PAUSE = 7;

export interface DatapointCounts extends Counts {
  /** Null if nothing was changed. */
  importId: number | null;
}

/** From `externalId` or `id`, `timestamp` and `value`. The series must exist, and be of this kind. */
export async function writeDatapoints(
  model: ModelWrite,
  kind: 'number' | 'text',
  rows: Rows,
  options: ClassicOptions = {},
): Promise<DatapointCounts> {
  const { sql, warnings } = model;
  if (options.conflictMode === 'delete') {
    throw new WeirError(
      `${rows.place}: samples are never deleted. Leave them out with "weir correct --exclude", or take their import back with "weir undo".`,
    );
  }
  const given = await stageFields(
    sql,
    rows,
    { externalId: 'text', id: 'integer', timestamp: 'time', value: kind },
    warnings,
  );
  requireColumn(rows, given, 'externalId', 'id');
  requireColumn(rows, given, 'timestamp');
  requireColumn(rows, given, 'value');
  await stageSeries(model);
  if (given.has('id')) {
    await sql.run(
      'UPDATE given SET "externalId" = name FROM known_series known WHERE known.id = given.id AND "externalId" IS NULL',
    );
  }
  const [holds, other] = kind === 'number' ? ['text', 'string_datapoints'] : ['numbers', 'datapoints'];
  await refuseRows(
    sql,
    rows,
    [
      {
        property: given.has('externalId') ? 'externalId' : 'id',
        when: 'name IS NULL',
        message: `'there is no such series. Make it first, as a time series'`,
      },
      {
        property: 'value',
        when: `is_text <> ${kind === 'text'}`,
        message: `'the series holds ${holds}. Write it with the destination ${other}'`,
      },
      { property: 'timestamp', when: 'timestamp IS NULL', message: `'it is null'` },
      {
        property: 'value',
        when: `value IS NULL AND ${options.ignoreNullFields === false}`,
        message: `'it is null, and a sample cannot be cleared. Leave such rows out'`,
      },
      ...conflictChecks(options, 'EXISTS (FROM samples WHERE series = known.key AND t = timestamp)'),
    ],
    'given LEFT JOIN known_series known ON name = "externalId"',
  );
  const blank = await sql.run('DELETE FROM given WHERE value IS NULL');
  if (blank > 0) {
    warnings.push(`${rows.place}: ${counted(blank, 'row has', 'rows have')} a null value, and made no sample.`);
  }
  await sql.run(`CREATE OR REPLACE TEMP TABLE datapoints AS SELECT n, "externalId" AS name, timestamp AS t,
    ${kind === 'number' ? 'value AS v, NULL::VARCHAR' : 'NULL::DOUBLE AS v, value'} AS text FROM given; DROP TABLE given`);
  warnings.push(...(await pauseWarnings(sql, rows.place)));
  return storeDatapoints(model, { file: rows.place });
}

/** A run vouches for all the time between its rows, as one file does, though its table may have missed a month's load. */
async function pauseWarnings(sql: Sql, place: string): Promise<string[]> {
  const pause = await sql.first<{ day: number; days: number }>(`
    SELECT day, days FROM (SELECT day, lead(day) OVER (ORDER BY day) - day AS days FROM (SELECT DISTINCT t // ${DAY} AS day FROM datapoints))
    QUALIFY days > ${LONG_PAUSE} * quantile_disc(days, 0.5) OVER () ORDER BY days DESC, day LIMIT 1`);
  if (!pause) return [];
  const [from, to] = [pause.day, pause.day + pause.days].map((day) => new Date(day * DAY).toISOString().slice(0, 10));
  return [
    `${place}: no row lies between ${from} and ${to}. A series that is logged on change holds its value through that time. If rows are missing, load them, or exclude that span with "weir correct".`,
  ];
}

/** Makes the temporary table `known_series (name, id, is_text, key)`. */
export async function stageSeries(model: ModelWrite): Promise<void> {
  await model.settle();
  await model.sql.run(`CREATE OR REPLACE TEMP TABLE known_series AS
    SELECT "externalId" AS name, node.id, "isString" AS is_text, key
    FROM (${classicNodesSql(model.schema, 'timeseries')}) node LEFT JOIN series ON series.id = "externalId"`);
  const former = await readFormerIds(model.sql);
  if (former.size === 0) return;
  // Samples under an earlier id go to the series that it was renamed to, or merged into.
  const names = [...former.keys()];
  await model.sql.run(
    `CREATE OR REPLACE TEMP TABLE known_series AS
    WITH moved AS (SELECT earlier AS name, NULL AS id, is_text, key
      FROM (SELECT unnest($names) AS earlier, unnest($now) AS name) JOIN known_series USING (name))
    FROM known_series ANTI JOIN moved USING (name) UNION ALL FROM moved`,
    { names, now: [...former.values()] },
  );
}

/** Stores and drops the temporary table `datapoints (n, name, t, v, text)`. NaN and infinity are bad samples. */
export async function storeDatapoints(
  { sql, warnings }: ModelWrite,
  origin: Pick<StagedImport, 'file' | 'contentHash' | 'readingHash' | 'rowTimes'>,
): Promise<DatapointCounts> {
  const names = (await sql.all<{ name: string }>('SELECT DISTINCT name FROM datapoints ORDER BY name')).map(
    ({ name }) => name,
  );
  await sql.run(
    `CREATE OR REPLACE TEMP TABLE given_samples AS
    SELECT series, key, t, if(isfinite(v), v, NULL) AS v, if(isfinite(v) IS FALSE, 1, 0)::UTINYINT AS q,
      CASE WHEN isnan(v) THEN 'NaN' WHEN isinf(v) THEN 'Infinity' ELSE text END AS text, repeats
    FROM (SELECT name, t, arg_max(v, n) AS v, arg_max(text, n) AS text, count(*) - 1 AS repeats FROM datapoints GROUP BY name, t)
    JOIN (SELECT unnest(range(len($names))) AS series, unnest($names) AS name) USING (name) JOIN known_series USING (name)
    ORDER BY series, t`,
    { names },
  );
  const { points, unchanged, repeats } = (await sql.first<{ points: number; unchanged: number; repeats: number }>(`
    SELECT count(*) AS points, coalesce(sum(repeats), 0) AS repeats,
      count(*) FILTER (old.q = new.q AND old.v IS NOT DISTINCT FROM new.v AND old.text IS NOT DISTINCT FROM new.text) AS unchanged
    FROM given_samples new LEFT JOIN samples old ON old.series = new.key AND old.t = new.t`))!;
  if (repeats > 0) {
    warnings.push(
      ...(await warnOfDisagreement(
        sql,
        'datapoints',
        `name || ' at ' || epoch_ms(t) || 'Z'`,
        ['v', 'text'],
        origin.file,
      )),
    );
  }

  const series = names.map((id) => ({ id, unit: null }));
  const stored =
    unchanged < points
      ? await storeImport(sql, {
          ...origin,
          zone: 'UTC',
          series,
          rows: 'SELECT series, t, v, q, text FROM given_samples',
        })
      : undefined;
  warnings.push(...(stored?.warnings ?? []));
  await sql.run('DROP TABLE given_samples; DROP TABLE datapoints; DROP TABLE known_series');
  return {
    created: stored?.added ?? 0,
    updated: stored?.changed ?? 0,
    unchanged,
    deleted: 0,
    importId: stored?.importId ?? null,
  };
}
