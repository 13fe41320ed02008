// A JSON array, or JSON Lines, of flat records is a table. It is written out as one, and then read like any other.

import { WeirError, throwIfCancelled } from '#core/errors.ts';
import { quoted } from '#core/text.ts';
import { writeCopy } from '../../tables/files/file.ts';
import type { TextFile } from '../../tables/text/encoding.ts';
import { joinRow } from '../../tables/text/rows.ts';
import type { Reading } from '../reading.ts';
import { framingOf } from './framing.ts';
import { blocksOf, elementsOf, linesOf, type Piece, type Pieces } from './json-text.ts';

const LONGEST_RECORD = 1_000_000;
const MOST_KEYS = 10_000;
const READERS = { array: elementsOf, lines: linesOf, blocks: blocksOf };

/** The file is JSON, but no table. */
export class NeedsMapping extends WeirError {}

type FlatRecord = Record<string, string | number | boolean | null>;

/** Gives the path of the table. */
export async function tableOfRecords(reading: Reading, text: TextFile, start: string): Promise<string> {
  const needsMapping = (cause: string, line?: number): NeedsMapping =>
    new NeedsMapping(
      `${reading.at(line)}: ${cause}, so this JSON needs a mapping. Give one with --mapping; "weir map --suggest" writes a start.`,
    );
  const framing = framingOf({ ...reading.file, name: reading.file.name.replace(/\.(csv|tsv|tab)\b/i, '.json') }, start);
  if (framing === 'whole' || framing === 'rows') {
    if (/^\s*[[{]/.test(start)) throw needsMapping('it is no list of records');
    const first = quoted(start.trimStart().split('\n', 1)[0]!.slice(0, 200));
    throw new WeirError(
      `${reading.at()}: it starts with ${first}, where JSON records start with [ or {. Take that out.`,
    );
  }
  const pieces = (): AsyncGenerator<Pieces> => READERS[framing](text, LONGEST_RECORD);

  // A key may first appear in the last record, so the headings take a pass of their own.
  const keys = new Set<string>();
  let firstFault: { line: number; reason: string } | undefined;
  for await (const batch of pieces()) {
    throwIfCancelled(reading.job.signal);
    for (const piece of batch.pieces) {
      const record = recordOf(piece);
      if (typeof record === 'string') firstFault ??= { line: piece.line, reason: record };
      else {
        for (const key in record) {
          if (typeof record[key] === 'object' && record[key] !== null) {
            throw needsMapping(`${quoted(key)} holds more than one value`, piece.line);
          }
          keys.add(key);
        }
      }
    }
    if (keys.size > MOST_KEYS) throw needsMapping('its records have more than 10,000 different keys');
  }
  if (keys.size === 0) {
    if (firstFault?.reason === NO_OBJECT) throw needsMapping(NO_OBJECT, firstFault.line);
    throw new WeirError(
      `${reading.at(firstFault?.line)}: ${firstFault?.reason ?? 'it holds no records'}. Export it again.`,
    );
  }

  const names = [...keys];
  const cell = (value: unknown): string => (value === null ? '' : String(value as string).replace(/[\r\n]+/g, ' '));
  const lines = [1];
  async function* rows(): AsyncGenerator<string> {
    yield joinRow(names.map(cell), ',');
    for await (const batch of pieces()) {
      let written = '';
      for (const piece of batch.pieces) {
        const record = recordOf(piece);
        if (typeof record === 'string') reading.unreadable.add(piece.line, record);
        else {
          lines.push(piece.line);
          written += joinRow(
            names.map((name) => (Object.hasOwn(record, name) ? cell(record[name]) : '')),
            ',',
          );
        }
      }
      yield written;
    }
  }
  const { path } = await writeCopy(reading.file.name, rows(), reading.scratch);
  reading.sourceLine = (line) => lines[line - 1] ?? line;
  return path;
}

const NO_OBJECT = 'it is no object';

/** A long number is kept as text, since it may be a tag. */
const STRING_OR_LONG_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"|(?<=:\s*)-?\d{16,}(?![\d.eE])/g;

/** The record, or why there is none. */
function recordOf({ text, problem }: Piece): FlatRecord | string {
  if (text === undefined) return problem!;
  try {
    const hasLongNumber = /[:\s-]\d{16}/.test(text);
    const value: unknown = JSON.parse(
      hasLongNumber
        ? text.replace(STRING_OR_LONG_NUMBER, (found) => (found.startsWith('"') ? found : `"${found}"`))
        : text,
    );
    return typeof value === 'object' && value !== null && !Array.isArray(value) ? (value as FlatRecord) : NO_OBJECT;
  } catch {
    return /:\s*-?(?:NaN|Infinity)\b/.test(text) ? 'it is not JSON, which has no NaN or Infinity' : 'it is not JSON';
  }
}
