// What messages give besides samples: descriptions of series, RAW rows, nodes and edges.

import type { RecordCounts } from '#core/records.ts';
import type { RawName } from '../../raw/tables.ts';
import type { TakenInstance, TakenSeries } from '../messages/intake.ts';

export interface Records {
  series: TakenSeries[];
  instances: TakenInstance[];
  rawTables: RawName[];
  rawRows: number;
  /** What follows FROM for `seq`, `raw_table` (an index into `rawTables`), `key` and `columns`. */
  rawItems: string;
  samples: number;
}

export function countRecords({ series, instances, rawRows }: Records): RecordCounts {
  const distinct = (type: string): number =>
    new Set(instances.flatMap((item) => (item.type === type ? `${item.write.space}:${item.write.externalId}` : [])))
      .size;
  return {
    describedSeries: series.filter(({ described }) => described).length,
    rawRows,
    nodes: distinct('node'),
    edges: distinct('edge'),
  };
}

export function isEmpty(records: Records): boolean {
  return records.samples === 0 && Object.values(countRecords(records)).every((count) => count === 0);
}
