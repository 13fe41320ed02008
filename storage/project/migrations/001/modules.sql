-- What modules declare for looking at a project, each as in its YAML: see storage/deploy/kept.ts.
CREATE TABLE module_resources (
  kind VARCHAR NOT NULL, -- 'datapointSubscription', 'locationFilter' or 'extractionPipeline'
  external_id VARCHAR NOT NULL,
  definition JSON NOT NULL
);
