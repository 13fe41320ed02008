import { quoteName } from '../database/quoting.ts';
import type { Sql, SqlValues } from '../database/sql.ts';
import { jsonText } from '../model/instances/values.ts';
import type { Schema } from '../model/schema/schema.ts';
import type { PropertyType } from '../model/schema/types.ts';
import { sqlTypeOf, viewSql } from '../model/view-sql.ts';
import type { Column, Instances } from './types.ts';

const MANY_USES = 40;

/** One query in the making. Nothing that a GraphQL query says goes into its text: every value is bound. */
export class Statement {
  private readonly values: SqlValues = {};
  private count = 0;

  constructor(readonly schema: Schema) {}

  /** A value of a property's type. It travels as text, which holds an int64 and a double exactly. */
  value(value: unknown, type: Pick<PropertyType, 'type' | 'list'>): string {
    const isComposite = type.list || type.type === 'direct';
    const text = isComposite ? `${this.bind(jsonText(value)!)}::JSON` : this.bind(String(value));
    return `${text}::${sqlTypeOf(type)}`;
  }

  bind(value: SqlValues[string]): string {
    const name = `v${this.count++}`;
    this.values[name] = value;
    return `$${name}`;
  }

  source(instances: Instances, membersOnly = true): Source {
    return new Source(this.schema, instances, `t${this.count++}`, membersOnly);
  }

  run<Row = Record<string, unknown>>(sql: Sql, query: string): Promise<Row[]> {
    return sql.all<Row>(query, this.values);
  }
}

/** A view in a FROM clause. It joins only the containers whose columns were asked for before `from`. */
export class Source {
  private readonly properties = new Set<string>();
  private uses = 0;

  constructor(
    private readonly schema: Schema,
    readonly instances: Instances,
    readonly alias: string,
    private readonly membersOnly: boolean,
  ) {}

  readonly column = ({ name, property }: Column): string => {
    this.uses++;
    if (property !== undefined) this.properties.add(property);
    return `${this.alias}.${quoteName(name)}`;
  };

  from(): string {
    const { view, kind } = this.instances;
    const options = { kind, membersOnly: this.membersOnly, properties: [...this.properties] };
    const rows = viewSql(this.schema, view!, options);
    // DuckDB would read the stored JSON anew for each part of a long filter.
    return `(${this.uses > MANY_USES ? `WITH stored AS MATERIALIZED (${rows}) FROM stored` : rows}) ${this.alias}`;
  }
}

/** A column in the form that `Instance` describes. */
export function readable(sql: string, { type, list }: PropertyType): string {
  return type === 'int64' || type === 'json' ? `${sql}::VARCHAR${list ? '[]' : ''}` : sql;
}
