import { refuse } from '../errors.ts';
import { BINARY, BOOLEAN, INT, STRING, isFloating, isIntegral, isNumeric, typeName } from '../types.ts';
import { cast } from '../values/casts.ts';
import { implicitly, unify } from '../values/coercion.ts';
import { widest } from '../values/decimals.ts';
import {
  constantNumber,
  constantText,
  joinList,
  mapList,
  of,
  text,
  textOf,
  unlessNull,
  using,
  when,
  withoutNulls,
  type Value,
} from '../values/value.ts';
import { plain, sqlOf, typed } from './declare.ts';

const asText = (value: Value, name: string): Value =>
  implicitly(value, STRING) ??
  refuse(`${name} cannot take ${typeName(value.type)}. Cast it to string, or use to_json.`);

/** Position 0 is the first too, and a negative one counts from the end, even past the start. */
function substring(value: string, position: string, length = '2147483647'): string {
  if (/^\d+$/.test(position) && /^\d+$/.test(length)) {
    return `substring(${value}, ${Math.max(1, Number(position))}, ${length})`;
  }
  const start = when(
    `${position} < 0`,
    `length(${value}) + ${position}`,
    `greatest(CAST(${position} AS BIGINT) - 1, 0)`,
  );
  return unlessNull(
    [position, length],
    `substring(${value}, greatest(${start}, 0) + 1, greatest(${start} + ${length} - greatest(${start}, 0), 0))`,
  );
}

const pad =
  (side: string) =>
  (value: string, length: string, fill = "' '"): string =>
    unlessNull(
      [length],
      when(`${fill} = ''`, `left(${value}, greatest(${length}, 0))`, `${side}(${value}, ${length}, ${fill})`),
    );
// DuckDB's trim would also take other kinds of space.
const trim =
  (side: string) =>
  (first: string, second?: string): string =>
    second ? `${side}(${second}, ${first})` : `${side}(${first}, ' ')`;
/** Ligatures and the like, whose capitals are several letters in Java and one in DuckDB. */
const EXPANDING = "'[ŉǰ\u0390\u03b0և\u1e96-\u1e9a\u1f50\u1f52\u1f54\u1f56\u1f80-\u1ffc\ufb00-\ufb17]'";
const upper = (value: string): string =>
  when(
    `regexp_matches(${value}, ${EXPANDING})`,
    `error('upper is not supported for "' || regexp_extract(${value}, ${EXPANDING}) || '". Replace it first.')`,
    `upper(replace(${value}, 'ß', 'SS'))`,
  );
const lower = (value: string): string =>
  String.raw`lower(regexp_replace(replace(${value}, 'İ', 'i' || chr(775)), '(\pL)Σ(\PL|$)', '\1ς\2', 'g'))`;

function concat(args: Value[]): Value {
  if (args.some(({ type }) => type.kind === 'array')) {
    const lists = unify(args, 'concat');
    return of(
      lists[0]!.type,
      unlessNull(
        lists.map(({ sql }) => sql),
        `list_concat(${sqlOf(lists)})`,
      ),
    );
  }
  const type = args.length > 0 && args.every((arg) => arg.type.kind === 'binary') ? BINARY : STRING;
  const parts = type === BINARY ? args : args.map((arg) => asText(arg, 'concat'));
  if (parts.every(({ constant }) => typeof constant === 'string')) {
    return textOf(parts.map(({ constant }) => constant).join(''));
  }
  // In halves, since DuckDB limits the depth of an expression.
  const joined = (from: number, to: number): string =>
    to - from === 1 ? parts[from]!.sql : `(${joined(from, (from + to) >> 1)} || ${joined((from + to) >> 1, to)})`;
  return of(type, joined(0, parts.length));
}

/** The conversions of Java's Formatter that are in common use. */
function formatString(format: string, args: Value[]): Value {
  let next = 0;
  const pieces = [...format.matchAll(/%([-0]?)(\d{0,3})(?:\.(\d\d?))?(.?)|[^%]+/gs)].map(
    ([written, flag, width, places, letter]) => {
      if (letter === undefined || written === '%%') return text(letter ?? written);
      const { sql, type } = args[next++] ?? refuse(`The format has no value for "${written}".`);
      let body: string;
      if (
        (letter === 's' && !places && (type.kind === 'string' || type.kind === 'boolean' || isNumeric(type))) ||
        (letter === 'd' && !places && isIntegral(type))
      ) {
        body = cast(of(type, sql), STRING).sql;
      } else if (letter === 'f' && isFloating(type)) {
        body = `CAST(${widest(`CAST(CAST(${sql} AS DOUBLE) AS VARCHAR)`, Number(places ?? 6))} AS VARCHAR)`;
      } else {
        refuse(
          `"${written}" with ${typeName(type)} is not supported in a format. Use %s, %d with integers, or %f with doubles.`,
        );
      }
      const missing = text(
        'null'
          .slice(0, Number(places ?? 4))
          .padStart(flag === '-' ? 0 : Number(width))
          .padEnd(Number(width)),
      );
      const padded = using([body], (shown) => {
        const gap = `repeat('${flag === '0' ? '0' : ' '}', ${Number(width)} - length(${shown}))`;
        if (flag === '0') return `regexp_extract(${shown}, '^-') || ${gap} || ltrim(${shown}, '-')`;
        return flag === '-' ? `${shown} || ${gap}` : `${gap} || ${shown}`;
      });
      return `coalesce(${padded}, ${missing})`;
    },
  );
  return of(STRING, `concat(${["''", ...pieces].join(', ')})`);
}

