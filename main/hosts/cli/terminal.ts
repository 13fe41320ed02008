import { once } from 'node:events';
import type { Progress } from '#core/job.ts';

export type Cell = string | number | boolean | null | undefined;

let progressShown = false;

/** Writes to standard output, waiting while its reader is behind. */
export async function write(content: string | Uint8Array): Promise<void> {
  clearProgress();
  if (!process.stdout.write(content)) await once(process.stdout, 'drain');
}

/** Settles once all that was written has left the process, or cannot. */
export async function flushOutput(): Promise<void> {
  for (const stream of [process.stdout, process.stderr]) {
    if (stream.writableLength > 0) await new Promise((resolve) => stream.write('', resolve));
  }
}

/** One line on standard error. */
export function tell(message: string): void {
  clearProgress();
  process.stderr.write(`${printable(message)}\n`);
}

export function warn(warnings: readonly string[]): void {
  for (const warning of warnings) tell(`Warning: ${warning}`);
}

/** A command's answer: one JSON document with `--json`, and otherwise lines for a person. */
export function answer(options: { json?: boolean }, json: unknown, readable: () => string | string[]): Promise<void> {
  const text = options.json ? JSON.stringify(json) : [readable()].flat().map(printable).join('\n');
  return write(`${text}\n`);
}

const TIME_FIELDS = ['from', 'to', 'first', 'last', 'importedAt', 'issuedAt'];

/** An answer with its instants as JSON output has them. */
export function withUtcTimes(value: unknown): unknown {
  const inUtc = (key: string, field: unknown): unknown =>
    TIME_FIELDS.includes(key) && typeof field === 'number' ? new Date(field).toISOString() : field;
  return JSON.parse(JSON.stringify(value, inUtc));
}

/** The lines of a table. Columns of numbers are aligned right. */
export function table(headings: string[], rows: Cell[][]): string[] {
  const lines = [headings, ...rows].map((row) => row.map((cell) => printable(String(cell ?? ''))));
  const widths = headings.map((_, column) => lines.reduce((most, row) => Math.max(most, row[column]!.length), 0));
  const numeric = headings.map((_, column) => rows.some((row) => typeof row[column] === 'number'));
  const pad = (cell: string, column: number): string =>
    numeric[column] ? cell.padStart(widths[column]!) : cell.padEnd(widths[column]!);
  return lines.map((row) => row.map(pad).join('  ').trimEnd());
}

export function showProgress({ label, fraction }: Progress): void {
  if (!process.stderr.isTTY) return;
  const line = `${printable(label)}… ${fraction === null ? '' : `${Math.floor(fraction * 100)}%`}`;
  process.stderr.write(`\r\x1b[K${line.slice(0, (process.stderr.columns || 80) - 1)}`);
  progressShown = true;
}

export function clearProgress(): void {
  if (progressShown) process.stderr.write('\r\x1b[K');
  progressShown = false;
}

/** Keeps users' text from steering the terminal, or breaking a line. */
function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, ' ');
}
