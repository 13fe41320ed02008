-- Spaces, containers, views and data models, each as the JSON of storage/model/schema/types.ts. Built-ins are not here.
CREATE TABLE definitions (
  kind VARCHAR NOT NULL, -- 'space', 'container', 'view' or 'dataModel'
  id VARCHAR NOT NULL, -- space, space:externalId or space:externalId/version
  definition JSON NOT NULL,
  position INTEGER NOT NULL -- the higher, the later it was made or changed
);
INSERT INTO definitions
SELECT 'space', id, json_object('space', id), 0 FROM unnest(['weir', 'weir_series', 'weir_events', 'weir_files']) own(id);

-- Nodes and edges take their keys from one sequence. Times are in milliseconds since 1970.
CREATE SEQUENCE node_keys;
CREATE TABLE nodes (
  key INTEGER NOT NULL,
  space VARCHAR NOT NULL,
  external_id VARCHAR NOT NULL,
  version INTEGER NOT NULL,
  created_time BIGINT NOT NULL,
  last_updated_time BIGINT NOT NULL,
  type_space VARCHAR,
  type_id VARCHAR
);

CREATE TABLE edges (
  key INTEGER NOT NULL,
  space VARCHAR NOT NULL,
  external_id VARCHAR NOT NULL,
  version INTEGER NOT NULL,
  created_time BIGINT NOT NULL,
  last_updated_time BIGINT NOT NULL,
  type_space VARCHAR NOT NULL,
  type_id VARCHAR NOT NULL,
  start_space VARCHAR NOT NULL,
  start_id VARCHAR NOT NULL,
  end_space VARCHAR NOT NULL,
  end_id VARCHAR NOT NULL
);

-- A node's or an edge's data in one container. An asset is a node with a row in 'cdf_cdm:CogniteAsset'.
CREATE TABLE container_rows (
  node INTEGER NOT NULL, -- the key of the node or edge
  container VARCHAR NOT NULL, -- space:externalId
  -- Keys are sorted and nulls left out, so equal rows are equal texts. Times are ISO text in UTC, a direct relation is
  -- {"space", "externalId"}, and an integer that a double cannot hold is its digits as text.
  properties JSON NOT NULL USING COMPRESSION zstd -- quicker to write than what DuckDB would choose, and smaller
);

-- Where each asset stands, derived from the parents by every write. A path is kept in stretches of bounded length, so
-- that a deep chain does not take room by the square of its depth: it is the path of `above`, then `stretch`.
CREATE TABLE asset_places (
  node INTEGER NOT NULL,
  parent INTEGER, -- NULL for a root, and where the parent is missing or no asset
  root STRUCT(space VARCHAR, "externalId" VARCHAR) NOT NULL,
  above INTEGER,
  stretch STRUCT(space VARCHAR, "externalId" VARCHAR)[] NOT NULL,
  placed_time BIGINT NOT NULL
);

-- The series is named by its id, so it may be virtual, and a link outlives the undo and redo of an import.
CREATE TABLE links (
  asset INTEGER NOT NULL,
  role VARCHAR, -- NULL for a link that a node's `assets` made, until the user gives it a role
  series VARCHAR NOT NULL
);

-- A unit that the user gave a series. It beats the imports' unit, and is kept by id for the same reason as a link.
CREATE TABLE chosen_units (
  series VARCHAR NOT NULL,
  unit VARCHAR NOT NULL
);
