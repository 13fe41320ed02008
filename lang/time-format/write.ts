import { MONTHS, NUMERIC_CODES, paddingOf, piecesOf, WEEKDAYS } from './codes.ts';

/** The clock to write by, and how many milliseconds it is ahead of UTC. */
interface Clock {
  name: string;
  offset: number;
}

const UTC: Clock = { name: 'UTC', offset: 0 };

const WORD_CODES = new Map(
  Object.entries<(date: Date, clock: Clock) => string>({
    a: (date) => WEEKDAYS[date.getUTCDay()]!.slice(0, 3),
    A: (date) => WEEKDAYS[date.getUTCDay()]!,
    b: (date) => MONTHS[date.getUTCMonth()]!.slice(0, 3),
    B: (date) => MONTHS[date.getUTCMonth()]!,
    p: (date) => (date.getUTCHours() < 12 ? 'AM' : 'PM'),
    P: (date) => (date.getUTCHours() < 12 ? 'am' : 'pm'),
    z: (_, { offset }) => (offset < 0 ? '-' : '+') + new Date(Math.abs(offset)).toJSON().slice(11, 16).replace(':', ''),
    Z: (_, { name }) => name,
  }),
);

/** The text for `time` (milliseconds since 1970) piece by piece, so that the caller can stop one that grows too long. */
export function* writeTime(time: number, format: string, clock = UTC): Generator<string> {
  const date = new Date(Math.floor(time) + clock.offset);
  for (const piece of piecesOf(format)) {
    yield typeof piece === 'string' ? piece : writeCode(date, clock, piece.code, piece.flags);
  }
}

function writeCode(date: Date, clock: Clock, code: string, flags: string): string {
  const numeric = NUMERIC_CODES.get(code);
  if (numeric) {
    const value = numeric.of(code === 's' ? new Date(date.getTime() - clock.offset) : date);
    return (value < 0 ? '-' : '') + String(Math.abs(value)).padStart(numeric.width, paddingOf(numeric, flags));
  }
  const word = WORD_CODES.get(code)?.(date, clock);
  if (word === undefined) return `%${flags}${code}`;
  return flags.includes('^') ? word.toUpperCase() : word;
}
