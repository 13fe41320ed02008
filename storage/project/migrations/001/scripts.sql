CREATE SEQUENCE script_keys;
CREATE TABLE scripts (
  key INTEGER NOT NULL,
  name VARCHAR NOT NULL,
  description VARCHAR NOT NULL
);

-- The highest version is the one that runs.
CREATE TABLE script_versions (
  script INTEGER NOT NULL,
  version INTEGER NOT NULL,
  source VARCHAR NOT NULL,
  saved_at BIGINT NOT NULL
);

-- A virtual parameter. Its series id is ASSET/NAME, or NAME with no asset.
CREATE TABLE parameters (
  name VARCHAR NOT NULL,
  asset INTEGER,
  script INTEGER NOT NULL,
  inputs JSON NOT NULL, -- {"name": "source"}, as in `weir attach --input`
  unit VARCHAR
);

-- Gives a virtual parameter to every asset that has a role. Where two rules give one name, the higher key wins.
CREATE SEQUENCE rule_keys;
CREATE TABLE parameter_rules (
  key INTEGER NOT NULL,
  name VARCHAR NOT NULL,
  selector VARCHAR NOT NULL, -- a role; children:ROLE for the parents of the assets that have it; or view:SPACE:VIEW/VERSION
  needs JSON NOT NULL, -- what else an asset must have or lack, such as ["parent:area", "!role:speed"]
  script INTEGER NOT NULL,
  inputs JSON NOT NULL,
  unit VARCHAR
);
