/** `pivot` and `unpivot`, as the plainer queries that they stand for. */
import { refuse } from '../errors.ts';
import { childrenOf, type Expression, type Node, type Relation, type SelectItem } from '../syntax/tree.ts';
import { nameOf } from './expressions.ts';
import { extended, filtered, planGenerator } from './generators.ts';
import { findColumn, type Column, type Table } from './scope.ts';
import { planSelect } from './select.ts';
import type { Plan, Session } from './session.ts';

function columnsUnusedBy(nodes: Expression[], { columns }: Table): Column[] {
  const usedBy = (node: Expression): (string | undefined)[] =>
    node.kind === 'name' ? [findColumn(node.parts, columns)?.column.sql] : childrenOf(node).flatMap(usedBy);
  const used = new Set(nodes.flatMap(usedBy));
  return columns.filter((column) => !used.has(column.sql) && !column.hidden && !column.needsQualifier);
}

function labelOf({ value, aliases, text }: SelectItem): string {
  return aliases[0] ?? (value.kind === 'constant' ? String(value.value) : (nameOf(value) ?? text));
}

export function planPivot(pivot: Relation & { kind: 'pivot' }, table: Table, session: Session): Plan {
  const { at, aggregates, column } = pivot;
  const keys = columnsUnusedBy([column, ...aggregates.map(({ value }) => value)], table).map(
    ({ name, sql, type }): Expression => ({ kind: 'column', at, name, sql, type }),
  );
  const one: Expression = { kind: 'number', at, text: '1' };
  session.spend(pivot.values.length * aggregates.length);
  const cells = pivot.values.flatMap((heading) =>
    aggregates.map((aggregate): SelectItem => {
      const call = aggregate.value;
      if (call.kind !== 'call' || call.filter) refuse('A pivot takes plain aggregates, such as sum(x).', call.at);
      const filter: Expression = { kind: 'operator', at, operator: '<=>', args: [column, heading.value] };
      // A cell with no rows is null, even for a count.
      const hasRows: Expression = {
        kind: 'operator',
        at,
        operator: '>=',
        args: [{ kind: 'call', at, name: 'count', args: [one], filter }, one],
      };
      const name = aggregates.length === 1 ? labelOf(heading) : `${labelOf(heading)}_${labelOf(aggregate)}`;
      return {
        value: { kind: 'case', at, branches: [{ when: hasRows, then: { ...call, filter } }] },
        aliases: [name],
        text: name,
      };
    }),
  );
  const items = [...keys.map((value) => ({ value, aliases: [], text: '' })), ...cells];
  return planSelect(
    { kind: 'select', at, distinct: false, items, groupBy: { keys }, windows: new Map() },
    table,
    [],
    session,
  );
}

export function planUnpivot(unpivot: Relation & { kind: 'unpivot' }, table: Table, session: Session): Table {
  const { at } = unpivot;
  const call = (name: string, args: Expression[]): Node<'call'> => ({ kind: 'call', at, name, args });
  const text = (value: string): Expression => ({ kind: 'constant', at, value });
  const rows = unpivot.columns.map((item) =>
    call('named_struct', [text('label'), text(labelOf(item)), text('value'), item.value]),
  );
  const scope = { session, clause: '"unpivot"', columns: table.columns };
  const { item, columns } = planGenerator(call('inline', [call('array', rows)]), scope, [unpivot.label, unpivot.value]);
  const from = extended(table.from, item);
  return {
    from: unpivot.keepsNulls ? from : filtered(from, `${columns[1]!.sql} IS NOT NULL`),
    columns: [
      ...columnsUnusedBy(
        unpivot.columns.map(({ value }) => value),
        table,
      ),
      ...columns,
    ],
  };
}
