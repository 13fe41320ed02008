// Weir's own kinds that describe assets and series. They name a series by its id, so it may be imported later.

import { isDeepStrictEqual } from 'node:util';
import { z } from 'zod';
import { compareNames, counted, didYouMean, quoted } from '#core/text.ts';
import { DAY, HOUR, MINUTE, SECOND, parseDuration, usualLength } from '#core/time/calendar.ts';
import { readAllRoles, readGivenSettings } from '#storage/deploy/by-series.ts';
import { readFreeProperties } from '#storage/deploy/instances.ts';
import { readHierarchy, writeAssets, type AssetChange } from '#storage/model/assets.ts';
import { readSeriesIds, roleKey, writeLinks, type Link } from '#storage/model/links.ts';
import { chooseUnits } from '#storage/model/units.ts';
import { changeSettings } from '#storage/series/settings.ts';
import { fields, flag, id, json, list, number, optional } from '../yaml/fields.ts';
import { kind, type Deployment, type Resource } from './kind.ts';
import { OWN_KIND } from './scripts.ts';

const linkSchema = fields({ asset: id, role: id, series: id });

export const link = kind<z.output<typeof linkSchema>>({
  name: 'link',
  ...OWN_KIND,
  schema: linkSchema,
  id: ({ asset, role }) => `${asset}/${role}`,
  async apply(resources, { each, sql }) {
    const hierarchy = await readHierarchy(sql);
    const stored = new Map((await readAllRoles(sql)).map((old) => [roleKey(old), old.series]));
    const changed = new Map<string, Link>();
    await each(resources, (item) => {
      const wanted = { ...item, asset: hierarchy.find(item.asset).key };
      if (stored.get(roleKey(wanted)) !== item.series) changed.set(roleKey(wanted), wanted);
    });
    await writeLinks(sql, hierarchy, [...changed.values()]);
  },
  check: warnOfAbsentSeries,
  async stored(sql) {
    const hierarchy = await readHierarchy(sql);
    return (await readAllRoles(sql))
      .flatMap((one) => (hierarchy.withKey(one.asset) ? { ...one, asset: hierarchy.withKey(one.asset)!.id } : []))
      .sort((a, b) => compareNames(a.asset, b.asset) || compareNames(a.role, b.role));
  },
  listedIn: 'links',
});

const settingsSchema = fields({
  series: id,
  unit: optional(id),
  step: optional(flag),
  maxGap: optional(id),
  continuous: optional(flag),
  rollover: optional(number.refine((value) => value > 0, 'must be above 0')),
});

export const seriesSetting = kind<z.output<typeof settingsSchema>>({
  name: 'seriesSetting',
  label: 'setting of the series',
  ...OWN_KIND,
  schema: settingsSchema,
  id: ({ series }) => series,
  async apply(resources, { each, sql }) {
    const stored = new Map((await readGivenSettings(sql)).map((old) => [old.series, old]));
    const units = new Map<string, string>();
    await each(resources, async ({ series, unit, maxGap, ...rest }) => {
      const old = stored.get(series);
      if (unit !== undefined && unit !== old?.unit) units.set(series, unit);
      const change = { ...rest, ...(maxGap !== undefined && { maxGap: usualLength(parseDuration(maxGap)) }) };
      if (!isDeepStrictEqual({ ...old, ...change }, { ...old })) await changeSettings(sql, [series], change);
    });
    await chooseUnits(sql, units);
  },
  check: warnOfAbsentSeries,
  stored: async (sql) =>
    (await readGivenSettings(sql)).map(({ series, unit, step, maxGap, continuous, rollover }) => ({
      series,
      unit: unit ?? undefined,
      step: step ?? undefined,
      maxGap: maxGap === null ? undefined : asDuration(maxGap),
      continuous: continuous ?? undefined,
      rollover: rollover ?? undefined,
    })),
  listedIn: 'series',
});

function asDuration(milliseconds: number): string {
  const units = Object.entries({ d: DAY, h: HOUR, m: MINUTE, s: SECOND });
  const [unit, length] = units.find(([, size]) => milliseconds % size === 0) ?? ['ms', 1];
  return `${milliseconds / length}${unit}`;
}

const value = json.pipe(z.union([z.string(), z.number(), z.boolean()], 'must be text, a number, true or false'));
const propertiesSchema = fields({ asset: id, properties: list(fields({ name: id, value, unit: optional(id) })) });

export const assetProperty = kind<z.output<typeof propertiesSchema>>({
  name: 'assetProperty',
  label: 'list of properties of',
  ...OWN_KIND,
  endings: ['assetProperty', 'assetProperties'],
  schema: propertiesSchema,
  id: ({ asset }) => asset,
  async apply(resources, { each, sql }) {
    const hierarchy = await readHierarchy(sql);
    const changes: AssetChange[] = [];
    await each(resources, ({ asset, properties }) =>
      changes.push({ id: hierarchy.find(asset).id, properties: properties.map((one) => ({ unit: null, ...one })) }),
    );
    await writeAssets(sql, changes);
  },
  async stored(sql) {
    const hierarchy = await readHierarchy(sql);
    return (await readFreeProperties(sql))
      .flatMap(([key, entries]) => {
        const asset = hierarchy.withKey(key)?.id;
        const properties = (entries ?? []).map(([name, value, unit]) => ({ name, value, unit: unit ?? undefined }));
        return asset === undefined || properties.length === 0 ? [] : { asset, properties };
      })
      .sort((a, b) => compareNames(a.asset, b.asset));
  },
  listedIn: 'assets',
});

async function warnOfAbsentSeries(
  resources: Resource<{ series: string }>[],
  { sql, report }: Deployment,
): Promise<void> {
  const ids = await readSeriesIds(sql, await readHierarchy(sql));
  const absent = resources.filter(({ item }) => !ids.has(item.series));
  const [first] = absent;
  if (!first) return;
  const others = new Set(absent.map(({ item }) => item.series)).size - 1;
  const { series } = first.item;
  report.warnings.add(
    `${first.at('series')}: there is no series ${quoted(series)} yet${others > 0 ? `, nor ${counted(others, 'other')}` : ''}. This takes effect once it is imported.${didYouMean(series, ids.keys())}`,
  );
}
