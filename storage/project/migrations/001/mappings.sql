-- Mappings from JSON messages to samples and records, saved by hand or brought by a module.
CREATE TABLE mappings (
  external_id VARCHAR NOT NULL,
  expression VARCHAR NOT NULL,
  samples VARCHAR -- messages to try it on, as JSON text
);

-- What an import of messages wrote besides samples, for undo. storage/import/records/facts.ts has the kinds of fact.
CREATE TABLE import_facts (
  import INTEGER NOT NULL,
  kind VARCHAR NOT NULL,
  owner VARCHAR NOT NULL, -- the key of a node, an edge or a RAW table, or the id of a series
  part VARCHAR NOT NULL, -- a container, the key of a RAW row, a linked series, or ''
  name VARCHAR NOT NULL, -- a property, or ''
  earlier VARCHAR, -- the value that undo brings back; NULL for none
  digest VARCHAR -- md5 of the value that the import left; NULL for none
);
