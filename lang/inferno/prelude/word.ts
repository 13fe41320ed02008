import { Fault } from '../runtime/errors.ts';
import { wrapInt } from '../runtime/int.ts';
import type { Int, Value } from '../runtime/values.ts';
import type { BaseName } from '../types/type.ts';
import type { Declaration, Inline, ModuleDeclaration } from './builtin.ts';

/** A bool counts as a word of one bit. */
type Word = boolean | number | bigint;
type WordType = BaseName | undefined;

const BIT_AT = "{requires bitlike on 'a} => 'a -> int -> 'a";

function widthOf(type: WordType): number {
  return type === 'bool' ? 1 : Number(type?.slice('word'.length));
}

/** The low bits, as a value of `type`. */
function narrow(bits: bigint, type: WordType): Value {
  const word = BigInt.asUintN(widthOf(type), bits);
  if (type === 'bool') return word === 1n;
  return type === 'word64' ? word : Number(word);
}

/** No bit is set if `index` is beyond every word. */
function mask(index: Int): bigint {
  if (index < 0) throw new Fault(`Bits are counted from 0, so there is no bit ${index}.`);
  return index < 64 ? 1n << BigInt(index) : 0n;
}

function logic(
  name: string,
  onBools: string,
  onWords: string,
  doc: string,
  examples: Declaration['examples'],
): Declaration {
  const choose = (type: WordType): Inline => ({
    inline: (a, b) => {
      if (type === 'bool') return `${a} ${onBools} ${b}`;
      return type === 'word32' ? `(${a} ${onWords} ${b}) >>> 0` : `${a} ${onWords} ${b}`;
    },
  });
  return { name, type: "{requires bitlike on 'a} => 'a -> 'a -> 'a", doc, examples, choose };
}

function bitChange(
  name: string,
  change: (word: bigint, bit: bigint) => bigint,
  doc: string,
  examples: Declaration['examples'],
): Declaration {
  const choose = (type: WordType) => (word: Word, index: Int) => narrow(change(BigInt(word), mask(index)), type);
  return { name, type: BIT_AT, doc: `${doc} Beyond the width it changes nothing.`, examples, choose };
}

function conversion(width: 16 | 32 | 64, examples: Declaration['examples']): Declaration {
  return {
    name: `toWord${width}`,
    type: `{requires toWord${width} on 'a} => 'a -> word${width}`,
    doc: `The low ${width} bits of an int, word or bool. Round a double first.`,
    examples,
    run: (value: Word) => narrow(BigInt(value), `word${width}`),
  };
}

export const WORD: ModuleDeclaration = {
  name: 'Word',
  doc: 'Logic on bools, and on the bits of unsigned words such as PLC registers. No prefix is needed. A hex literal is a `word64`. Bit 0 is the lowest, and a negative bit number fails.',
  alwaysOpen: true,
  members: [
    logic('&&', '&&', '&', 'And, on bools or bit by bit. Both sides are always evaluated.', {
      '2 > 1 && 2 > 3': '#false',
      '0xC && 0xA': '0x8',
    }),
    logic('||', '||', '|', 'Or, on bools or bit by bit. Both sides are always evaluated.', {
      '2 > 1 || 2 > 3': '#true',
      '0xC || 0xA': '0xe',
    }),
    logic('XOR', '!==', '^', 'One or the other but not both, on bools or bit by bit.', { '0xC XOR 0xA': '0x6' }),
    {
      name: 'prefix !',
      type: "{requires bitlike on 'a} => 'a -> 'a",
      doc: 'Not, on a bool or bit by bit.',
      examples: { '!#true': '#false', '!(toWord16 0xFF)': '0xff00' },
      choose: (type) => (type === 'bool' ? { inline: (x) => `!${x}` } : (word: Word) => narrow(~BigInt(word), type)),
    },
    {
      name: 'testBit',
      type: "{requires bitlike on 'a} => 'a -> int -> bool",
      doc: 'Whether a bit is 1. Beyond the width it is `#false`.',
      examples: { 'testBit (toWord16 (round 4.0)) 2': '#true' },
      run: (word: Word, index: Int) => (BigInt(word) & mask(index)) !== 0n,
    },
    bitChange('setBit', (word, bit) => word | bit, 'Makes a bit 1.', { 'setBit 0x1 4': '0x11' }),
    bitChange('clearBit', (word, bit) => word & ~bit, 'Makes a bit 0.', { 'clearBit 0x11 4': '0x1' }),
    bitChange('complementBit', (word, bit) => word ^ bit, 'Flips a bit.', { 'complementBit 0x3 0': '0x2' }),
    {
      name: 'shift',
      type: BIT_AT,
      doc: 'Moves the bits up, or down for a negative count. Zeros come in.',
      examples: { 'shift 0xF 4': '0xf0', 'shift 0xAB (-4)': '0xa' },
      choose: (type) => (word: Word, count: Int) =>
        narrow(count >= 64 || count <= -64 ? 0n : BigInt(word) << BigInt(count), type),
    },
    conversion(16, { 'toWord16 (-1)': '0xffff' }),
    conversion(32, { 'toWord32 0x123456789': '0x23456789' }),
    conversion(64, { 'toWord64 255': '0xff' }),
    {
      name: 'fromWord',
      type: "{requires fromWord on 'a} => 'a -> int",
      doc: 'A word or bool as an int. A word64 with its top bit set becomes negative.',
      examples: { 'fromWord 0xFF': '255', 'fromWord (2 > 1)': '1' },
      choose: (type) => (type === 'word64' ? wrapInt : { inline: (word) => `+${word}` }),
    },
    {
      name: 'toBCD',
      type: 'word64 -> word64',
      doc: 'Binary-coded decimal: each of the last 16 decimal digits takes four bits.',
      examples: { 'toBCD (toWord64 2025)': '0x2025' },
      run: (word: bigint) => BigInt(`0x${String(word).slice(-16)}`),
    },
    {
      name: 'fromBCD',
      type: 'word64 -> option of word64',
      doc: 'Reads binary-coded decimal. `None` if any four bits are not a digit.',
      examples: { 'Option.map fromWord (fromBCD 0x2025)': 'Some 2025', 'fromBCD 0x2F': 'None' },
      run: (word: bigint) => (/[a-f]/.test(word.toString(16)) ? null : BigInt(word.toString(16))),
    },
  ],
};
