import type { BaseName } from './type.ts';

export type Instance = readonly BaseName[];

const WORDS = ['word16', 'word32', 'word64'] as const;
const each = (...names: BaseName[]): Instance[] => names.map((name) => [name]);

/** Left, right and result. */
const ARITHMETIC: Instance[] = [
  ['int', 'int', 'int'],
  ['int', 'double', 'double'],
  ['double', 'int', 'double'],
  ['double', 'double', 'double'],
];
const TIME_SHIFTS: Instance[] = [
  ['time', 'timeDiff', 'time'],
  ['timeDiff', 'timeDiff', 'timeDiff'],
];
const WORD_SUMS = WORDS.flatMap((left, i) => WORDS.map((right, j): Instance => [left, right, WORDS[Math.max(i, j)]!]));

export const CLASSES: ReadonlyMap<string, readonly Instance[]> = new Map(
  Object.entries<Instance[]>({
    numeric: each('int', 'double'),
    power: each('int', 'double'),
    roundable: each('int', 'double'),
    negate: each('int', 'double', 'timeDiff'),
    abs: each('int', 'double', 'timeDiff'),
    order: each('int', 'double', 'time', 'timeDiff'),
    zero: each('int', 'double', ...WORDS, 'timeDiff'),
    bitlike: each('bool', ...WORDS),
    fromWord: each('bool', ...WORDS),
    toWord16: each('bool', 'int', ...WORDS),
    toWord32: each('bool', 'int', ...WORDS),
    toWord64: each('bool', 'int', ...WORDS),
    scalar: each('int', 'double', 'bool'),
    addition: [...ARITHMETIC, ...TIME_SHIFTS, ['timeDiff', 'time', 'time'], ...WORD_SUMS],
    subtraction: [...ARITHMETIC, ...TIME_SHIFTS, ...WORDS.map((word) => [word, word, word])],
    multiplication: [...ARITHMETIC, ['int', 'timeDiff', 'timeDiff'], ['timeDiff', 'int', 'timeDiff']],
    division: ARITHMETIC,
  }),
);

/** The ratio rule: where the result of `/` is known to be a double, two ints divide exactly. */
export const RATIO_DIVISION: readonly Instance[] = [...ARITHMETIC, ['int', 'int', 'double']];
