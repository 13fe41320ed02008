import { DELIMITERS, commonest, isBlank, isComment, splitRows, type Row } from './rows.ts';

const ROWS_TO_JUDGE = 1000;

/**
 * The delimiter that a `sep=` line names, or else the one that gives the most rows of one width. `makesSense` goes
 * before that, for a caller who knows what a row should hold. Only such a caller can be given a space.
 */
export function findDelimiter(text: string, makesSense?: (row: Row) => boolean): string {
  const stated = /^"?sep=([^\n"])"?[,;\t]*\n/i.exec(text)?.[1];
  if (stated) return stated;

  const scores = DELIMITERS.map((delimiter) => {
    const all = splitRows(text, delimiter, ROWS_TO_JUDGE * 5).filter((row) => row.cells.length > 1 && !isBlank(row));
    const uncommented = all.filter((row) => !isComment(row));
    const rows = (uncommented.length > 1 ? uncommented : all).slice(0, ROWS_TO_JUDGE);
    const width = commonest(rows.map(({ cells }) => cells.length));
    const alike = rows.filter(({ cells }) => cells.length === width).length;
    const sensible = makesSense ? rows.filter(makesSense).length : 0;
    // A date followed by a space makes sense in nearly any file.
    return delimiter === ' '
      ? { delimiter, sensible: sensible / 10, alike: 0 }
      : { delimiter, sensible, alike: alike + rows.length };
  });
  // Among equals the comma comes last, since it may be the decimal mark.
  const [best] = scores.sort((a, b) => b.sensible - a.sensible || b.alike - a.alike);
  return best!.sensible > 0 || best!.alike > 0 ? best!.delimiter : ',';
}
