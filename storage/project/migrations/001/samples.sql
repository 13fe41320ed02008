CREATE SEQUENCE series_keys;
CREATE TABLE series (
  key INTEGER NOT NULL,
  id VARCHAR NOT NULL,
  kind VARCHAR NOT NULL, -- 'number' or 'text'
  unit VARCHAR,
  step BOOLEAN NOT NULL,
  -- Kept up to date by imports and undo. The first three are of good samples, the last three of all.
  good_count BIGINT NOT NULL,
  first_good BIGINT,
  last_good BIGINT,
  sample_count BIGINT NOT NULL,
  first_sample BIGINT,
  last_sample BIGINT
);

CREATE SEQUENCE import_ids;
CREATE TABLE imports (
  id INTEGER NOT NULL,
  file VARCHAR NOT NULL,
  zone VARCHAR NOT NULL,
  imported_at BIGINT NOT NULL
);

-- One row for each series and instant, kept near (series, t) order. A key would cost 20 times the space.
CREATE TABLE samples (
  series INTEGER NOT NULL,
  t BIGINT NOT NULL,
  v DOUBLE, -- NULL for text, and for a bad sample
  q UTINYINT NOT NULL, -- 0 good, 1 bad
  text VARCHAR, -- the value of a text sample, or the reason of a bad one
  import INTEGER NOT NULL
);

-- Samples that a later import replaced. Undoing that import brings them back.
CREATE TABLE replaced_samples AS FROM samples LIMIT 0;
