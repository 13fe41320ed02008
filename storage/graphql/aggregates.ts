import type { Sql } from '../database/sql.ts';
import type { Schema } from '../model/schema/schema.ts';
import { choiceSql } from './conditions.ts';
import { readPages, type SortKey } from './pages.ts';
import { Statement, readable } from './statement.ts';
import { EXTERNAL_ID, SPACE, type Choice, type Column, type Instances, type Page, type Paging } from './types.ts';

export type Measure =
  | { kind: 'count' | 'sum' | 'avg' | 'min' | 'max'; column: Column }
  | { kind: 'histogram'; column: Column; interval: number };

export interface Aggregation extends Choice, Paging {
  instances: Instances;
  groupBy: Column[];
  measures: Measure[];
}

/** Both are in the order asked. The sum of integers is text, and a histogram lists `{start, count}`, or is null. */
export interface Group {
  values: unknown[];
  measures: unknown[];
}

const DOUBLE = { type: 'float64', list: false } as const;

export async function aggregateInstances(sql: Sql, schema: Schema, aggregation: Aggregation): Promise<Page<Group>> {
  const { instances, groupBy, measures } = aggregation;
  const statement = new Statement(schema);
  const source = statement.source(instances);
  const keys = groupBy.flatMap((column): SortKey[] =>
    column.type.type === 'direct'
      ? [SPACE, EXTERNAL_ID].map(({ name, type }) => ({ sql: `(${source.column(column)})."${name}"`, type }))
      : [{ sql: source.column(column), type: column.type }],
  );
  const columns = [
    ...groupBy.map((column) => readable(source.column(column), column.type)),
    ...measures.map((measure) => measureSql(statement, source.column(measure.column), measure)),
    // So that there is one row, whatever is asked.
    'count(*)',
  ];
  const where = choiceSql(statement, source.column, aggregation);
  const grouping = groupBy.length > 0 ? `GROUP BY ${groupBy.map(source.column).join(', ')}` : '';
  const from = `FROM ${source.from()} WHERE ${where} ${grouping}`;
  const item = (row: unknown[]): Group => ({
    values: row.slice(0, groupBy.length),
    measures: row.slice(groupBy.length, -1),
  });
  const paging = groupBy.length > 0 ? aggregation : { first: 1, most: 1 };
  return (await readPages(sql, statement, { keys, columns, from, item }, paging))[0]!;
}

function measureSql(statement: Statement, sql: string, measure: Measure): string {
  const isWhole = measure.column.type.type.startsWith('int');
  switch (measure.kind) {
    case 'count':
      return `count(${sql})`;
    // Fractions are added with compensation, so that the order of the rows hardly matters.
    case 'sum':
      return isWhole ? `sum(${sql})::VARCHAR` : `fsum(${sql})`;
    case 'avg':
      return isWhole ? `avg(${sql})` : `fsum(${sql}) / count(${sql})`;
    case 'histogram': {
      const counts = `map_entries(histogram(${binStartSql(statement, sql, measure.interval)}))`;
      return `list_sort(list_transform(${counts}, lambda bin: {start: bin.key, count: bin.value}))`;
    }
    default:
      return readable(`${measure.kind}(${sql})`, measure.column.type);
  }
}

/** Bins start at decimal multiples of the interval. Plain division would put 0.3 into the bin from 0.2 to 0.3. */
function binStartSql(statement: Statement, sql: string, interval: number): string {
  const [digits = '', exponent] = interval.toExponential().split('e');
  const decimals = (digits.split('.')[1]?.length ?? 0) - Number(exponent);
  const isDecimal = decimals > 0 && decimals <= 22;
  const whole = statement.value(isDecimal ? digits.replace('.', '') : interval, DOUBLE);
  const scale = statement.value(isDecimal ? `1e${decimals}` : 1, DOUBLE);
  const start = (step: number): string => `((floor(${sql} * ${scale} / ${whole}) + ${step}) * ${whole} / ${scale})`;
  return `CASE WHEN ${start(1)} <= ${sql} THEN ${start(1)} WHEN ${start(0)} <= ${sql} THEN ${start(0)} ELSE ${start(-1)} END`;
}