export const TEXT = [
  typed('concat', '...value?', concat),
  typed('concat_ws', 'separator: string, ...value?', ([separator, ...rest]) => {
    const lists = rest.map((value) =>
      value.type.kind === 'array'
        ? cast(value, { kind: 'array', element: STRING }).sql
        : `[${asText(value, 'concat_ws').sql}]`,
    );
    if (rest.length > 0 && rest.every(({ type }) => type.kind !== 'array')) {
      return of(STRING, `concat_ws(${separator.sql}, ${lists.map((list) => list.slice(1, -1)).join(', ')})`);
    }
    return of(STRING, joinWith(`list_concat(${['CAST([] AS VARCHAR[])', ...lists].join(', ')})`, separator));
  }),
  plain('lower lcase', 'text: string', STRING, lower),
  plain('upper ucase', 'text: string', STRING, upper),
  plain('initcap', 'text: string', STRING, (value) =>
    joinList(
      mapList(`string_split(${lower(value)}, ' ')`, (word) => `upper(left(${word}, 1)) || substring(${word}, 2)`),
      "' '",
    ),
  ),
  typed('length len char_length character_length', 'text', ([value], { name }) =>
    of(
      INT,
      `CAST(${value.type.kind === 'binary' ? `octet_length(${value.sql})` : `length(${asText(value, name).sql})`} AS INTEGER)`,
    ),
  ),
  plain('octet_length', 'text: binary', INT, (value) => `octet_length(${value})`),
  plain('trim', 'characters?: string, text: string', STRING, trim('trim')),
  plain('ltrim', 'characters?: string, text: string', STRING, trim('ltrim')),
  plain('rtrim', 'characters?: string, text: string', STRING, trim('rtrim')),
  plain(
    'btrim',
    'text: string, characters?: string',
    STRING,
    (value, characters = "' '") => `trim(${value}, ${characters})`,
  ),
  plain('lpad', 'text: string, length: int, fill?: string', STRING, pad('lpad')),
  plain('rpad', 'text: string, length: int, fill?: string', STRING, pad('rpad')),
  plain('substring substr', 'text: string, position: int, length?: int', STRING, substring),
  plain(
    'left',
    'text: string, length: int',
    STRING,
    (value, length) => `left(${value}, ${when(`${length} < 0`, '0', length)})`,
  ),
  plain(
    'right',
    'text: string, length: int',
    STRING,
    (value, length) => `right(${value}, ${when(`${length} < 0`, '0', length)})`,
  ),
  plain('substring_index', 'text: string, separator: string, count: int', STRING, (value, separator, count) => {
    const head = (whole: string, mark: string): string =>
      joinWith(`list_slice(string_split(${whole}, ${mark}), 1, abs(${count}))`, of(STRING, mark));
    const backwards = (part: string): string => joinList(`list_reverse(string_split(${part}, ''))`, "''");
    // From the right, since separators such as "aa" can overlap.
    const tail = using([backwards(value), backwards(separator)], (whole, mark) => backwards(head(whole, mark)));
    return unlessNull(
      [value, separator, count],
      when(`${separator} = ''`, "''", when(`${count} >= 0`, head(value, separator), tail)),
    );
  }),
  plain('split_part', 'text: string, separator: string, part: int', STRING, (value, separator, part) => {
    const parts = when(`${separator} = ''`, `[${value}]`, `string_split(${value}, ${separator})`);
    return unlessNull(
      [value, separator, part],
      when(`${part} = 0`, "error('split_part counts from 1, not 0.')", `coalesce(list_extract(${parts}, ${part}), '')`),
    );
  }),
  plain(
    'replace',
    'text: string, sought: string, replacement?: string',
    STRING,
    (value, sought, replacement = "''") => `replace(${value}, ${sought}, ${replacement})`,
  ),
  plain(
    'translate',
    'text: string, from: string, to: string',
    STRING,
    (value, from, to) => `translate(${value}, ${from}, ${to})`,
  ),
  plain(
    'overlay',
    'text: string, replacement: string, position: int, length?: int',
    STRING,
    (value, replacement, position, length = '(-1)') => {
      const end = `(${position} + ${when(`${length} < 0`, `length(${replacement})`, length)})`;
      return `${substring(value, '1', `(${position} - 1)`)} || ${replacement} || ${substring(value, end)}`;
    },
  ),
  plain('instr', 'text: string, sought: string', INT, (value, sought) => `strpos(${value}, ${sought})`),
  plain('locate position', 'sought: string, text: string, start?: int', INT, (sought, value, start = '1') => {
    const found = `strpos(substring(${value}, ${start}), ${sought})`;
    return when(
      `${start} IS NULL`,
      '0',
      unlessNull(
        [sought, value],
        when(`${start} < 1 OR ${found} = 0`, '0', when(`${sought} = ''`, '1', `${found} + ${start} - 1`)),
      ),
    );
  }),
  plain('startswith', 'text: string, start: string', BOOLEAN, (value, start) => `starts_with(${value}, ${start})`),
  plain('endswith', 'text: string, end: string', BOOLEAN, (value, end) => `suffix(${value}, ${end})`),
  plain('contains', 'text: string, sought: string', BOOLEAN, (value, sought) => `contains(${value}, ${sought})`),
  plain('repeat', 'text: string, count: int', STRING, (value, count) => `repeat(${value}, ${count})`),
  plain('space', 'count: int', STRING, (count) => `repeat(' ', ${count})`),
  typed('reverse', 'value', ([value]) =>
    value.type.kind === 'array'
      ? of(value.type, `list_reverse(${value.sql})`)
      : of(STRING, joinList(`list_reverse(string_split(${asText(value, 'reverse').sql}, ''))`, "''")),
  ),
  plain('ascii', 'text: string', INT, (value) => `ascii(${value})`),
  plain('chr char', 'code: bigint', STRING, (code) => when(`${code} < 0`, "''", `chr(CAST(${code} % 256 AS INTEGER))`)),
  typed('format_string printf', 'format: string, ...value?', ([format, ...rest]) =>
    formatString(constantText(format, 'format'), rest),
  ),
  plain('uuid', '', STRING, () => 'CAST(uuid() AS VARCHAR)'),
];

