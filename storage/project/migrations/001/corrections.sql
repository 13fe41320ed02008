-- Changes how [t_from, t_to) of a stored series is read. They apply in the order of their ids, each to the result of
-- those before it. Series are named by id, so a correction outlives the undo and redo of an import.
CREATE SEQUENCE correction_ids;
CREATE TABLE corrections (
  id INTEGER NOT NULL,
  series VARCHAR NOT NULL,
  t_from BIGINT NOT NULL,
  t_to BIGINT NOT NULL,
  action VARCHAR NOT NULL, -- 'exclude', 'scale' or 'use'
  factor DOUBLE, -- of 'scale'
  source VARCHAR, -- of 'use': a stored or virtual series
  reason VARCHAR NOT NULL,
  made_at BIGINT NOT NULL
);
