// A scope narrows the assets and series to a part of the plant: a module's location filter, or its subscription.

import { WeirError } from '#core/errors.ts';
import { addTo } from '#core/groups.ts';
import { compareNames, didYouMean, quoted } from '#core/text.ts';
import type { Sql } from '#storage/database/sql.ts';
import { readLinkedAssets } from '#storage/deploy/by-series.ts';
import { readClassicNodes, type ClassicNode } from '#storage/deploy/classic.ts';
import { readMembers } from '#storage/deploy/instances.ts';
import { readKept, type ClassicScope, type LocationFilter, type Subscription } from '#storage/deploy/kept.ts';
import { readHierarchy } from '#storage/model/assets.ts';
import { readPlainResources } from '#storage/model/classic/read.ts';
import { pathOf, type Asset, type Hierarchy } from '#storage/model/hierarchy.ts';
import { idOf } from '#storage/model/schema/references.ts';
import { readSchema } from '#storage/model/schema/schema.ts';
import type { NodeReference } from '#storage/model/schema/types.ts';
import { readParameters } from '#storage/scripts/parameters.ts';
import { passes } from './series-filter.ts';

export interface Scope {
  externalId: string;
  kind: 'location' | 'selection';
  name: string | null;
  description: string | null;
}

export interface Members {
  assets: Set<Asset>;
  series: Set<string>;
}

interface Plant {
  hierarchy: Hierarchy;
  series: (ClassicNode & { linkedTo: Asset[] })[];
}

export async function listScopes(sql: Sql): Promise<Scope[]> {
  const describe = (kind: Scope['kind'], all: LocationFilter[]): Scope[] =>
    all
      .map(({ externalId, name = null, description = null }) => ({ externalId, kind, name, description }))
      .sort((a, b) => compareNames(a.name ?? a.externalId, b.name ?? b.externalId));
  return [
    ...describe('location', await readKept(sql, 'locationFilter')),
    ...describe('selection', await readKept(sql, 'datapointSubscription')),
  ];
}

/** As they are now: a scope is a rule, and no list. */
export async function membersOf(sql: Sql, name: string): Promise<Members> {
  const [locations, selections] = [await readKept(sql, 'locationFilter'), await readKept(sql, 'datapointSubscription')];
  const all = [...locations, ...selections];
  const scope = all.find(({ externalId }) => externalId === name) ?? all.find((one) => one.name === name);
  if (!scope) {
    const hint =
      didYouMean(
        name,
        all.map(({ externalId }) => externalId),
      ) || ' "weir scopes" lists them.';
    throw new WeirError(`There is no location or saved selection ${quoted(name)}.${hint}`);
  }

  const hierarchy = await readHierarchy(sql);
  const linked = new Map<string, Asset[]>();
  for (const [series, key] of await readLinkedAssets(sql)) {
    const asset = hierarchy.withKey(key);
    if (asset) addTo(linked, series, asset);
  }
  const series = (await readClassicNodes(sql, 'timeseries')).map((one) => ({
    ...one,
    linkedTo: linked.get(one.externalId) ?? [],
  }));
  const plant = { hierarchy, series };
  return locations.includes(scope) ? inLocation(sql, scope, plant) : inSelection(sql, scope, plant);
}

/** Its series, and the assets that they are linked to. */
async function inSelection(sql: Sql, { timeSeriesIds, filter }: Subscription, plant: Plant): Promise<Members> {
  const ids = new Set(timeSeriesIds);
  const numbers = new Map(filter ? (await readClassicNodes(sql, 'assets')).map((one) => [idOf(one), one.id]) : []);
  const chosen = plant.series.filter((one) => {
    const assetId = one.linkedTo.map((asset) => numbers.get(idOf(asset)));
    const assetRootId = one.linkedTo.map((asset) => numbers.get(idOf(pathOf(asset)[0]!)));
    return ids.has(one.externalId) || (filter && passes(filter, { ...one, assetId, assetRootId }));
  });
  return {
    series: new Set(chosen.map((one) => one.externalId)),
    assets: new Set(chosen.flatMap((one) => one.linkedTo)),
  };
}

/** What its spaces and views hold, together with what its classic conditions hold. With neither, everything. */
async function inLocation(sql: Sql, location: LocationFilter, { hierarchy, series }: Plant): Promise<Members> {
  const isModelled = await modelTest(sql, location);
  const { assets: forAssets, timeseries: forSeries, ...forAll } = location.assetCentric ?? {};
  const isClassicAsset = await classicTest(sql, { ...forAll, ...forAssets }, hierarchy);
  const isClassicSeries = await classicTest(sql, { ...forAll, ...forSeries }, hierarchy);
  const isOpen = !isModelled && !isClassicAsset && !isClassicSeries;

  const nodes = new Map(isClassicAsset ? (await readClassicNodes(sql, 'assets')).map((one) => [idOf(one), one]) : []);
  const assets = new Set(
    hierarchy.assets.filter(
      (asset) => isOpen || isModelled?.(asset) || isClassicAsset?.(nodes.get(idOf(asset))!, [asset]),
    ),
  );
  const chosen = series.filter((one) => {
    if (isOpen || isModelled?.(one) || isClassicSeries?.(one, one.linkedTo)) return true;
    return one.linkedTo.some((asset) => (isClassicSeries ? isModelled?.(asset) : assets.has(asset)));
  });
  if (!isModelled && !isClassicAsset) for (const one of chosen) for (const asset of one.linkedTo) assets.add(asset);
  const parameters = (await readParameters(sql, hierarchy)).filter(
    ({ asset }) => isOpen || (asset !== null && assets.has(hierarchy.withKey(asset)!)),
  );
  return { assets, series: new Set([...chosen.map((one) => one.externalId), ...parameters.map(({ id }) => id)]) };
}

async function modelTest(sql: Sql, location: LocationFilter): Promise<((node: NodeReference) => boolean) | undefined> {
  const { instanceSpaces = [], views = [], dataModels = [] } = location;
  if (instanceSpaces.length + views.length + dataModels.length === 0) return undefined;
  const schema = await readSchema(sql);
  const named = [...views, ...dataModels.flatMap((model) => schema.dataModel(model)?.views ?? [])];
  const present = named.filter((view) => schema.view(view) && schema.resolve(view).usedFor !== 'edge');
  const members = views.length + dataModels.length > 0 ? await readMembers(sql, schema, present) : undefined;
  return (node) =>
    (instanceSpaces.length === 0 || instanceSpaces.includes(node.space)) && (members?.has(idOf(node)) ?? true);
}

async function classicTest(
  sql: Sql,
  { dataSetExternalIds = [], assetSubtreeIds = [], externalIdPrefix = '' }: ClassicScope,
  hierarchy: Hierarchy,
): Promise<((node: ClassicNode, assets: Asset[]) => boolean) | undefined> {
  if (dataSetExternalIds.length + assetSubtreeIds.length + externalIdPrefix.length === 0) return undefined;
  const dataSets = (await readPlainResources(sql, 'data_sets')).filter((one) =>
    dataSetExternalIds.includes(one.externalId),
  );
  const tops = hierarchy.assets.filter((asset) => assetSubtreeIds.some((top) => top.externalId === asset.externalId));
  const below = new Set(tops.flatMap((top) => hierarchy.inOrder(top)));
  return ({ externalId, dataSetId }, assets) =>
    externalId.startsWith(externalIdPrefix) &&
    (dataSetExternalIds.length === 0 || dataSets.some(({ id }) => id === dataSetId)) &&
    (assetSubtreeIds.length === 0 || assets.some((asset) => below.has(asset)));
}
