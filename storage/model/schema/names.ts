// The built-in spaces and containers that the code refers to.

/** Where the assets of tables, commands and the window go. */
export const OWN_SPACE = 'weir';
export const SERIES_SPACE = 'weir_series';
export const EVENTS_SPACE = 'weir_events';
export const FILES_SPACE = 'weir_files';
export const CORE_SPACE = 'cdf_cdm';
export const UNITS_SPACE = 'cdf_cdm_units';

/** As `container_rows.container` has them. */
export const ASSET = 'cdf_cdm:CogniteAsset';
export const DESCRIBABLE = 'cdf_cdm:CogniteDescribable';
export const SOURCEABLE = 'cdf_cdm:CogniteSourceable';
export const TIME_SERIES = 'cdf_cdm:CogniteTimeSeries';
export const CLASSIC = 'cdf_weir:Classic';
export const FREE_PROPERTIES = 'cdf_weir:Properties';

export const PARENT = 'assetHierarchy_parent';
export const ROOT = 'assetHierarchy_root';
export const PATH = 'assetHierarchy_path';
export const PATH_TIME = 'assetHierarchy_path_last_updated_time';

/**
 * What classic resources have beyond the core model: `id`, `dataSetId` (int64), `metadata` (json, text to text), and an
 * event's `type` and `subtype`. Every node has an `id` without writing one: see `numericIdSql`.
 */
export const CLASSIC_CONTAINER = { space: 'cdf_weir', externalId: 'Classic' };
/** Free-form properties. `entries` lists [name, value, unit], so any text can be a name. */
export const FREE_CONTAINER = { space: 'cdf_weir', externalId: 'Properties' };

/** A view of the core model, such as `coreView('Asset')`. */
export function coreView(name: string): { space: string; externalId: string; version: string } {
  return { space: CORE_SPACE, externalId: `Cognite${name}`, version: 'v1' };
}

export function coreContainer(name: string): { space: string; externalId: string } {
  return { space: CORE_SPACE, externalId: `Cognite${name}` };
}
