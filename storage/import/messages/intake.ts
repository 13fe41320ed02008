// Takes the items of one file's messages, and rejects those that do not fit the project or each other.

import { WeirError } from '#core/errors.ts';
import { quoted } from '#core/text.ts';
import { isSameUnit } from '#core/units.ts';
import type { Sql } from '../../database/sql.ts';
import { readSchema, type Schema } from '../../model/schema/schema.ts';
import { readFormerIds } from '../../upkeep/moves.ts';
import type { Datapoint, InstanceItem, Item, RawRowItem, SeriesFields } from './items.ts';

export const MOST_SERIES = 100_000;
export const MOST_INSTANCES = 500_000;
const LONGEST_ID = 255;

export interface ProjectFacts {
  schema: Schema;
  /** Whether each series holds text. Undefined where all of its samples are bad. */
  isText: Map<string, boolean | undefined>;
}

/** The imports of this `contentHash` are left out: they are about to be repeated, replaced, or to refuse the file. */
export async function readProjectFacts(sql: Sql, contentHash = ''): Promise<ProjectFacts> {
  const series = await sql.all<{ id: string; kind: string | null }>(
    `WITH own AS (SELECT id AS import FROM imports WHERE content_hash = $contentHash),
    declared AS (
      SELECT external_id AS id FROM container_rows JOIN nodes ON key = node WHERE container = 'cdf_cdm:CogniteTimeSeries'
        AND node::VARCHAR NOT IN (SELECT owner FROM import_facts SEMI JOIN own USING (import) WHERE kind = 'node' AND earlier IS NULL)),
    held AS (SELECT series AS key, max(kind) AS kind FROM import_series ANTI JOIN own USING (import) GROUP BY ALL)
    SELECT id, if(id IN (FROM declared), series.kind, held.kind) AS kind FROM series LEFT JOIN held USING (key)
    WHERE held.key IS NOT NULL OR id IN (FROM declared)`,
    { contentHash },
  );
  const isText = new Map(series.map(({ id, kind }) => [id, kind === null ? undefined : kind === 'text']));
  for (const [former, id] of await readFormerIds(sql)) if (isText.has(id)) isText.set(former, isText.get(id));
  return { schema: await readSchema(sql), isText };
}

export interface TakenSeries {
  id: string;
  index: number;
  isText: boolean | undefined;
  isNew: boolean;
  /** What the first datapoint of a new series says. */
  isStep?: boolean;
  /** From its `time_series` items, merged, the line of the last, and a unit that a later one overruled. */
  described?: { fields: SeriesFields; line: number; otherUnit?: string };
}

/** Messages often repeat a node word for word, and it is held once. */
export interface TakenInstance extends InstanceItem {
  line: number;
  repeats: number;
}

/** Where items go that are too many to hold in memory. */
export interface Outlet {
  sample(series: TakenSeries, datapoint: Datapoint, line: number): void;
  rawRow(row: RawRowItem, line: number): void;
  reject(line: number, reason: string): void;
  /** Told of the other items, which the intake keeps. */
  note?(item: Exclude<Item, Datapoint | RawRowItem | { type: 'rejected' }>, line: number): void;
}

export class Intake {
  readonly series = new Map<string, TakenSeries>();
  /** In the order of their last mention. */
  readonly instances = new Map<string, TakenInstance>();
  events = 0;

  constructor(
    private readonly project: ProjectFacts,
    private readonly outlet: Outlet,
    private readonly place: string,
  ) {}

  /** The items of one message. */
  take(items: readonly Item[], line: number): void {
    for (const item of items) if (item.type === 'time_series') this.describe(item.id, item.fields, line);
    for (const item of items) {
      if (item.type === 'datapoint') this.datapoint(item, line);
      else if (item.type === 'raw_row') this.outlet.rawRow(item, line);
      else if (item.type === 'rejected') this.outlet.reject(line, item.reason);
      else if (item.type === 'event') {
        this.events++;
        this.outlet.note?.(item, line);
      } else if (item.type !== 'time_series') this.instance(item, line);
    }
  }

  private datapoint(item: Datapoint, line: number): void {
    const series = this.series.get(item.id) ?? this.add(item.id, item.isStep);
    const isText = typeof item.value === 'string';
    if (item.value === null || (series.isText ??= isText) === isText) return this.outlet.sample(series, item, line);
    const [holds, given, remedy] = isText
      ? ['numbers', `the text ${quoted(String(item.value))}`, 'try_float']
      : ['text', `the number ${item.value}`, 'string'];
    this.outlet.reject(
      line,
      `the series ${quoted(item.id)} holds ${holds}, but the value is ${given}. Convert it with \`${remedy}\`, or give it a Bad status and no value`,
    );
  }

  private describe(id: string, fields: SeriesFields, line: number): void {
    if ([...id].length > LONGEST_ID) {
      return this.outlet.reject(line, `the id of a time_series has at most ${LONGEST_ID} characters`);
    }
    const series = this.series.get(id) ?? this.add(id, undefined);
    series.isText ??= fields.isString ?? false;
    if (fields.isString === !series.isText) {
      return this.outlet.reject(
        line,
        `the series ${quoted(id)} holds ${series.isText ? 'text' : 'numbers'}, and "isString" cannot change. Give it another id`,
      );
    }
    const { fields: earlier, otherUnit } = series.described ?? {};
    const isOverruled =
      earlier?.unit && fields.unit && earlier.unit !== fields.unit && !isSameUnit(earlier.unit, fields.unit);
    series.described = { fields: { ...earlier, ...fields }, line, otherUnit: isOverruled ? earlier.unit : otherUnit };
    this.outlet.note?.({ type: 'time_series', id, fields }, line);
  }

  private add(id: string, isStep: boolean | undefined): TakenSeries {
    if (this.series.size >= MOST_SERIES) {
      throw new WeirError(`${this.place} names more than 100,000 series. Check what the mapping gives as externalId.`);
    }
    const { isText } = this.project;
    const series = {
      id: detached(id),
      index: this.series.size,
      isText: isText.get(id),
      isNew: !isText.has(id),
      isStep,
    };
    this.series.set(series.id, series);
    return series;
  }

  private instance(item: InstanceItem, line: number): void {
    const earlier = this.instances.get(item.identity);
    const fault = earlier ? undefined : this.schemaFault(item);
    if (fault) return this.outlet.reject(line, `the ${item.type} ${quoted(item.write.externalId)}: ${fault}`);
    this.outlet.note?.(item, line);
    this.instances.delete(item.identity);
    this.instances.set(item.identity, { ...item, line: earlier?.line ?? line, repeats: (earlier?.repeats ?? 0) + 1 });
    if (this.instances.size > MOST_INSTANCES) {
      throw new WeirError(`${this.place} gives more than 500,000 different nodes and edges. Split the file.`);
    }
  }

  /** What the schema alone can tell. The model's own writer checks the rest later. */
  private schemaFault({ write, view, properties }: InstanceItem): string | undefined {
    const { schema } = this.project;
    try {
      schema.requireSpace(write.space);
      schema.requireView(view);
      for (const name of Object.keys(properties)) schema.storedProperty(view, name);
      return undefined;
    } catch (error) {
      if (error instanceof WeirError) return error.message.replace(/\.$/, '');
      throw error;
    }
  }
}

/** A copy that does not keep alive the megabyte of the file that the text may be a slice of. */
export function detached(text: string): string {
  return structuredClone(text);
}
