// Every series is a CogniteTimeSeries node. Until something is written to that node it is only implied, so imports and
// their undoing have nothing to keep in step.

import { DESCRIBABLE, SERIES_SPACE, SOURCEABLE, TIME_SERIES } from '../schema/names.ts';

/** The containers in which an implied node has a row. */
export const SERIES_CONTAINERS = [TIME_SERIES, DESCRIBABLE, SOURCEABLE];

/** The nodes that were written as series: `key`, `space`, `external_id` and the row's `properties`. */
export const DECLARED_SERIES = `(
  SELECT key, space, external_id, properties FROM container_rows JOIN nodes ON key = node
  WHERE container = '${TIME_SERIES}')`;

/** Over `DECLARED_SERIES`: the kind of series that a node calls for. */
export const DECLARED_KIND = `if((properties ->> 'type') = 'string', 'text', 'number')`;

/** Each series' `id` with its node's `space` and key, `node`, which is negative if implied; and `kind`, `unit`, `step`. */
export const SERIES_NODES = `(
  SELECT id, coalesce(declared.key, bare.key, -series.key) AS node, coalesce(declared.space, '${SERIES_SPACE}') AS space,
    kind, unit, kind = 'text' OR coalesce(chosen.step, series.step) AS step
  FROM series
  LEFT JOIN ${DECLARED_SERIES} declared ON declared.external_id = id
  LEFT JOIN (FROM nodes WHERE space = '${SERIES_SPACE}') bare ON bare.external_id = id
  LEFT JOIN series_settings chosen ON chosen.series = id)`;

/** The implied nodes, with the columns of the table `nodes`. */
export const IMPLIED_NODES = `(
  SELECT node AS key, space, id AS external_id, 1 AS version, coalesce(imported, 0) AS created_time,
    coalesce(imported, 0) AS last_updated_time, NULL::VARCHAR AS type_space, NULL::VARCHAR AS type_id
  FROM ${SERIES_NODES}
  LEFT JOIN (SELECT series, min(imported_at) AS imported FROM import_series JOIN imports ON imports.id = import GROUP BY ALL)
    ON series = -node
  WHERE node < 0)`;

/** Stored and implied. */
export const ALL_NODES = `(FROM nodes UNION ALL BY NAME FROM ${IMPLIED_NODES})`;

/** Of a row of `series`, which counts none for a series that is read in place. */
export const HAS_SAMPLES = '(sample_count > 0 OR series.key IN (SELECT held.series FROM folder_series held))';
