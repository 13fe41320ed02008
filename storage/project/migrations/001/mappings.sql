-- Mappings from JSON messages to samples and records, saved by hand or brought by a module.
CREATE TABLE mappings (
  external_id VARCHAR NOT NULL,
  expression VARCHAR NOT NULL,
  samples VARCHAR -- messages to try it on, as JSON text
);
