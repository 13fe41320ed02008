import { quoted } from '#core/text.ts';
import { refuse } from '../errors.ts';
import { parseSchema } from '../syntax/type-names.ts';
import { INT, STRING, arrayOf, isNested, typeName } from '../types.ts';
import { jsonAsText, jsonMember, parseJson, readJson, withJavaFractions, writeJson } from '../values/json.ts';
import { constantText, fail, filterList, joinList, of, text, using, when, type Value } from '../values/value.ts';
import { plain, typed } from './declare.ts';

const STEP = /\.([^.[]+)|\['([^'?]+)'\]|\[(\d{1,9}|\*)\]/y;

/** What a path leads to in `json`, as JSON. */
function follow(json: string, path: string): string {
  if (!path.startsWith('$')) return 'CAST(NULL AS JSON)';
  let [duckPath, wildcards] = ['$', 0];
  for (STEP.lastIndex = 1; STEP.lastIndex < path.length;) {
    const [, dotted, bracketed, index] = STEP.exec(path) ?? [];
    const name = dotted ?? bracketed;
    if ((name ?? index) === undefined) return 'CAST(NULL AS JSON)';
    if (name === '*' || (index === '*' && ++wildcards > 1)) {
      refuse(`The wildcards in the path ${quoted(path)} are not supported. Use from_json.`);
    }
    duckPath += name === undefined ? `[${index}]` : `."${name.replace(/["\\]/g, '\\$&')}"`;
  }
  const found = `json_extract(${json}, ${text(duckPath)})`;
  if (wildcards === 0) return found;
  // One match stands alone, with its quotes, and several make an array.
  const matches = path.endsWith(']') ? found : filterList(found, (match) => `json_type(${match}) <> 'NULL'`);
  return using([matches], (all) => {
    const joined = withJavaFractions(joinList(`CAST(${all} AS VARCHAR[])`, "','"));
    return using([joined], (items) =>
      when(`len(${all}) > 0`, `to_json(${when(`len(${all}) = 1`, items, `'[' || ${items} || ']'`)})`),
    );
  });
}

function getJsonObject(json: Value, path: Value): Value {
  // A null is no value in an object, but the word anywhere else.
  const asText = (sql: string): Value =>
    of(
      STRING,
      using([sql], (found) =>
        when(
          String.raw`json_type(${found}) = 'NULL' AND regexp_matches(${path.sql}, '^\$$|\d\]$')`,
          "'null'",
          jsonAsText(found),
        ),
      ),
    );
  if (typeof path.constant === 'string') return asText(follow(parseJson(json.sql), path.constant));
  const isOdd = String.raw`NOT regexp_matches(${path.sql}, '^\$(\.[^.\["*\\]+|\[\d+\])*$')`;
  const checked = when(isOdd, fail("A JSON path from the data must be plain, like '$.a.b[0]'."), path.sql);
  return asText(`json_extract(${parseJson(json.sql)}, ${checked})`);
}

function fromJson(json: Value, schema: Value): Value {
  const type = parseSchema(constantText(schema, 'schema'));
  const sql = using([parseJson(json.sql, 'from_json')], (parsed) => {
    const isObject = `json_type(${parsed}) = 'OBJECT'`;
    // Bad JSON gives a struct of nulls, and a lone object counts as an array of one.
    if (type.kind === 'struct') {
      return readJson(
        when(isObject, parsed, when(String.raw`regexp_matches(${json.sql}, '\S')`, "CAST('{}' AS JSON)")),
        type,
      );
    }
    return readJson(
      type.kind === 'array' && type.element.kind === 'struct'
        ? when(isObject, `json_array(${parsed})`, parsed)
        : parsed,
      type,
    );
  });
  return of(type, sql);
}

const ofKind = (json: string, kind: string, body: (parsed: string) => string): string =>
  using([parseJson(json)], (parsed) => when(`json_type(${parsed}) = '${kind}'`, body(parsed)));

export const memberAsText = (parsed: string, name: Value): string =>
  jsonAsText(jsonMember(parsed, constantText(name, 'name of a field')));

export const JSON_FUNCTIONS = [
  typed('get_json_object', 'json: string, path: string', ([json, path]) => getJsonObject(json, path)),
  typed('from_json', 'json: string, schema: string', ([json, schema]) => fromJson(json, schema)),
  typed('to_json', 'value', ([{ sql, type }]) =>
    isNested(type)
      ? of(STRING, writeJson(sql, type))
      : refuse(`to_json needs a struct, a map or an array, not ${typeName(type)}.`),
  ),
  plain('json_array_length', 'json: string', INT, (json) =>
    ofKind(json, 'ARRAY', (parsed) => `json_array_length(${parsed})`),
  ),
  plain('json_object_keys', 'json: string', arrayOf(STRING), (json) =>
    ofKind(json, 'OBJECT', (parsed) => `json_keys(${parsed})`),
  ),
];
