import { paddingOf } from '../../time-format/codes.ts';
import { writeTime } from '../../time-format/write.ts';
import { spend } from '../limits.ts';
import { Mismatch } from '../values/value.ts';
import { type Format, ISO, type Piece } from './format.ts';

const FIXED = new Map([
  [':z', '+00:00'],
  [ISO.offset, '+00:00'],
  [ISO.separator, 'T'],
]);

/** The text, piece by piece. */
export function writeInstant(time: number, { pieces }: Format): string[] {
  const date = new Date(time);
  spend(5 * pieces.length);
  return pieces.map((piece) =>
    'text' in piece ? piece.text : piece.kind === 'number' ? number(date, piece) : other(date, piece.code),
  );
}

function number(date: Date, { code, flags, numeric }: Extract<Piece, { kind: 'number' }>): string {
  const value = numeric.of(date);
  const sign = value < 0 ? '-' : value > 9999 && 'YG'.includes(code) ? '+' : '';
  return sign + String(Math.abs(value)).padStart(numeric.width, paddingOf(numeric, flags));
}

function other(date: Date, code: string): string {
  if (code === '#z') throw new Mismatch('cannot write `%#z`, which only reads. Use `%z` or `%:z`.');
  if (!code.endsWith('f')) return FIXED.get(code) ?? [...writeTime(date.getTime(), `%${code}`)].join('');
  const digits = String(date.getUTCMilliseconds()).padStart(3, '0');
  if (code === '.f') return digits === '000' ? '' : `.${digits}`;
  return (code.startsWith('.') ? '.' : '') + digits.padEnd(Number(code.at(-2)), '0');
}
