import { counted, listed, quoted } from '#core/text.ts';
import type { Sql } from '../../database/sql.ts';
import { writeClassic } from '../../model/classic/write.ts';
import { ASSET, CLASSIC, OWN_SPACE, coreView } from '../../model/schema/names.ts';
import type { Schema } from '../../model/schema/schema.ts';
import { writeModel, type EdgeWrite, type ModelWrite } from '../../model/write.ts';
import { storeRawRows } from '../../raw/rows.ts';
import { makeRawDatabase, makeRawTable } from '../../raw/tables.ts';
import { changeSettings } from '../../series/settings.ts';
import { readFormerIds } from '../../upkeep/moves.ts';
import type { TakenInstance, TakenSeries } from '../messages/intake.ts';
import type { SeriesFields } from '../messages/items.ts';
import type { Reading } from '../reading.ts';
import { recordModelFacts, type Said } from './facts.ts';
import type { Records } from './records.ts';

/** The facts that each field of a `time_series` item speaks of. */
const FIELD_FACTS: Record<keyof SeriesFields, string[]> = {
  name: ['name'],
  description: ['description'],
  unit: ['sourceUnit', '#unit'],
  unitExternalId: ['unit', '#unit'],
  isString: [],
  isStep: ['#step'],
  metadata: ['metadata'],
  assetExternalId: ['assets', '#link'],
};

/** Writes them as part of an import whose samples are stored already. */
export async function writeRecords(sql: Sql, importId: number, records: Records, reading: Reading): Promise<void> {
  await writeRawRows(sql, importId, records, reading);
  const former = await readFormerIds(sql);
  const all = records.series.map((series) => ({ ...series, id: former.get(series.id) ?? series.id }));
  const described = all.filter((series) => series.described);
  const stepped = all.filter(({ isNew, isStep }) => isNew && isStep !== undefined);
  if (records.instances.length + described.length + stepped.length === 0) return;

  await recordModelFacts(sql, importId, async () => {
    for (const step of [true, false]) {
      const ids = stepped.filter(({ isStep }) => isStep === step).map(({ id }) => id);
      if (ids.length > 0) await changeSettings(sql, ids, { step });
    }
    const { result, warnings } = await writeModel(sql, async (model) => {
      await writeInstances(model, records.instances, ({ line }) => reading.at(line));
      await describeSeries(model, described, reading);
      return saidBy(model.schema, { ...records, series: all });
    });
    // Messages are a history, in which a later one is meant to overrule an earlier.
    for (const warning of warnings) if (!warning.includes('Rows with one id disagree')) reading.warnings.push(warning);
    return result;
  });
}

export async function writeInstances(
  model: ModelWrite,
  instances: TakenInstance[],
  placeOf: (item: TakenInstance) => string,
): Promise<void> {
  const writes = (type: string): EdgeWrite[] =>
    instances
      .filter((item) => item.type === type)
      .map(
        (item) =>
          ({
            ...item.write,
            sources: [{ source: item.view, properties: item.properties }],
            place: placeOf(item),
          }) as EdgeWrite,
      );
  await model.writeNodes(writes('node'));
  await model.writeEdges(writes('edge'));
}

async function describeSeries(model: ModelWrite, series: TakenSeries[], reading: Reading): Promise<void> {
  const found = await model.sql.all<{ id: string }>(
    `SELECT external_id AS id FROM nodes JOIN container_rows ON node = key
     WHERE container = '${ASSET}' AND external_id IN (SELECT unnest($ids))
     GROUP BY ALL HAVING count(*) = 1 OR bool_or(space = '${OWN_SPACE}')`,
    { ids: series.flatMap(({ described }) => described!.fields.assetExternalId ?? []) },
  );
  const assets = new Set(found.map(({ id }) => id));
  const unknown = new Set<string>();
  const items = series.map(({ id, isText, described }) => {
    const { fields, line, otherUnit } = described!;
    if (otherUnit !== undefined) {
      reading.warn(
        `${quoted(id)} is in ${quoted(otherUnit)} in some messages, and in ${quoted(fields.unit!)} in the last. No value was converted: do that in the mapping.`,
      );
    }
    if (fields.assetExternalId !== undefined && !assets.has(fields.assetExternalId)) {
      unknown.add(quoted(fields.assetExternalId));
      delete fields.assetExternalId;
    }
    return { fields: { ...fields, externalId: id, isString: isText }, place: reading.at(line) };
  });
  if (unknown.size > 0) {
    reading.warn(
      `"assetId" names ${counted(unknown.size, 'asset')} that the project lacks, or has in several spaces: ${listed([...unknown])}. No link was made.`,
    );
  }
  await writeClassic(model, 'timeseries', items);
}

function saidBy(schema: Schema, { instances, series }: Records): Said[] {
  // A row cannot do without these, whoever wrote them.
  const essentials = (containers: string[]): string[] =>
    containers.flatMap((id) =>
      Object.entries(schema.storedContainer(id)!.properties).flatMap(([name, { nullable, defaultValue }]) =>
        nullable === false || defaultValue !== undefined ? name : [],
      ),
    );
  const ofInstances = instances.map(({ type, write, view, properties }): Said => {
    const containers = schema.storedContainers(view);
    const names = Object.keys(properties).map((name) => schema.storedProperty(view, name).identifier);
    return {
      kind: type,
      space: write.space,
      id: write.externalId,
      containers,
      names: [...names, ...essentials(containers)],
    };
  });
  const containers = [...schema.storedContainers(coreView('TimeSeries')), CLASSIC];
  const ofSeries = series.flatMap(({ id, isStep, described }): Said[] => {
    const step = isStep === undefined ? [] : ['#step'];
    if (!described) return step.length > 0 ? [{ kind: 'node', space: '', id, containers: [], names: step }] : [];
    const names = Object.keys(described.fields).flatMap((field) => FIELD_FACTS[field as keyof SeriesFields]);
    return [{ kind: 'series', space: '', id, containers, names: [...names, ...step, ...essentials(containers)] }];
  });
  return [...ofInstances, ...ofSeries];
}

async function writeRawRows(
  sql: Sql,
  importId: number,
  { rawTables, rawItems }: Records,
  reading: Reading,
): Promise<void> {
  const note = (kind: string, owner: string, isNew: boolean): Promise<number> =>
    sql.run(
      `INSERT INTO import_facts VALUES (${importId}, '${kind}', $owner, '', '', if($isNew, NULL, 'true'), md5('true'))`,
      { owner, isNew },
    );
  for (const name of new Set(rawTables.map(({ dbName }) => dbName))) {
    await note('raw_database', name, await makeRawDatabase(sql, name));
  }
  for (const [index, name] of rawTables.entries()) {
    const { key, isNew } = await makeRawTable(sql, name);
    await note('raw_table', String(key), isNew);
    const given = `FROM ${rawItems} WHERE raw_table = ${index}`;
    await sql.run(`
      INSERT INTO import_facts
        SELECT ${importId}, 'raw_row', '${key}', key, '', old.columns::VARCHAR, digest
        FROM (SELECT key, arg_max(md5(columns), seq) AS digest ${given} GROUP BY key)
        LEFT JOIN (FROM raw_rows WHERE raw_table = ${key}) old USING (key)`);
    for (const warning of (await storeRawRows(sql, name, `SELECT key, columns ${given}`)).warnings) {
      reading.warn(warning);
    }
  }
}
