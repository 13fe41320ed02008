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
  last_sample BIGINT,
  -- What the imports say. A user's unit is in chosen_units.
  imported_unit VARCHAR
);

-- How the user wants a series read; NULL leaves it to the imports. Kept by id, so that it outlives their undoing.
CREATE TABLE series_settings (
  series VARCHAR NOT NULL,
  step BOOLEAN,
  max_gap BIGINT,
  continuous BOOLEAN,
  rollover DOUBLE
);

CREATE SEQUENCE import_ids;
CREATE TABLE imports (
  id INTEGER NOT NULL,
  file VARCHAR NOT NULL,
  zone VARCHAR NOT NULL,
  imported_at BIGINT NOT NULL,
  content_hash VARCHAR, -- of the file, to know it again under any name
  reading_hash VARCHAR, -- of the choices that it was read with
  rejected BIGINT NOT NULL DEFAULT 0
);

-- What each import held under each tag, including the samples that were replaced since.
CREATE SEQUENCE part_ids;
CREATE TABLE import_series (
  import INTEGER NOT NULL,
  series INTEGER NOT NULL, -- the key that its samples have now; that of a removed series is in no row of `series`
  kind VARCHAR, -- NULL where every sample was bad
  unit VARCHAR,
  step BOOLEAN NOT NULL,
  sample_count BIGINT NOT NULL,
  good_count BIGINT NOT NULL,
  first_sample BIGINT NOT NULL,
  last_sample BIGINT NOT NULL,
  -- The file's first and last time over all its series, both included, and the longest time between its rows.
  covers_from BIGINT NOT NULL,
  covers_to BIGINT NOT NULL,
  longest_silence BIGINT NOT NULL,
  part INTEGER NOT NULL,
  tag VARCHAR NOT NULL, -- the id that it had in the file
  rank INTEGER NOT NULL -- at an instant that several parts of a series hold, the highest stands
);

-- Renames, merges and removals. Played through with the imports, they give each part its series and its rank.
CREATE SEQUENCE move_ids;
CREATE TABLE series_moves (
  id INTEGER NOT NULL,
  from_id VARCHAR NOT NULL,
  to_id VARCHAR, -- NULL for a removal
  after_import INTEGER NOT NULL -- the newest import then, or 0
);

-- The choices that a user made for files with these headings.
CREATE TABLE import_choices (
  shape VARCHAR NOT NULL,
  choices JSON NOT NULL
);

-- One row for each series and instant, kept near (series, t) order. A key would cost 20 times the space.
-- Four columns come in long runs. Saying so spares DuckDB a fifth of its time, in which it would try other ways.
CREATE TABLE samples (
  series INTEGER NOT NULL USING COMPRESSION rle,
  t BIGINT NOT NULL,
  v DOUBLE, -- NULL for text, and for a bad sample
  q UTINYINT NOT NULL USING COMPRESSION rle, -- 0 good, 1 bad
  text VARCHAR, -- the value of a text sample, or the reason of a bad one
  import INTEGER NOT NULL USING COMPRESSION rle,
  part INTEGER NOT NULL USING COMPRESSION rle
);

-- Samples that a later import or a merge replaced. Undoing that brings them back.
CREATE TABLE replaced_samples AS FROM samples LIMIT 0;

-- The imports whose series lie in short pieces in `samples`. Those of one run have been sorted together.
CREATE TABLE loose_imports (
  import INTEGER NOT NULL,
  run INTEGER NOT NULL -- its oldest import
);
