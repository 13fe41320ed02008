import { refuse } from '../errors.ts';
import type { Cursor } from './cursor.ts';
import { readExpression } from './operators.ts';
import type { Expression, Select } from './tree.ts';

const MAX_SETS = 256;

/** What follows `group by`. Rollups and cubes come out as the sets that they stand for. */
export function readGroupBy(cursor: Cursor): Select['groupBy'] {
  if (cursor.take('all')) return 'all';
  const { at } = cursor;
  const keys: Expression[] = [];
  const readKey = (): number => keys.push(readExpression(cursor)) - 1;
  const readGroup = (): number[] => (cursor.sees('(') ? cursor.tuple(readKey) : [readKey()]);
  const product = (factors: number[][][]): number[][] =>
    factors.reduce<number[][]>(
      (sets, factor) => {
        if (sets.length * factor.length > MAX_SETS) refuse(`There are more than ${MAX_SETS} grouping sets.`, at);
        return sets.flatMap((set) => factor.map((more) => [...set, ...more]));
      },
      [[]],
    );
  const expand = (form: string, groups: number[][]): number[][] => {
    if (form === 'cube') return product(groups.map((group) => [group, []]));
    if (groups.length >= MAX_SETS) refuse(`There are more than ${MAX_SETS} grouping sets.`, at);
    return [...groups.map((_, index) => groups.slice(0, groups.length - index).flat()), []];
  };

  let isPlain = true;
  const factors = cursor.list(() => {
    const form = cursor.peek(1).key === '(' ? cursor.takeAny('rollup', 'cube') : undefined;
    if (!form && !cursor.take('grouping', 'sets')) return [[readKey()]];
    isPlain = false;
    return form ? expand(form, cursor.tuple(readGroup)) : cursor.tuple(readGroup);
  });
  if (cursor.take('grouping', 'sets')) return { keys, sets: cursor.tuple(readGroup) };
  if (!cursor.take('with')) return { keys, sets: isPlain ? undefined : product(factors) };
  return {
    keys,
    sets: expand(cursor.takeAny('rollup', 'cube') ?? cursor.expected('"rollup" or "cube"'), factors.flat()),
  };
}
