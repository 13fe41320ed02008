-- The journal: every change to the project, in order.
CREATE TABLE changes (
  id INTEGER NOT NULL,
  summary VARCHAR NOT NULL,
  reason VARCHAR, -- as the user gave it
  made_at BIGINT NOT NULL,
  -- How it is undone: by its rows below, by undoing this import, or where `lasts` says why, not at all.
  import INTEGER,
  lasts VARCHAR,
  undone_at BIGINT,
  undo_reason VARCHAR
);

-- The rows that a change added or removed. One that it altered is here twice.
CREATE TABLE changed_rows (
  change INTEGER NOT NULL,
  table_name VARCHAR NOT NULL,
  added BOOLEAN NOT NULL,
  cells JSON NOT NULL -- {"column": its value as text}
);
