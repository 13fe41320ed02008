import { WeirError } from '#core/errors.ts';
import { NODE_FORMS } from '#storage/model/classic/read.ts';
import { coreView } from '#storage/model/schema/names.ts';
import type { Schema } from '#storage/model/schema/schema.ts';
import type { ResolvedView } from '#storage/model/schema/types.ts';
import type { RawName } from '#storage/raw/tables.ts';
import { parseQuery } from '#storage/spark/translate.ts';
import { isForInstances, targetOf } from '#storage/transformations/destinations/instances.ts';
import { nameSource, type NamedSource } from '#storage/transformations/sources/named.ts';
import type { Transformation } from '#storage/transformations/types.ts';
import { currentVersion, stepsOf, type Known } from './workflow-steps.ts';

/** Names for the stores that a transformation touches. Each read lists all that a writer must touch to add rows to it. */
interface Traffic {
  transformation: Transformation;
  reads: string[][];
  writes: Set<string>;
  /** What it writes to, to compare with others. */
  target: string;
}

type Rule = (earlier: Traffic, later: Traffic) => boolean;

/**
 * Puts each transformation after its workflow predecessors and after those that write what it reads. Nodes go before
 * edges, and ties keep the order given. Where these pull both ways, the earlier rule holds.
 */
export function inRunOrder(transformations: readonly Transformation[], schema: Schema, known: Known): Transformation[] {
  const all = transformations.map((transformation) => trafficOf(transformation, schema));
  const follows = workflowPairs(known);
  const creates = ({ transformation }: Traffic): boolean => ['upsert', 'abort'].includes(transformation.conflictMode);
  const rules: Rule[] = [
    (a, b) => follows.has(JSON.stringify([a.transformation.externalId, b.transformation.externalId])),
    (a, b) => b.reads.some((stores) => stores.every((store) => a.writes.has(store))),
    (a, b) => b.reads.some((stores) => stores.some((store) => store.includes(':') && a.writes.has(store))),
    (a, b) => a.target === b.target && creates(a) && b.transformation.conflictMode === 'update',
    (a, b) => a.writes.has('node') && b.writes.has('edge'),
  ];

  const before = new Map(all.map((each) => [each, new Set<Traffic>()]));
  for (const rule of rules) {
    for (const later of all.toReversed()) {
      for (const earlier of all) {
        if (
          earlier === later ||
          before.get(later)!.has(earlier) ||
          before.get(earlier)!.has(later) ||
          !rule(earlier, later)
        ) {
          continue;
        }
        const gained = [earlier, ...before.get(earlier)!];
        for (const [each, its] of before) if (each === later || its.has(later)) for (const one of gained) its.add(one);
      }
    }
  }
  const ordered = new Set<Traffic>();
  while (ordered.size < all.length) {
    ordered.add(all.find((each) => !ordered.has(each) && [...before.get(each)!].every((other) => ordered.has(other)))!);
  }
  return [...ordered].map(({ transformation }) => transformation);
}

function workflowPairs(known: Known): Set<string> {
  const current = known.versions.filter((version) => version === currentVersion(known, version.workflowExternalId));
  const steps = current.flatMap((version) => stepsOf(version, known));
  return new Set(
    steps.flatMap((step) =>
      [...step.after].map((earlier) =>
        JSON.stringify([earlier.transformation?.externalId, step.transformation?.externalId]),
      ),
    ),
  );
}

const rawStore = ({ dbName, tableName }: RawName): string =>
  `raw ${encodeURIComponent(`${dbName}.${tableName}`.toLowerCase())}`;
const viewStores = (kind: string, view?: ResolvedView): string[] => [kind, ...(view?.containers ?? [])];

/** What a destination needs to exist, whatever the query reads. */
const NEEDS: Record<string, string[]> = {
  datapoints: ['cdf_cdm:CogniteTimeSeries'],
  string_datapoints: ['cdf_cdm:CogniteTimeSeries'],
  sequence_rows: ['sequences'],
  ...Object.fromEntries(['timeseries', 'events', 'files', 'sequences'].map((type) => [type, ['assets']])),
};

function trafficOf(transformation: Transformation, schema: Schema): Traffic {
  const { query, destination } = transformation;
  const reads = parseQuery(query).sources.flatMap((reference) => {
    try {
      return [storesOf(nameSource(schema, reference))];
    } catch (error) {
      // Its run reports that.
      if (error instanceof WeirError) return [];
      throw error;
    }
  });
  if (/\bdataset_id\s*\(|\bdataSetExternalId\b/i.test(query)) reads.push(['data_sets']);
  if (/\basset_ids\s*\(/i.test(query)) reads.push(['assets']);
  if (NEEDS[destination.type]) reads.push(NEEDS[destination.type]!);

  let writes: string[];
  if (isForInstances(destination)) {
    const { kind, view, space } = targetOf(schema, destination);
    const classic = Object.entries(NODE_FORMS).filter(
      ([name, form]) =>
        view?.containers.includes(`cdf_cdm:Cognite${form.view}`) &&
        (name === 'timeseries' || (space ?? form.space) === form.space),
    );
    writes = [...viewStores(kind, view), ...classic.map(([name]) => name)];
  } else if (destination.type === 'raw') {
    writes = [rawStore({ dbName: destination.database, tableName: destination.table })];
  } else {
    const kind = destination.type === 'asset_hierarchy' ? 'assets' : destination.type;
    const form = Object.entries(NODE_FORMS).find(([name]) => name === kind)?.[1];
    writes = [kind, ...(form ? viewStores('node', schema.resolve(coreView(form.view))) : [])];
  }
  return { transformation, reads, writes: new Set(writes), target: writes.toSorted().join() };
}

function storesOf(source: NamedSource): string[] {
  switch (source.is) {
    case 'raw':
      return [rawStore(source.table)];
    case 'classic':
      return [source.kind];
    case 'subtree':
      return ['assets'];
    case 'sequence':
      return ['sequence_rows'];
    case 'instances':
      return viewStores(source.kind, source.view);
    case 'connection':
      return ['edge'];
  }
}
