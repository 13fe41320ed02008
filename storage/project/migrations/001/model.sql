CREATE TABLE spaces (
  space VARCHAR NOT NULL,
  name VARCHAR,
  description VARCHAR
);
INSERT INTO spaces (space) VALUES ('weir'), ('weir_series'), ('weir_events'), ('weir_files');

CREATE SEQUENCE node_keys;
CREATE TABLE nodes (
  key INTEGER NOT NULL,
  space VARCHAR NOT NULL,
  external_id VARCHAR NOT NULL,
  version INTEGER NOT NULL,
  created_time BIGINT NOT NULL,
  last_updated_time BIGINT NOT NULL
);

-- A node's data in one container. An asset is a node with a row in 'cdf_cdm:CogniteAsset'.
CREATE TABLE container_rows (
  node INTEGER NOT NULL,
  container VARCHAR NOT NULL,
  properties JSON NOT NULL
);

-- The series is named by its id, so it may be virtual, and a link outlives the undo and redo of an import.
CREATE TABLE links (
  asset INTEGER NOT NULL,
  role VARCHAR NOT NULL,
  series VARCHAR NOT NULL
);

-- A unit that the user gave a series. It beats the imports' unit, and is kept by id for the same reason as a link.
CREATE TABLE chosen_units (
  series VARCHAR NOT NULL,
  unit VARCHAR NOT NULL
);

-- The journal of edits.
CREATE TABLE changes (
  id INTEGER NOT NULL,
  summary VARCHAR NOT NULL,
  made_at BIGINT NOT NULL,
  undone_at BIGINT
);

-- The rows that a change added or removed. One that it altered is here twice.
CREATE TABLE changed_rows (
  change INTEGER NOT NULL,
  table_name VARCHAR NOT NULL,
  added BOOLEAN NOT NULL,
  cells JSON NOT NULL -- {"column": its value as text}
);
