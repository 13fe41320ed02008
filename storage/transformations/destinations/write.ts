import { writeDatapoints } from '../../model/classic/datapoints.ts';
import type { Counts } from '../../model/classic/kinds.ts';
import type { Rows } from '../../model/classic/rows.ts';
import { writeSequenceRowsFrom } from '../../model/classic/sequence-rows.ts';
import { writeClassicRows } from '../../model/classic/write.ts';
import type { ModelWrite } from '../../model/write.ts';
import type { Transformation } from '../types.ts';
import { writeInstances } from './instances.ts';
import { writeRaw } from './raw.ts';

export function writeDestination(
  model: ModelWrite,
  { destination, conflictMode, ignoreNullFields }: Transformation,
  rows: Rows,
): Promise<Counts & { importId?: number | null }> {
  const options = { conflictMode, ignoreNullFields };
  switch (destination.type) {
    case 'instances':
    case 'nodes':
    case 'edges':
      return writeInstances(model, destination, rows, options);
    case 'raw':
      return writeRaw(model, { dbName: destination.database, tableName: destination.table }, rows, options);
    case 'datapoints':
    case 'string_datapoints':
      return writeDatapoints(model, destination.type === 'datapoints' ? 'number' : 'text', rows, options);
    case 'sequence_rows':
      return writeSequenceRowsFrom(model, rows, { ...options, sequence: destination.externalId });
    default:
      return writeClassicRows(
        model,
        destination.type === 'asset_hierarchy' ? 'assets' : destination.type,
        rows,
        options,
      );
  }
}
