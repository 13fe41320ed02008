import { WeirError } from '#core/errors.ts';
import { listed, quoted } from '#core/text.ts';
import { quoteName, sqlText } from '../../database/quoting.ts';
import { ASSET, CLASSIC, DESCRIBABLE, PATH, PATH_TIME, ROOT, TIME_SERIES } from '../schema/names.ts';
import type { InstanceKind, PropertyType, StoredProperty } from '../schema/types.ts';
import { REFERENCE, numericIdSql, referenceSql, valueIn } from './columns.ts';
import { ALL_NODES, SERIES_CONTAINERS, SERIES_NODES } from './series-sql.ts';

export interface Typed {
  sql: string;
  type: PropertyType;
}

/** The whole paths of the assets at which a stretch ends. There are none unless the hierarchy is very deep. */
const PATHS_ABOVE = `(
  WITH RECURSIVE ends AS (FROM asset_places WHERE node IN (SELECT above FROM asset_places WHERE above IS NOT NULL)),
  paths AS (
    SELECT node, stretch AS path FROM ends WHERE above IS NULL
    UNION ALL SELECT ends.node, path || stretch FROM ends JOIN paths ON ends.above = paths.node)
  FROM paths)`;

const LINKED_ASSETS = `(
  SELECT series, list(DISTINCT ${referenceSql('space', 'external_id')}) AS assets
  FROM links JOIN nodes ON key = asset GROUP BY series)`;

/** A query over nodes or edges, which gains the joins that the expressions asked of it need. */
export class Selection {
  private readonly joins = new Map<string, { alias: string; clause: string }>();

  /** Without `impliesSeries`, it leaves out the series to whose nodes nothing was written, and is quicker. */
  constructor(
    readonly kind: InstanceKind,
    private readonly impliesSeries = kind === 'node',
  ) {}

  /** `columns` are expressions by name. The instance's own columns come first. */
  select(columns: [name: string, sql: string][], condition = 'true'): string {
    const own: [string, string][] = Object.entries(this.fields()).map(([name, { sql }]) => [
      name === 'type' || name === 'version' ? `_${name}` : name,
      sql,
    ]);
    const list = [['_key', 'i.key'] as const, ...own, ...columns].map(([name, sql]) => `${sql} AS ${quoteName(name)}`);
    const table = this.kind === 'edge' ? 'edges' : this.impliesSeries ? ALL_NODES : 'nodes';
    const joins = [...this.joins.values()].map(({ clause }) => clause);
    return `SELECT ${list.join(', ')} FROM ${table} i ${joins.join(' ')} WHERE ${condition}`;
  }

  /** What every instance has, such as `externalId`. */
  field(name: string): Typed {
    const fields = this.fields();
    if (Object.hasOwn(fields, name)) return fields[name]!;
    throw new WeirError(`A ${this.kind} has no ${quoted(name)}. It has ${listed(Object.keys(fields), 9)}.`);
  }

  hasRow(container: string): string {
    const stored = `${this.row(container)}.node IS NOT NULL`;
    const isImplied = this.impliesSeries && SERIES_CONTAINERS.includes(container);
    return isImplied ? `(${stored} OR ${this.series()}.node IS NOT NULL)` : stored;
  }

  value({ container, identifier, definition }: StoredProperty): string {
    const stored = (): string => valueIn(`${this.row(container)}.properties`, identifier, definition.type);
    switch (`${container} ${identifier}`) {
      case `${ASSET} ${ROOT}`:
        return `${this.place()}.root`;
      case `${ASSET} ${PATH_TIME}`:
        return `epoch_ms(${this.place()}.placed_time)`;
      case `${ASSET} ${PATH}`: {
        const place = this.place();
        const above = this.join(PATHS_ABOVE, (alias) => `${alias}.node = ${place}.above`);
        return `if(${place}.above IS NULL, ${place}.stretch, ${above}.path || ${place}.stretch)`;
      }
      case `${CLASSIC} id`:
        return `coalesce(${stored()}, ${numericIdSql('i.space', 'i.external_id')})`;
      case `${DESCRIBABLE} name`:
        return this.impliesSeries
          ? `if(${this.row(container)}.node IS NULL, ${this.series()}.id, ${stored()})`
          : stored();
      case `${TIME_SERIES} type`:
        return `coalesce(CASE ${this.series()}.kind WHEN 'text' THEN 'string' WHEN 'number' THEN 'numeric' END, ${stored()})`;
      case `${TIME_SERIES} isStep`:
        return `coalesce(${this.series()}.step, ${stored()})`;
      case `${TIME_SERIES} sourceUnit`:
        return `coalesce(${stored()}, ${this.series()}.unit)`;
      case `${TIME_SERIES} assets`:
        return this.linkedAssets(stored());
      default:
        return stored();
    }
  }

  /** The links are the truth. The list that was written only gives their order. */
  private linkedAssets(written: string): string {
    const series = this.series();
    const linked = `${this.join(LINKED_ASSETS, (alias) => `${alias}.series = ${series}.id`)}.assets`;
    const ordered = `list_filter(${written}, lambda asset: list_contains(${linked}, asset))
      || list_sort(list_filter(${linked}, lambda asset: list_contains(${written}, asset) IS NOT TRUE))`;
    return `if(${written} IS NULL, list_sort(${linked}), coalesce(${ordered}, []::${REFERENCE}[]))`;
  }

  private fields(): Record<string, Typed> {
    const typed = (type: PropertyType['type'], sql: string): Typed => ({ sql, type: { type, list: false } });
    const reference = (name: string): string => referenceSql(`i.${name}_space`, `i.${name}_id`);
    return {
      space: typed('text', 'i.space'),
      externalId: typed('text', 'i.external_id'),
      type: typed('direct', `if(i.type_id IS NULL, NULL, ${reference('type')})`),
      version: typed('int32', 'i.version'),
      createdTime: typed('timestamp', 'epoch_ms(i.created_time)'),
      lastUpdatedTime: typed('timestamp', 'epoch_ms(i.last_updated_time)'),
      ...(this.kind === 'edge' && {
        startNode: typed('direct', reference('start')),
        endNode: typed('direct', reference('end')),
      }),
    };
  }

  private row(container: string): string {
    return this.join(`(FROM container_rows WHERE container = ${sqlText(container)})`);
  }

  private place(): string {
    return this.join('asset_places');
  }

  private series(): string {
    return this.join(SERIES_NODES);
  }

  private join(table: string, on = (alias: string): string => `${alias}.node = i.key`): string {
    if (!this.joins.has(table)) {
      const alias = `j${this.joins.size}`;
      this.joins.set(table, { alias, clause: `LEFT JOIN ${table} ${alias} ON ${on(alias)}` });
    }
    return this.joins.get(table)!.alias;
  }
}
