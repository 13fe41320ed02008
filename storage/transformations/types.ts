// Transformations and workflows, in the shape of a module's YAML, with the defaults filled in.

export const CONFLICT_MODES = ['upsert', 'abort', 'update', 'delete'] as const;
export type ConflictMode = (typeof CONFLICT_MODES)[number];

/** The destinations that need no setting. */
export const PLAIN_DESTINATIONS = [
  'assets',
  'asset_hierarchy',
  'timeseries',
  'datapoints',
  'string_datapoints',
  'events',
  'files',
  'labels',
  'data_sets',
  'relationships',
  'sequences',
  'sequence_rows',
] as const;

interface Versioned {
  space: string;
  externalId: string;
  version: string;
}

export type Destination =
  | {
      type: 'instances';
      dataModel: Versioned & { destinationType: string; destinationRelationshipFromType?: string };
      instanceSpace?: string;
    }
  | {
      type: 'nodes' | 'edges';
      view?: Versioned;
      instanceSpace?: string;
      edgeType?: { space: string; externalId: string };
    }
  | { type: 'raw'; database: string; table: string }
  /** `externalId` names the sequence of `sequence_rows`, for a query that has no such column. */
  | { type: (typeof PLAIN_DESTINATIONS)[number]; externalId?: string };

export interface Transformation {
  externalId: string;
  name?: string;
  /** Spark SQL. */
  query: string;
  destination: Destination;
  conflictMode: ConflictMode;
  ignoreNullFields: boolean;
  dataSetExternalId?: string;
}

export interface Workflow {
  externalId: string;
  description?: string;
  dataSetExternalId?: string;
}

export interface WorkflowTask {
  externalId: string;
  /** Any type but `transformation` and `subworkflow` is skipped with a warning. */
  type: string;
  name?: string;
  description?: string;
  /** Those of other task types may hold secrets, and are not kept. */
  parameters: {
    transformation?: { externalId: string };
    /** Its own tasks, or another workflow. */
    subworkflow?: { tasks?: WorkflowTask[]; workflowExternalId?: string; version?: string };
  };
  onFailure: 'abortWorkflow' | 'skipTask';
  dependsOn: { externalId: string }[];
}

export interface WorkflowVersion {
  workflowExternalId: string;
  version: string;
  workflowDefinition: { description?: string; tasks: WorkflowTask[] };
}

export type Saved = 'created' | 'changed' | 'unchanged';
