import { quoted } from '#core/text.ts';
import { located, refuse } from '../errors.ts';
import { findFunction } from '../functions/catalogue.ts';
import type { Expression, Select, SelectItem, SortKey } from '../syntax/tree.ts';
import { sameName } from '../types.ts';
import { condition } from '../values/comparison.ts';
import { of, type Value } from '../values/value.ts';
import { sortSql } from './calls.ts';
import { expandStars, nameOf, resolve } from './expressions.ts';
import { extended, filtered, planGenerator } from './generators.ts';
import { holdsAggregate, itemAtOrdinal, planGrouping } from './grouping.ts';
import { signatureOf, type Scope, type Table } from './scope.ts';
import type { Plan, Session } from './session.ts';

interface Output {
  name: string;
  value: Value;
  node?: Expression;
}

/** The select list, and the steps below it that compute what it uses twice or what makes rows. */
class Outputs {
  readonly list: Output[] = [];
  readonly steps: string[] = [];

  constructor(private readonly session: Session) {}

  named(name: string): Value | undefined {
    const matches = this.list.filter((output) => sameName(output.name, name));
    if (new Set(matches.map(({ value }) => value.sql)).size > 1) {
      refuse(`The select list has two columns called ${quoted(name)}. Rename one.`);
    }
    const value = matches[0] && this.computedOnce(matches[0]);
    for (const match of matches) match.value = value!;
    return value;
  }

  computedOnce(output: Output): Value {
    if (!/^_c\d+$/.test(output.value.sql)) {
      const column = this.session.newColumn();
      this.steps.push(`${output.value.sql} AS ${column}`);
      output.value = { ...output.value, sql: column };
    }
    return output.value;
  }
}

export function planSelect(select: Select, table: Table, orderBy: SortKey[], session: Session, outer?: Scope): Plan {
  const rows: Scope = { session, clause: '"where"', columns: table.columns, froms: [table.from], outer };
  const test = (node: Expression, scope: Scope): string =>
    located(node.at, () => condition(resolve(node, scope), scope.clause));
  let from = select.where ? filtered(table.from, test(select.where, rows)) : table.from;

  const items = select.items.flatMap((item) => expandStars(item.value, rows).map((value) => ({ ...item, value })));
  if (items.length === 0) refuse('"*" stands for no column here. Add a "from".', select.at);
  const isGrouped = select.groupBy ?? select.having ?? items.some((item) => holdsAggregate(item.value));
  const groups = isGrouped ? planGrouping(select.groupBy, items, rows) : undefined;
  const grouped: Scope = { ...rows, grouping: groups?.grouping };
  const having = select.having && test(select.having, havingScope(items, grouped));

  const outputs = new Outputs(session);
  const scope: Scope = {
    ...grouped,
    clause: 'the select list',
    windows: select.windows,
    alias: (name) => outputs.named(name),
  };
  addItems(items, outputs, scope);
  const order = orderBy.map((key) => sortSql(resolveSortKey(key.value, outputs, scope, select.distinct), key));

  if (groups) from = groups.finish(from);
  if (having) from = filtered(from, having);
  from = outputs.steps.reduce(extended, from);
  const columns = outputs.list.map(({ name, value }) => ({ name, type: value.type, sqlName: session.newColumn() }));
  const list = outputs.list.map(({ value }, index) => `${value.sql} AS ${columns[index]!.sqlName}`);
  const sorted = order.length > 0 ? `\nORDER BY ${order.join(', ')}` : '';
  return { sql: `SELECT ${select.distinct ? 'DISTINCT ' : ''}${list.join(', ')}\nFROM ${from}${sorted}`, columns };
}

/** In `having`, an alias stands for its expression, which may use the aliases before it. */
function havingScope(items: SelectItem[], grouped: Scope): Scope {
  const alias = (name: string): Value | undefined => {
    const index = items.findIndex(({ aliases }) => aliases.some((other) => sameName(other, name)));
    return items[index] && resolve(items[index].value, havingScope(items.slice(0, index), grouped));
  };
  return { ...grouped, clause: '"having"', alias };
}

function addItems(items: SelectItem[], outputs: Outputs, scope: Scope): void {
  for (const { value: node, aliases, text } of items) {
    if (node.kind === 'call' && findFunction(node.name)?.kind === 'generator') {
      const { item, columns } = planGenerator(node, scope, aliases);
      outputs.steps.push(item);
      outputs.list.push(...columns.map(({ name, type, sql }) => ({ name, value: of(type, sql) })));
    } else {
      if (aliases.length > 1) refuse('This gives one column, so it takes one name.', node.at);
      outputs.list.push({
        name:
          aliases[0] ??
          nameOf(node) ??
          (node.kind === 'constant' && typeof node.value === 'string' ? node.value : text),
        value: resolve(node, scope),
        node,
      });
    }
  }
}

function resolveSortKey(node: Expression, outputs: Outputs, scope: Scope, isDistinct: boolean): Value {
  return located(node.at, () => {
    const output = itemAtOrdinal(node, outputs.list);
    if (output) return outputs.computedOnce(output);
    const sorting: Scope = { ...scope, clause: '"order by"', aliasesFirst: true };
    if (isDistinct) {
      // The rows behind a distinct row differ in their other columns, so only the select list can order it.
      const isAlias = node.kind === 'name' && outputs.named(node.parts[0]!);
      const signature = isAlias ? undefined : signatureOf(node, scope);
      const same = outputs.list.find((other) => other.node && signatureOf(other.node, scope) === signature);
      if (same) return outputs.computedOnce(same);
      const selected = new Set(outputs.list.map(({ value }) => value.sql));
      sorting.columns = scope.columns.filter((column) => scope.grouping ?? selected.has(column.sql));
    }
    const value = resolve(node, sorting);
    // DuckDB would take a bare number for the number of a column.
    return value.constant === undefined ? value : outputs.computedOnce({ name: '', value });
  });
}
