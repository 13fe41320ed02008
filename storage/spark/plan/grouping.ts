import { located, refuse } from '../errors.ts';
import { findFunction } from '../functions/catalogue.ts';
import { childrenOf, type Expression, type Select, type SelectItem } from '../syntax/tree.ts';
import { sameName } from '../types.ts';
import { of } from '../values/value.ts';
import { resolve } from './expressions.ts';
import { extended } from './generators.ts';
import { findColumn, signatureOf, type Grouping, type Scope } from './scope.ts';

export function holdsAggregate(node: Expression): boolean {
  const isOne = node.kind === 'call' && !node.over && findFunction(node.name)?.kind === 'aggregate';
  return isOne || childrenOf(node).some(holdsAggregate);
}

/** The item that `group by 2` or `order by 2` means. */
export function itemAtOrdinal<Item>(node: Expression, items: Item[]): Item | undefined {
  if (node.kind !== 'number' || !/^-?\d+$/.test(node.text)) return undefined;
  return (
    items[Number(node.text) - 1] ??
    refuse(`There is no column ${node.text}: the select list has ${items.length}.`, node.at)
  );
}

/**
 * Grouping is a step of its own in the SQL, which gives a column for each key and each aggregate. `finish` writes
 * that step, once the expressions above it have asked for their aggregates.
 */
export function planGrouping(
  groupBy: Select['groupBy'],
  items: SelectItem[],
  scope: Scope,
): { grouping: Grouping; finish(from: string): string } {
  const grouping: Grouping = { keys: new Map(), aggregates: new Map() };
  const { keys, sets } =
    groupBy === 'all'
      ? { keys: items.map((item) => item.value).filter((node) => !holdsAggregate(node)), sets: undefined }
      : (groupBy ?? { keys: [] });
  const named = (name: string): Expression | undefined =>
    items.find(({ aliases }) => aliases.some((alias) => sameName(alias, name)))?.value;
  const plain: Scope = { ...scope, clause: '"group by"' };
  const keyScope: Scope = { ...plain, alias: (name) => named(name) && resolve(named(name)!, plain) };
  const computed: string[] = [];
  const columns = keys.map((key) =>
    located(key.at, () => {
      const alias =
        key.kind === 'name' && key.parts.length === 1 && !findColumn(key.parts, scope.columns)
          ? named(key.parts[0]!)
          : undefined;
      const node = groupBy === 'all' ? key : (alias ?? itemAtOrdinal(key, items)?.value ?? key);
      const signature = signatureOf(node, scope);
      if (!grouping.keys.has(signature)) {
        const [value, column] = [resolve(node, keyScope), scope.session.newColumn()];
        computed.push(`${value.sql} AS ${column}`);
        grouping.keys.set(signature, { ...of(value.type, column), constant: sets ? undefined : value.constant });
      }
      return grouping.keys.get(signature)!.sql;
    }),
  );
  const distinct = (names: string[]): string[] => [...new Set(names)];
  const finish = (from: string): string => {
    const outputs = [...distinct(columns), ...[...grouping.aggregates].map(([sql, column]) => `${sql} AS ${column}`)];
    if (columns.length === 0) return `(SELECT ${['count(*)', ...outputs].join(', ')} FROM ${from})`;
    const written = sets?.map((set) => `(${distinct(set.map((index) => columns[index]!)).join(', ')})`);
    const by = written ? `GROUPING SETS (${written.join(', ')}) HAVING count(*) > 0` : distinct(columns).join(', ');
    return `(SELECT ${outputs.join(', ')} FROM ${extended(from, computed.join(', '))} GROUP BY ${by})`;
  };
  return { grouping, finish };
}
