// The resources of a module that are kept as they are declared.

import type { Sql } from '../database/sql.ts';
import type { ViewReference } from '../model/schema/types.ts';
import type { RawName } from '../raw/tables.ts';

interface Named {
  externalId: string;
  name?: string;
  description?: string;
}

/** `property` is a field of a classic time series, or `['metadata', key]`. */
export type SeriesFilter =
  | { and: SeriesFilter[] }
  | { or: SeriesFilter[] }
  | { not: SeriesFilter }
  | Partial<Record<'equals' | 'prefix' | 'search', { property: string[]; value: unknown }>>
  | Partial<Record<'in' | 'containsAny' | 'containsAll', { property: string[]; values: unknown[] }>>
  | { range: { property: string[]; gt?: unknown; gte?: unknown; lt?: unknown; lte?: unknown } }
  | { exists: { property: string[] } };

/** A saved selection of series. */
export interface Subscription extends Named {
  timeSeriesIds?: string[];
  filter?: SeriesFilter;
  dataSetExternalId?: string;
}

/** All that is given must hold. */
export interface ClassicScope {
  dataSetExternalIds?: string[];
  assetSubtreeIds?: { externalId: string }[];
  externalIdPrefix?: string;
}

/** A part of the plant. */
export interface LocationFilter extends Named {
  instanceSpaces?: string[];
  views?: ViewReference[];
  dataModels?: ViewReference[];
  /** What `assets` or `timeseries` says takes the place of what is said for all. */
  assetCentric?: ClassicScope & Partial<Record<'assets' | 'timeseries', ClassicScope>>;
}

/** A note of where some RAW tables and a data set come from. */
export interface ExtractionPipeline extends Named {
  source?: string;
  dataSetExternalId?: string;
  rawTables?: RawName[];
  documentation?: string;
}

export interface Kept {
  datapointSubscription: Subscription;
  locationFilter: LocationFilter;
  extractionPipeline: ExtractionPipeline;
}

export async function readKept<Kind extends keyof Kept>(sql: Sql, kind: Kind): Promise<Kept[Kind][]> {
  const rows = await sql.all<{ text: string }>(
    'SELECT definition::VARCHAR AS text FROM module_resources WHERE kind = $kind ORDER BY external_id',
    { kind },
  );
  return rows.map(({ text }) => JSON.parse(text) as Kept[Kind]);
}

export async function keep<Kind extends keyof Kept>(sql: Sql, kind: Kind, resource: Kept[Kind]): Promise<void> {
  const values = { kind, id: resource.externalId, definition: JSON.stringify(resource) };
  await sql.run(
    'DELETE FROM module_resources WHERE kind = $kind AND external_id = $id AND definition::VARCHAR <> $definition',
    values,
  );
  await sql.run(
    `INSERT INTO module_resources SELECT $kind, $id, $definition
     WHERE NOT EXISTS (FROM module_resources WHERE kind = $kind AND external_id = $id)`,
    values,
  );
}
