import type { Sample } from '#core/samples.ts';
import { BAD, type Cell, type Table } from '#core/table.ts';
import { pointValue, type ValueFormat } from '../series/points.ts';

/** One series of an export. */
export interface Column {
  id: string;
  format: ValueFormat;
  unit: string | null;
  points: AsyncIterable<Sample[]>;
}

const CELLS_PER_BATCH = 32_768;

export function longTable(columns: Column[]): Table {
  async function* rows(): AsyncGenerator<Cell[][]> {
    for (const { id, format, points } of columns) {
      for await (const batch of points) yield batch.map((point) => [id, point.time, cellOf(point, format)]);
    }
  }
  const formats = new Set(columns.map(({ format }) => format));
  return {
    columns: [
      { heading: 'series', type: 'id' },
      { heading: 'time', type: 'time' },
      { heading: 'value', type: formats.size === 1 ? columns[0]!.format : 'mixed' },
    ],
    rows: rows(),
  };
}

/** A row for each time at which any series has a point. */
export function wideTable(columns: Column[]): Table {
  async function* rows(): AsyncGenerator<Cell[][]> {
    const cursors = columns.map((column) => new Cursor(column));
    let batch: Cell[][] = [];
    for (;;) {
      for (const cursor of cursors) while (cursor.needsBatch) await cursor.fetch();
      const isOver = addRows(cursors, batch);
      if (isOver) return yield batch;
      if (batch.length * columns.length < CELLS_PER_BATCH) continue;
      yield batch;
      batch = [];
    }
  }
  return {
    columns: [
      { heading: 'time', type: 'time' },
      ...columns.map(({ id, format, unit }) => ({ heading: id, type: format, unit })),
    ],
    rows: columns.length === 1 ? rowsOfOne(columns[0]!) : rows(),
  };
}

async function* rowsOfOne({ points, format }: Column): AsyncGenerator<Cell[][]> {
  for await (const batch of points) yield batch.map((point) => [point.time, cellOf(point, format)]);
}

/** Until the batch is full, or a cursor needs more points. Says whether all have ended. */
function addRows(cursors: Cursor[], batch: Cell[][]): boolean {
  while (batch.length * cursors.length < CELLS_PER_BATCH) {
    let time = Infinity;
    for (const cursor of cursors) {
      if (cursor.needsBatch) return false;
      time = Math.min(time, cursor.time);
    }
    if (time === Infinity) return true;
    const row = new Array<Cell>(cursors.length + 1);
    row[0] = time;
    for (let index = 0; index < cursors.length; index++) row[index + 1] = cursors[index]!.takeCellAt(time);
    batch.push(row);
  }
  return false;
}

function cellOf(point: Sample, format: ValueFormat): Cell {
  const value = pointValue(point, format);
  if (value === null) return point.text === null ? null : BAD;
  return typeof value === 'string' && format === 'number' ? BigInt(value) : value;
}

class Cursor {
  private readonly batches: AsyncIterator<Sample[]>;
  private batch: Sample[] = [];
  private index = 0;
  private ended = false;

  constructor(private readonly column: Column) {
    this.batches = column.points[Symbol.asyncIterator]();
  }

  get needsBatch(): boolean {
    return !this.ended && this.index === this.batch.length;
  }

  /** Of the next point. */
  get time(): number {
    return this.batch[this.index]?.time ?? Infinity;
  }

  async fetch(): Promise<void> {
    const next = await this.batches.next();
    this.ended = next.done === true;
    this.batch = next.done ? [] : next.value;
    this.index = 0;
  }

  takeCellAt(time: number): Cell {
    return this.time === time ? cellOf(this.batch[this.index++]!, this.column.format) : null;
  }
}
