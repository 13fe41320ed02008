-- Times are milliseconds since 1970, UTC, in every table.

CREATE TABLE settings (
  name VARCHAR NOT NULL,
  value JSON NOT NULL
);
