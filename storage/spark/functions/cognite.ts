/** The functions that Cognite adds to Spark. */
import { refuse } from '../errors.ts';
import {
  BIGINT,
  BOOLEAN,
  REFERENCE,
  STRING,
  arrayOf,
  decimal,
  isNested,
  isNumeric,
  isTime,
  mapOf,
  sameName,
  typeName,
} from '../types.ts';
import { cast } from '../values/casts.ts';
import { writeJson } from '../values/json.ts';
import {
  booleanOf,
  castSql,
  constantText,
  fieldSql,
  filterList,
  nullOf,
  of,
  ofExactly,
  structSql,
  text,
  textOf,
  unlessNull,
  type Value,
} from '../values/value.ts';
import { makeArray } from './arrays.ts';
import { typed, type Call } from './declare.ts';

const TEXTS = arrayOf(STRING);
const IDS = arrayOf(BIGINT);
/** Holds every bigint exactly. A time is its milliseconds since 1970. */
const MARK = decimal(38, 9);

const asText = (value: Value): Value =>
  isNested(value.type) ? of(STRING, writeJson(value.sql, value.type)) : cast(value, STRING);

/** A repeated name counts once. */
function named(args: Value[], { name: caller }: Call): (Value & { name: string })[] {
  const seen = new Map<string, Value & { name: string }>();
  for (const arg of args) {
    const name = arg.name ?? refuse(`${caller} takes columns. Name anything else, as in: upper(tag) as tag.`);
    if (!seen.has(name)) seen.set(name, { ...arg, name });
  }
  return [...seen.values()];
}

function metadata(columns: (Value & { name: string })[]): Value {
  const type = mapOf(STRING, STRING);
  if (columns.length === 0) return ofExactly(type, 'map()');
  const entries = columns.map((column) =>
    structSql([
      ['key', text(column.name)],
      ['value', asText(column).sql],
    ]),
  );
  return of(
    type,
    `map_from_entries(${filterList(`[${entries.join(', ')}]`, (entry) => `${fieldSql(entry, 'value')} IS NOT NULL`)})`,
  );
}

function isNew([name, given]: [Value, Value?, ...unknown[]], call: Call): Value {
  const mark = constantText(name, 'name of is_new');
  const table = typeof given?.constant === 'string' ? [given.constant] : [];
  const ownTimes = ['lastUpdatedTime', 'node.lastUpdatedTime', 'edge.lastUpdatedTime'].map((column) =>
    call.column([...table, column]),
  );
  const value =
    given && table.length === 0
      ? given
      : (ownTimes.find(Boolean) ??
        refuse('is_new finds no lastUpdatedTime here. Give it a time or a number as its second argument.'));
  if (!isTime(value.type) && !isNumeric(value.type)) {
    refuse(`is_new needs a time or a number, not ${typeName(value.type)}. Cast it.`);
  }
  const sql = isTime(value.type)
    ? castSql(`${castSql(`epoch_us(${value.sql})`, decimal(30, 0))} * 0.001`, MARK)
    : cast(value, MARK).sql;
  call.watch(mark, sql);
  const last = call.host.mark?.(mark);
  return last === undefined ? booleanOf(true) : of(BOOLEAN, `(${sql} > ${castSql(text(last), MARK)})`);
}

/** The query of the mark to keep, from those of the highest values that `is_new` was shown. */
export function markSql(highest: string[], last: string | undefined): string {
  return `SELECT CAST(greatest(${[...highest, castSql(last === undefined ? 'NULL' : text(last), MARK)].join(', ')}) AS VARCHAR)`;
}

const unavailable = (name: string): never => refuse(`${name} cannot be used here.`);
// The host's SQL may hold subqueries, which DuckDB refuses inside a lambda, so their arguments are not shared.
const lookUp = { isLazy: true };

export const COGNITE = [
  typed('node_reference type_reference', 'space?: string, externalId: string', (args, { name, host }) => {
    const space =
      args.length > 1
        ? args[0]
        : textOf(
            host.defaultSpace ?? refuse(`${name} needs a space here, since the destination has no instanceSpace.`),
          );
    const id = args.at(-1)!.sql;
    return of(
      REFERENCE,
      unlessNull(
        [id],
        structSql([
          ['space', space.sql],
          ['externalId', id],
        ]),
      ),
    );
  }),
  typed(
    'dataset_id',
    'externalId: string',
    ([id], { name, host }) => ofExactly(BIGINT, host.datasetId?.(id.sql) ?? unavailable(name)),
    lookUp,
  ),
  typed(
    'asset_ids',
    'names, rootName?, dataSetIds?',
    ([names, ...rest], { name, host }) => {
      const list = (value: Value): Value =>
        value.type.kind === 'array' ? value : value.type.kind === 'null' ? nullOf(TEXTS) : makeArray([value]);
      const rootName =
        rest[0]?.type.kind === 'string' || rest.length === 2 ? cast(rest.shift()!, STRING).sql : undefined;
      const dataSetIds = rest[0] && cast(list(rest[0]), IDS).sql;
      return ofExactly(
        IDS,
        host.assetIds?.({ names: cast(list(names), TEXTS).sql, rootName, dataSetIds }) ?? unavailable(name),
      );
    },
    lookUp,
  ),
  typed('is_new', 'name: string, version?', isNew, lookUp),
  typed('get_names', '...column', (args, call) =>
    makeArray(args.flatMap((arg) => named([arg], call)).map(({ name }) => textOf(name))),
  ),
  typed('cast_to_strings', '...column', (args) => makeArray(args.map(asText))),
  typed('to_metadata', '...column', (args, call) => metadata(named(args, call))),
  typed('to_metadata_except', 'names: array, ...column', ([names, ...args], call) => {
    const left = (names.items ?? refuse("The names to leave out must be written out, as in array('a', 'b').")).map(
      ({ constant }) => String(constant),
    );
    return metadata(named(args, call).filter((column) => !left.some((name) => sameName(name, column.name))));
  }),
];
