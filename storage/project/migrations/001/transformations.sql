CREATE TABLE raw_databases (
  db_name VARCHAR NOT NULL
);

CREATE SEQUENCE raw_table_keys;
CREATE TABLE raw_tables (
  key INTEGER NOT NULL,
  db_name VARCHAR NOT NULL,
  table_name VARCHAR NOT NULL,
  columns JSON NOT NULL -- [{"name", "type"}], inferred over all rows whenever they change
);

-- A table's rows lie in the order in which they were given.
CREATE TABLE raw_rows (
  raw_table INTEGER NOT NULL,
  key VARCHAR NOT NULL,
  last_updated_time BIGINT NOT NULL,
  columns JSON NOT NULL USING COMPRESSION zstd, -- an object
  file VARCHAR -- that gave the row, and replaces it when loaded again
);

CREATE TABLE transformations (
  external_id VARCHAR NOT NULL,
  definition JSON NOT NULL -- as in a module's YAML, with the query
);

CREATE TABLE workflows (
  external_id VARCHAR NOT NULL,
  definition JSON NOT NULL
);

CREATE TABLE workflow_versions (
  workflow VARCHAR NOT NULL,
  version VARCHAR NOT NULL,
  definition JSON NOT NULL,
  deployed INTEGER NOT NULL -- rises with each version that is added or changed; the highest one runs
);

-- What is_new compares with: the highest value that the transformation's successful runs have seen under that name.
CREATE TABLE transformation_marks (
  transformation VARCHAR NOT NULL,
  name VARCHAR NOT NULL,
  mark VARCHAR NOT NULL -- a number; for a time, in microseconds since 1970
);

CREATE TABLE transformation_runs (
  id INTEGER NOT NULL,
  transformation VARCHAR NOT NULL,
  workflow VARCHAR, -- that it was a task of
  started_at BIGINT NOT NULL,
  finished_at BIGINT NOT NULL,
  status VARCHAR NOT NULL, -- 'done', 'failed', 'cancelled', or 'undone' by a later failure in the same write
  outcome JSON NOT NULL -- counts, warnings, the error and the first of the bad rows
);
