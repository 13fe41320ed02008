import { counted, listed } from './text.ts';

/** What messages give besides samples. */
export interface RecordCounts {
  describedSeries: number;
  rawRows: number;
  nodes: number;
  edges: number;
}

/** "2 descriptions of series and 14 nodes"; empty if there are none. */
export function describeRecords(...files: RecordCounts[]): string {
  const total = (key: keyof RecordCounts): number => files.reduce((sum, file) => sum + file[key], 0);
  const descriptions = counted(total('describedSeries'), 'description of a series', 'descriptions of series');
  const parts = [
    descriptions,
    counted(total('rawRows'), 'RAW row'),
    counted(total('nodes'), 'node'),
    counted(total('edges'), 'edge'),
  ];
  return listed(parts.filter((part) => !part.startsWith('0 ')));
}
