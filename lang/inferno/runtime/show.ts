import { sortedFields, type Type } from '../types/type.ts';
import { contentOf, type Value } from './values.ts';

const ESCAPES = new Map(
  Object.entries({
    '\n': 'n',
    '\t': 't',
    '\r': 'r',
    '\x07': 'a',
    '\b': 'b',
    '\f': 'f',
    '\v': 'v',
    '\\': '\\',
    '"': '"',
  }),
);

export interface ShowOptions {
  /** Longer text is cut, and ends with `…`. */
  maxLength?: number;
  /** For people rather than scripts: times as ISO 8601 in UTC, and doubles without needless exponents. */
  readable?: boolean;
}

/** A value as `${…}` shows it inside a structure, so text is quoted. */
export function showValue(
  value: Value,
  type: Type,
  { maxLength = 1_000_000, readable = false }: ShowOptions = {},
): string {
  const pieces: string[] = [];
  let length = 0;
  const write = (piece: string): void => {
    pieces.push(piece);
    length += piece.length;
  };
  const writeAll = (
    items: Value,
    open: string,
    separator: string,
    close: string,
    each: (item: Value, index: number) => void,
  ): void => {
    write(open);
    for (const [index, item] of (items as Value[]).entries()) {
      if (length > maxLength) break;
      if (index > 0) write(separator);
      each(item, index);
    }
    write(close);
  };

  const visit = (part: Value, partType: Type): void => {
    switch (partType.kind) {
      case 'base':
        return write(
          typeof part === 'string' ? quote(part.slice(0, maxLength)) : showScalar(part, partType.name, readable),
        );
      case 'option':
        write(part === null ? 'None' : 'Some ');
        return part === null ? undefined : visit(contentOf(part), partType.element);
      case 'array':
        return writeAll(part, '[', readable ? ', ' : ',', ']', (item) => visit(item, partType.element));
      case 'tuple':
        return writeAll(part, '(', ', ', ')', (item, index) => visit(item, partType.items[index]!));
      case 'record': {
        const fields = sortedFields(partType);
        return writeAll(part, '{', '; ', '}', (item, index) => {
          write(`${fields[index]![0]}${readable ? ' = ' : '= '}`);
          visit(item, fields[index]![1]);
        });
      }
      default:
        return write(`<<${partType.kind === 'variable' ? 'value' : partType.kind}>>`);
    }
  };

  visit(value, type);
  const text = pieces.join('');
  return text.length > maxLength ? `${text.slice(0, maxLength - 1)}…` : text;
}

function showScalar(value: Value, typeName: string, readable: boolean): string {
  const number = value as number;
  switch (typeName) {
    case 'double':
      return readable ? withFraction(String(number)) : showDouble(number);
    case 'bool':
      return value ? '#true' : '#false';
    case 'time':
      return readable ? new Date(number).toJSON().replace('.000Z', 'Z') : `${number / 1000}s`;
    case 'timeDiff':
      return `${number / 1000}s`;
    default:
      return typeName.startsWith('word') ? `0x${number.toString(16)}` : String(value);
  }
}

function showDouble(x: number): string {
  if (x === 0) return Object.is(x, -0) ? '-0.0' : '0.0';
  if (!Number.isFinite(x) || (Math.abs(x) >= 0.1 && Math.abs(x) < 1e7)) return withFraction(String(x));
  const [digits = '', exponent] = x.toExponential().split('e');
  return `${withFraction(digits)}e${Number(exponent)}`;
}

function withFraction(digits: string): string {
  return /^-?\d+$/.test(digits) ? `${digits}.0` : digits;
}

/** A numeric escape takes all the digits that follow, so those are escaped too. */
function quote(text: string): string {
  const escaped = text.replace(/[\n\t\r"\\]|\p{Cc}\d*/gu, (found) => {
    const letter = ESCAPES.get(found[0]!);
    return letter
      ? `\\${letter}${found.slice(1)}`
      : [...found].map((character) => `\\${character.charCodeAt(0)}`).join('');
  });
  return `"${escaped}"`;
}
