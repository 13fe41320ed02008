// A mapping to start from, guessed from the shape of a few messages.

import { addTo } from '#core/groups.ts';
import { quoted } from '#core/text.ts';
import { literalOf, writtenKey } from './syntax/literals.ts';
import { formatOf } from './time/format.ts';
import { readInstant } from './time/read.ts';
import { doubleOf } from './values/numbers.ts';
import { isNumeric, isObject, type JsonObject, type Value } from './values/value.ts';

const TIME_KEY = /^(?:t|ts|at|dt|epoch|clock)$|time|date|_at$/i;
const VALUE_KEY = /^(?:v|val|value|reading)$/i;
const NAME_KEY =
  /^(?:external_?id|tag|tag_?name|station|site|device|sensor|gateway|meter|plc|channel|metric|point|name|id|.*(?:_id|Id))$/i;
const QUALITY_KEY = /^(?:q|quality|status|seq|sequence)$/i;
const FORMATS = ['%+', '%FT%T%.f%#z', '%FT%T%.f', '%F %T%.f', '%FT%R', '%F %R', '%d.%m.%Y %T', '%d.%m.%Y %R'];
const DEEPEST = 6;

/** What is known on the way down to the values: expressions for the parts of the id, and for the time. */
interface Found {
  names: string[];
  time: string | undefined;
  notes: Set<string>;
  /** How many lambdas over arrays enclose this place. */
  loops: number;
}

export function suggestMapping(messages: readonly Value[]): string {
  const notes = new Set<string>();
  const body =
    mappingOf('input', messages, { names: [], time: undefined, notes, loops: 0 }, 0) ??
    datapoint({ names: [], time: undefined, notes, loops: 0 }, 'input.value');
  const header = ['A guess from the shape of the messages. Check the ids, the times and the values.', ...notes];
  return `${header.map((line) => `// ${line}\n`).join('')}${body}\n`;
}

/** Undefined if the values that `path` has hold nothing to import. */
function mappingOf(path: string, values: readonly Value[], outer: Found, depth: number): string | undefined {
  if (depth > DEEPEST) return undefined;
  const item = ['item', 'entry', 'part'][outer.loops] ?? `item${outer.loops}`;
  const elements = values.flatMap((value) => (Array.isArray(value) ? value.slice(0, 20) : []));
  if (elements.length > 0) {
    const pair = elements.find((element) => Array.isArray(element) && element.length === 2);
    const time = Array.isArray(pair) ? timeOf(`${item}[0]`, pair[0]!, outer.notes) : undefined;
    const inner = time
      ? datapoint({ ...outer, time }, `${item}[1]`)
      : mappingOf(item, elements, { ...outer, loops: outer.loops + 1 }, depth + 1);
    return inner && `${path}.${inner.startsWith('{') ? 'map' : 'flatmap'}(${item} => ${inner})`;
  }

  const objects = values.filter(isObject);
  const entries = entriesOf(objects);
  const at = (key: string): string => `${path}.${writtenKey(key)}`;
  const timeKey = [...entries].find(([key, [first]]) => TIME_KEY.test(key) && timeOf('', first!, new Set()))?.[0];
  const nameKeys = [...entries].flatMap(([key, [first]]) =>
    key !== timeKey && NAME_KEY.test(key) && typeof first === 'string' ? key : [],
  );
  const time = timeKey === undefined ? outer.time : timeOf(at(timeKey), entries.get(timeKey)![0]!, outer.notes);
  const found = { ...outer, time, names: [...outer.names, ...nameKeys.slice(0, 2).map(at)] };
  const others = [...entries].filter(([key]) => key !== timeKey && !nameKeys.includes(key));
  for (const [key] of others) {
    if (/^(?:q|quality|status)$/i.test(key)) {
      found.notes.add(`${quoted(key)} is not used. If it tells bad values, give "status": "Good" or "Bad" by it.`);
    }
  }

  if (others.some(([, inside]) => inside.some((each) => isNumberText(each) && String(each as string).includes(',')))) {
    found.notes.add(
      'try_float reads a comma as a decimal mark. If it parts thousands here, drop it first with replace.',
    );
  }

  const [valueKey, held] = others.find(([key]) => VALUE_KEY.test(key)) ?? [];
  if (valueKey !== undefined && !isObject(held![0]) && !Array.isArray(held![0])) {
    return datapoint(found, held!.some(isNumberText) ? `try_float(${at(valueKey)}, null)` : at(valueKey));
  }
  const parts = others.flatMap(([key, inside]) => {
    if (!isObject(inside[0]) && !Array.isArray(inside[0])) return [];
    return byName(at(key), inside.filter(isObject), found, depth) ?? mappingOf(at(key), inside, found, depth + 1) ?? [];
  });
  const measured = others.filter(
    ([key, inside]) =>
      !QUALITY_KEY.test(key) &&
      inside.some((each) => isNumeric(each) || typeof each === 'boolean' || isNumberText(each)),
  );
  if (measured.length > 0) {
    const keys = measured.slice(0, 50).map(([key]) => literalOf(key));
    const source = measured.length === entries.size ? path : `${path}.select([${keys.join(', ')}])`;
    const value = measured.some(([, inside]) => inside.some(isNumberText)) ? 'try_float(p.value, null)' : 'p.value';
    parts.push(`${source}.pairs().map(p => ${datapoint({ ...found, names: [...found.names, 'p.key'] }, value)})`);
  }
  if (parts.length < 2) return parts[0];
  return `[\n${parts.map((part) => `  ${part.startsWith('{') ? '' : '...'}${part.replaceAll('\n', '\n  ')},\n`).join('')}]`;
}

