-- A remark on [t_from, t_to). It is about an asset, a series, or with neither the whole plant.
CREATE SEQUENCE note_ids;
CREATE TABLE notes (
  id INTEGER NOT NULL,
  t_from BIGINT NOT NULL,
  t_to BIGINT NOT NULL,
  text VARCHAR NOT NULL,
  asset INTEGER,
  series VARCHAR,
  written_at BIGINT NOT NULL
);

CREATE TABLE saved_trends (
  name VARCHAR NOT NULL,
  asset INTEGER, -- on whose page it opens
  series JSON NOT NULL, -- their ids
  settings JSON NOT NULL
);
