import type { Sample } from '#core/samples.ts';
import { formatTime, formatUtc } from '#core/time/iso.ts';
import type { Zone } from '#core/time/zone.ts';
import { escapeHeadings, escapeId, escapeText } from '#storage/tables/cells/escape.ts';
import { pointValue, type ValueFormat } from '../series/points.ts';

/** One series of an export. */
export interface Column {
  id: string;
  format: ValueFormat;
  points: AsyncIterable<Sample[]>;
}

const WIDE_ROWS_PER_PIECE = 2048;

export async function* longCsv(columns: Column[], zone: Zone): AsyncGenerator<string> {
  yield 'series,time,value\n';
  for (const { id, format, points } of columns) {
    const series = csvQuoted(escapeId(id));
    for await (const batch of points) {
      yield batch.map((point) => `${series},${formatTime(point.time, zone)},${csvCell(point, format)}\n`).join('');
    }
  }
}

/** A row for each time at which any series has a point. */
export async function* wideCsv(columns: Column[], zone: Zone): AsyncGenerator<string> {
  yield `time,${escapeHeadings(columns.map(({ id }) => id))
    .map(csvQuoted)
    .join(',')}\n`;
  const cursors = columns.map((column) => new Cursor(column));
  let rows: string[] = [];
  for (;;) {
    let time = Infinity;
    for (const cursor of cursors) {
      while (cursor.needsBatch) await cursor.fetch();
      time = Math.min(time, cursor.time);
    }
    if (time === Infinity) break;
    rows.push(`${formatTime(time, zone)},${cursors.map((cursor) => cursor.takeCellAt(time)).join(',')}\n`);
    if (rows.length < WIDE_ROWS_PER_PIECE) continue;
    yield rows.join('');
    rows = [];
  }
  yield rows.join('');
}

export async function* json(columns: Column[]): AsyncGenerator<string> {
  yield '[';
  for (const [position, { id, format, points }] of columns.entries()) {
    yield `${position > 0 ? ',' : ''}{"id":${JSON.stringify(id)},"points":[`;
    let separator = '';
    for await (const batch of points) {
      if (batch.length === 0) continue;
      yield (
        separator +
        JSON.stringify(batch.map((point) => [formatUtc(point.time), pointValue(point, format)])).slice(1, -1)
      );
      separator = ',';
    }
    yield ']}';
  }
  yield ']\n';
}

function csvCell(point: Sample, format: ValueFormat): string {
  const value = pointValue(point, format);
  if (value === null) return point.text === null ? '' : 'Bad';
  return format === 'text' ? csvQuoted(escapeText(value as string)) : String(value);
}

/** Semicolons and tabs are quoted too, so that no reader takes them for the delimiter. */
function csvQuoted(cell: string): string {
  return /[",;\t\r\n]|^\s|\s$/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell;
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

  takeCellAt(time: number): string {
    return this.time === time ? csvCell(this.batch[this.index++]!, this.column.format) : '';
  }
}
