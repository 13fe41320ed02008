import { asset, dataSet, event, label, relationship, sequence, sequenceRow } from './classic.ts';
import { graphQLSchema } from './dml.ts';
import { file } from './files.ts';
import { edge, node } from './instances.ts';
import { datapointSubscription, extractionPipeline, locationFilter } from './kept.ts';
import type { Kind } from './kind.ts';
import { assetProperty, link, seriesSetting } from './links.ts';
import { mapping } from './mappings.ts';
import { NOT_APPLICABLE } from './not-applicable.ts';
import { parameter, rule } from './parameters.ts';
import { database, rawRow, table } from './raw.ts';
import { container, dataModel, space, view } from './schema.ts';
import { script } from './scripts.ts';
import { datapoint, timeSeries } from './series.ts';
import { transformation } from './transformations.ts';
import { workflow, workflowVersion } from './workflows.ts';

/** In the order of applying, so each comes after those that it may refer to. */
export const KINDS: Kind[] = [
  ...[dataSet, label],
  ...[space, container, view, dataModel, graphQLSchema, node, edge],
  ...[database, table, rawRow],
  ...[asset, timeSeries, datapoint, file, event, relationship, sequence, sequenceRow],
  ...[mapping, transformation, workflow, workflowVersion],
  ...[datapointSubscription, locationFilter, extractionPipeline],
  ...[assetProperty, seriesSetting, script, link, parameter, rule],
  ...NOT_APPLICABLE,
];

export function labelOf({ name, label = name }: Kind): string {
  return label;
}