/** Skips nulls. */
export function joinWith(list: string, separator: Value): string {
  if (typeof separator.constant === 'string') return joinList(list, text(separator.constant));
  const prefixed = joinList(
    mapList(withoutNulls(list), (item) => `${separator.sql} || ${item}`),
    "''",
  );
  return `substring(${prefixed}, length(${separator.sql}) + 1)`;
}

function requireUtf8(charset: Value): void {
  if (!/^utf-?8$/i.test(constantText(charset, 'character set'))) refuse("Only the character set 'UTF-8' is supported.");
}

export const ENCODINGS = [
  plain('md5', 'value: binary', STRING, (value) => `md5(${value})`),
  plain('sha1 sha', 'value: binary', STRING, (value) => `sha1(${value})`),
  typed('sha2', 'value: binary, bits: int', ([value, bits]) =>
    [0, 256].includes(constantNumber(bits, 'number of bits'))
      ? of(STRING, `sha256(${value.sql})`)
      : refuse('sha2 is supported with 256 bits only.'),
  ),
  // Spark breaks the lines, as in mail.
  plain(
    'base64',
    'value: binary',
    STRING,
    (value) =>
      String.raw`rtrim(regexp_replace(to_base64(${value}), '(.{76})', '\1' || chr(13) || chr(10), 'g'), chr(13) || chr(10))`,
  ),
  plain('unbase64', 'text: string', BINARY, (value) =>
    using(
      [`regexp_replace(${value}, '[^A-Za-z0-9+/]', '', 'g')`],
      (digits) => `from_base64(${digits} || repeat('=', (4 - length(${digits}) % 4) % 4))`,
    ),
  ),
  typed('hex', 'value', ([value]) =>
    of(STRING, `hex(${(isNumeric(value.type) ? cast(value, { kind: 'bigint' }) : cast(value, BINARY)).sql})`),
  ),
  plain('unhex', 'text: string', BINARY, (value) => `try(unhex(${value}))`),
  plain('bin', 'value: bigint', STRING, (value) => `bin(${value})`),
  typed('encode', 'text: string, charset: string', ([value, charset]) => (requireUtf8(charset), cast(value, BINARY))),
  typed('decode', 'value: binary, charset: string', ([value, charset]) => (requireUtf8(charset), cast(value, STRING))),
];
