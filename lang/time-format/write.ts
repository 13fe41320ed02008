import { MONTHS, NUMERIC_CODES, paddingOf, piecesOf, WEEKDAYS } from './codes.ts';

const WORD_CODES = new Map(
  Object.entries<(date: Date) => string>({
    a: (date) => WEEKDAYS[date.getUTCDay()]!.slice(0, 3),
    A: (date) => WEEKDAYS[date.getUTCDay()]!,
    b: (date) => MONTHS[date.getUTCMonth()]!.slice(0, 3),
    B: (date) => MONTHS[date.getUTCMonth()]!,
    p: (date) => (date.getUTCHours() < 12 ? 'AM' : 'PM'),
    P: (date) => (date.getUTCHours() < 12 ? 'am' : 'pm'),
    z: () => '+0000',
    Z: () => 'UTC',
  }),
);

/** The text for `time` (milliseconds since 1970) piece by piece, so that the caller can stop one that grows too long. */
export function* writeTime(time: number, format: string): Generator<string> {
  const date = new Date(Math.floor(time));
  for (const piece of piecesOf(format)) {
    yield typeof piece === 'string' ? piece : writeCode(date, piece.code, piece.flags);
  }
}

function writeCode(date: Date, code: string, flags: string): string {
  const numeric = NUMERIC_CODES.get(code);
  if (numeric) {
    const value = numeric.of(date);
    return (value < 0 ? '-' : '') + String(Math.abs(value)).padStart(numeric.width, paddingOf(numeric, flags));
  }
  const word = WORD_CODES.get(code)?.(date);
  if (word === undefined) return `%${flags}${code}`;
  return flags.includes('^') ? word.toUpperCase() : word;
}