/** For an object whose keys are tags, each with an object that has the value. */
function byName(path: string, objects: JsonObject[], found: Found, depth: number): string | undefined {
  const inside = objects.flatMap((object) => Object.values(object));
  if (
    inside.length === 0 ||
    !inside.every((each) => isObject(each) && Object.keys(each).some((key) => VALUE_KEY.test(key)))
  ) {
    return undefined;
  }
  const tag = `tag${depth || ''}`;
  const inner = mappingOf(`${tag}.value`, inside, { ...found, names: [...found.names, `${tag}.key`] }, depth + 1);
  return inner && `${path}.pairs().${inner.startsWith('{') ? 'map' : 'flatmap'}(${tag} => ${inner})`;
}

/** The values other than null that each key has. */
function entriesOf(objects: JsonObject[]): Map<string, Value[]> {
  const entries = new Map<string, Value[]>();
  for (const [key, value] of objects.slice(0, 100).flatMap((object) => Object.entries(object).slice(0, 200))) {
    if (value !== null) addTo(entries, key, value);
  }
  return entries;
}

function isNumberText(value: Value): boolean {
  return typeof value === 'string' && /^-?\d+(?:[.,]\d+)?$/.test(value);
}

function timeOf(path: string, value: Value, notes: Set<string>): string | undefined {
  if (isNumeric(value) || isNumberText(value)) {
    const [size, number] = isNumeric(value) ? [doubleOf(value), path] : [Number(value), `float(${path})`];
    const scale = [
      [1e8, ' * 1000'],
      [1e11, ''],
      [1e14, ' / 1000'],
      [1e17, ' / 1000000'],
    ] as const;
    const step = scale.findLast(([least]) => size >= least);
    return step && number + step[1];
  }
  const format = typeof value === 'string' ? FORMATS.find((each) => reads(value, each)) : undefined;
  if (format === undefined) return undefined;
  if (!formatOf(format).readsOffset) {
    notes.add(
      'The times state no zone, and are taken as UTC. If they are not, add the offset in seconds after the format.',
    );
  }
  return `to_unix_timestamp(${path}, "${format}")`;
}

function reads(text: string, format: string): boolean {
  try {
    return Number.isFinite(readInstant(text, formatOf(format), 0));
  } catch {
    return false;
  }
}

function datapoint({ names, time, notes }: Found, value: string): string {
  const parts = names.some((name) => !name.endsWith('.key')) ? names : ['context.topic', ...names];
  const id = parts.length === 1 ? parts[0]! : `concat(${parts.join(', ".", ')})`;
  if (!time) notes.add('No time was found. Give "timestamp" in milliseconds since 1970, as to_unix_timestamp does.');
  return `{\n  "type": "datapoint",\n  "externalId": ${id},\n  "timestamp": ${time ?? 'null'},\n  "value": ${value},\n}`;
}
