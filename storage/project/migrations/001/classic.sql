-- The classic resources that are no nodes. Assets, events, files and series are in the tables of the model.

-- Data sets, labels, relationships and sequences.
CREATE TABLE classic_resources (
  kind VARCHAR NOT NULL, -- 'data_sets', 'labels', 'relationships' or 'sequences'
  external_id VARCHAR NOT NULL,
  id BIGINT NOT NULL, -- follows from kind and external_id, so it is the same in every project
  fields JSON NOT NULL, -- named as in a module's YAML, without nulls; references are numeric ids, times milliseconds
  created_time BIGINT NOT NULL,
  last_updated_time BIGINT NOT NULL
);

CREATE TABLE sequence_cells (
  sequence VARCHAR NOT NULL, -- its external id
  row_number BIGINT NOT NULL,
  column_id VARCHAR NOT NULL,
  value VARCHAR NOT NULL -- text, or a numeral of the column's type
);

-- The bytes of a CogniteFile node.
CREATE TABLE file_contents (
  space VARCHAR NOT NULL,
  external_id VARCHAR NOT NULL,
  sha256 VARCHAR NOT NULL,
  content BLOB NOT NULL
);
