// What a write to CogniteTimeSeries nodes says about how their series are read.

import { counted, quoted } from '#core/text.ts';
import { catalogUnit, conversion, isSameUnit } from '#core/units.ts';
import { TIME_SERIES } from '../schema/names.ts';
import { chooseUnits } from '../units.ts';
import type { Batch } from './batch.ts';
import type { Ledger } from './ledger.ts';
import { DECLARED_SERIES, HAS_SAMPLES } from './series-sql.ts';

/** The SQL of what the rows of a batch give for a property of the container. */
export type Given = (identifier: string) => string | undefined;

/**
 * After a batch was stored. What a node said before leaves a later `weir set` alone. A change to a series that has
 * samples changes its figures, and gets a warning.
 */
export async function chooseReading(ledger: Ledger, batch: Batch, given: Given, isAllNew: boolean): Promise<void> {
  const { sql } = ledger;
  const isNews = (...properties: string[]): string => {
    if (isAllNew) return 'true';
    const differs = properties.map(
      (name) => `(earlier::JSON -> '${name}') IS DISTINCT FROM (later::JSON -> '${name}')`,
    );
    return `(model_rows.version = 0 OR model_rows.key IN (
      SELECT node FROM model_changes WHERE container = '${TIME_SERIES}' AND (${differs.join(' OR ')})))`;
  };
  const warn = (changes: string[], consequence: string): void => {
    if (changes.length === 0) return;
    const more = changes.length > 1 ? `, and so for ${counted(changes.length - 1, 'more series', 'more series')}` : '';
    ledger.warnings.push(`${batch.place ? `${batch.place}: ` : ''}${changes[0]}${more}. ${consequence}`);
  };

  const step = given('isStep');
  if (step) {
    const steps = `(SELECT external_id AS series, ${step} = 'true' AS step FROM model_rows WHERE ${step} <> 'null'
      AND (${isNews('isStep')} OR external_id NOT IN (SELECT series FROM series_settings WHERE step IS NOT NULL))) said`;
    const turned = await sql.all<{ id: string; step: boolean }>(`
      SELECT id, said.step FROM ${steps} JOIN series_settings chosen USING (series) JOIN series ON id = said.series
      WHERE said.step <> chosen.step AND ${HAS_SAMPLES} ORDER BY id`);
    await sql.run(`
      INSERT INTO series_settings (series) SELECT series FROM ${steps} ANTI JOIN series_settings USING (series);
      UPDATE series_settings SET step = said.step FROM ${steps}
        WHERE said.series = series_settings.series AND said.step IS DISTINCT FROM series_settings.step`);
    warn(
      turned.map(
        (one) => `${quoted(one.id)} is now read as ${one.step ? 'steps, not as a line' : 'a line, not as steps'}`,
      ),
      'That holds for all its samples. "weir set" changes it back.',
    );
  }
  if (given('unit') ?? given('sourceUnit')) {
    const rows = await sql.all<{ id: string; unit: string | null; sourceUnit: string | null }>(`
      SELECT model_rows.external_id AS id, properties ->> '$.unit.externalId' AS unit, properties ->> 'sourceUnit' AS sourceUnit
      FROM model_rows JOIN ${DECLARED_SERIES} USING (key)
      WHERE (${given('unit') ?? 'NULL'} <> 'null' OR ${given('sourceUnit') ?? 'NULL'} <> 'null')
        AND (${isNews('unit', 'sourceUnit')} OR model_rows.external_id NOT IN (SELECT series FROM chosen_units))`);
    const units = rows.map(
      ({ id, unit, sourceUnit }) => [id, unitOf(unit ?? undefined, sourceUnit ?? undefined)] as const,
    );
    const replaced = await chooseUnits(sql, new Map(units.flatMap(([id, unit]) => (unit ? [[id, unit]] : []))));
    if (replaced.length === 0) return;
    const held = new Set(
      (await sql.all<{ id: string }>(`SELECT id FROM series WHERE ${HAS_SAMPLES}`)).map(({ id }) => id),
    );
    warn(
      replaced
        .filter(({ series, before, after }) => held.has(series) && !isSameUnit(before, after))
        .map(
          ({ series, before, after }) => `${quoted(series)} is now in ${quoted(after)}, but was in ${quoted(before)}`,
        ),
      'No value was converted, and the unit holds for all its samples. "weir set --unit" changes it back.',
    );
  }
}

/** A unit as Weir spells it, from an id of Cognite's catalog and the source's own spelling, which wins if it means the same. */
export function unitOf(externalId: string | undefined, sourceUnit: string | undefined): string | null {
  const known = externalId === undefined ? undefined : catalogUnit(externalId);
  const between = known && sourceUnit ? conversion(known, sourceUnit) : undefined;
  const isSame = between && between.offset === 0 && Math.abs(between.factor - 1) < 1e-12;
  return (isSame ? sourceUnit : known) ?? (sourceUnit || externalId || null);
}
