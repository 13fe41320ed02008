import { quoted } from '#core/text.ts';

/** [from, to) in the source, in UTF-16 units. */
export interface Span {
  from: number;
  to: number;
}

export interface TextEdit extends Span {
  insert: string;
}

/** Edits that do not overlap, all with offsets into the unchanged source. */
export interface QuickFix {
  label: string;
  edits: TextEdit[];
}

export interface Diagnostic extends Span {
  severity: 'error' | 'warning';
  kind: 'parse' | 'type' | 'runtime';
  message: string;
  fixes?: QuickFix[];
}

/** What is wrong and how it might be put right, before it has a place. */
export interface Advice {
  message: string;
  fixes?: QuickFix[];
}

export function diagnostic(
  severity: Diagnostic['severity'],
  kind: Diagnostic['kind'],
  { from, to }: Span,
  { message, fixes }: Advice,
): Diagnostic {
  return { severity, kind, message, from, to, ...(fixes?.length ? { fixes } : {}) };
}

export function replaceFix({ from, to }: Span, insert: string, label = `Change to ${insert}`): QuickFix {
  return { label, edits: [{ from, to, insert }] };
}

export function insertFix(offset: number, insert: string, label = `Insert ${insert.trim()}`): QuickFix {
  return replaceFix({ from: offset, to: offset }, insert, label);
}

export function wrapFix({ from, to }: Span, before: string, after: string, label: string): QuickFix {
  const edits = [
    { from, to: from, insert: before },
    { from: to, to, insert: after },
  ];
  return { label, edits };
}

export function applyEdits(source: string, edits: readonly TextEdit[]): string {
  let result = '';
  let position = 0;
  for (const edit of edits.toSorted((a, b) => a.from - b.from)) {
    result += source.slice(position, edit.from) + edit.insert;
    position = edit.to;
  }
  return result + source.slice(position);
}

/** Both count from 1. A column counts code points, and a byte order mark takes none. */
export function lineAndColumn(source: string, offset: number): { line: number; column: number } {
  const line = source.slice(0, offset).split(/\r\n?|\n/).length;
  return { line, column: columnAt(source, offset) };
}

export function columnAt(source: string, offset: number): number {
  let column = 1;
  for (let index = Math.min(offset, source.length) - 1; index >= 0; index--) {
    const unit = source.charCodeAt(index);
    if (unit === 0x0a || unit === 0x0d) break;
    const isSecondHalf = unit >= 0xdc00 && unit <= 0xdfff;
    if (!isSecondHalf && unit !== 0xfeff) column++;
  }
  return column;
}

/** A piece of a script inside a message: in backticks, unless it has one itself, on one line, and cut short. */
export function code(text: string): string {
  if (text.includes('`')) return quoted(text.slice(0, 400));
  const line = text.slice(0, 400).replace(/[\s\p{Cc}]+/gu, ' ');
  return `\`${line.length > 80 ? `${line.slice(0, 79)}…` : line}\``;
}
