-- Bounds for a parameter or role, by its name. With no asset they hold for every asset that has none of its own.
CREATE TABLE limits (
  parameter VARCHAR NOT NULL,
  asset INTEGER,
  low DOUBLE,
  high DOUBLE,
  unit VARCHAR,
  days INTEGER NOT NULL -- so many days in a row must be beyond them
);

-- An asset that is not here is in service.
CREATE TABLE asset_statuses (
  asset INTEGER NOT NULL,
  status VARCHAR NOT NULL
);

-- A finding as it stood when it was dismissed.
CREATE TABLE dismissals (
  asset INTEGER NOT NULL,
  kind VARCHAR NOT NULL,
  parameter VARCHAR NOT NULL,
  from_time BIGINT NOT NULL,
  to_time BIGINT NOT NULL,
  size DOUBLE NOT NULL
);
