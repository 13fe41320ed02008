import { counted, listed } from './text.ts';

/** What messages give besides samples. */
export interface RecordCounts {
  describedSeries: number;
  rawRows: number;
  nodes: number;
  edges: number;
}

/** "2 descriptions of series and 14 nodes"; empty if there are none. */
export function describeRecords({ describedSeries, rawRows, nodes, edges }: RecordCounts): string {
  const descriptions = counted(describedSeries, 'description of a series', 'descriptions of series');
  const parts = [descriptions, counted(rawRows, 'RAW row'), counted(nodes, 'node'), counted(edges, 'edge')];
  return listed(parts.filter((part) => !part.startsWith('0 ')));
}
