/** Java's patterns for times, such as `dd/MM/yyyy HH:mm`, for writing and for reading. */
import { quoted } from '#core/text.ts';
import { refuse } from '../errors.ts';
import { inZone, integerOr, microsOf, withGroups } from './from-text.ts';
import { text, unlessNull, using, when } from './value.ts';

type Part = { literal: string } | { letter: string; count: number } | { bracket: '[' | ']' };

const MONTHS = 'january february march april may june july august september october november december'.split(' ');

function partsOf(pattern: string): Part[] {
  return [...pattern.matchAll(/'((?:[^']|'')*)'|([a-zA-Z])\2*|./gs)].map(([written, inQuotes, letter]) => {
    if (letter) return { letter, count: written.length };
    if (written === '[' || written === ']') return { bracket: written };
    if (inQuotes !== undefined) return { literal: inQuotes === '' ? "'" : inQuotes.replaceAll("''", "'") };
    if ("'{}#".includes(written)) refuse(`The pattern ${quoted(pattern)} has a stray ${written}.`);
    return { literal: written };
  });
}

function unsupported(pattern: string, letters: string): never {
  const hint = letters.startsWith('Y')
    ? ' The year is "yyyy".'
    : letters.startsWith('T')
      ? " Put a plain letter in quotes: 'T'."
      : '';
  return refuse(`"${letters}" in the pattern ${quoted(pattern)} is not supported.${hint}`);
}

export function formatTime(timestamp: string, pattern: string): string {
  return using([timestamp], (time) => {
    const pieces = partsOf(pattern).map((part) => {
      if (!('letter' in part)) return text('literal' in part ? part.literal : '');
      return formatField(time, part.letter, part.count) ?? unsupported(pattern, part.letter.repeat(part.count));
    });
    return unlessNull([time], `concat('', ${[...pieces, "''"].join(', ')})`);
  });
}

function formatField(time: string, letter: string, count: number): string | undefined {
  const number = (sql: string, most = 2): string | undefined =>
    count > most ? undefined : `printf('%0${count}d', ${sql})`;
  const named = (short: string, long: string): string | undefined =>
    count > 4 ? undefined : `strftime(${time}, '${count === 4 ? long : short}')`;
  const fields: Record<string, () => string | undefined> = {
    y() {
      const digits = number(count === 2 ? `year(${time}) % 100` : `year(${time})`, 6);
      return digits && count > 3 ? `${when(`year(${time}) >= ${10 ** count}`, "'+'", "''")} || ${digits}` : digits;
    },
    M: () => (count > 2 ? named('%b', '%B') : number(`month(${time})`)),
    L: () => fields.M!(),
    d: () => number(`day(${time})`),
    D: () => number(`dayofyear(${time})`, 3),
    Q: () => (count === 3 ? `'Q' || quarter(${time})` : number(`quarter(${time})`)),
    q: () => number(`quarter(${time})`),
    E: () => named('%a', '%A'),
    a: () => (count === 1 ? `strftime(${time}, '%p')` : undefined),
    H: () => number(`hour(${time})`),
    k: () => number(`(hour(${time}) + 23) % 24 + 1`),
    K: () => number(`hour(${time}) % 12`),
    h: () => number(`(hour(${time}) + 11) % 12 + 1`),
    m: () => number(`minute(${time})`),
    s: () => number(`second(${time})`),
    S: () => (count > 9 ? undefined : `rpad(strftime(${time}, '%f'), ${count}, '0')`),
    X: () => (count > 5 ? undefined : "'Z'"),
    x: () => ["'+00'", "'+0000'", "'+00:00'", "'+0000'", "'+00:00'"][count - 1],
    Z: () => ["'+0000'", "'+0000'", "'+0000'", "'GMT'", "'Z'"][count - 1],
    z: () => (count < 4 ? "'UTC'" : undefined),
    V: () => (count === 2 ? "'UTC'" : undefined),
  };
  return fields[letter]?.();
}

/** What a field of a pattern matches. */
function shapeOf(letter: string, count: number): string | undefined {
  const [compact, colon] = [String.raw`[+-]\d{4}`, String.raw`[+-]\d\d:\d\d`];
  const offset = [String.raw`[+-]\d\d(?:\d\d)?`, compact, colon, compact, colon][count - 1];
  if (letter === 'y') return count === 1 || count === 3 ? `\\d{${count},6}` : `\\d{${count}}`;
  if ('ML'.includes(letter) && count > 2) {
    return count > 4 ? undefined : MONTHS.map((name) => (count === 3 ? name.slice(0, 3) : name)).join('|');
  }
  if ('MLdHkKhms'.includes(letter)) return ['\\d\\d?', '\\d\\d'][count - 1];
  if (letter === 'D') return count > 3 ? undefined : `\\d{${count},3}`;
  if (letter === 'S') return count > 9 ? undefined : `\\d{1,${count}}`;
  if (letter === 'a') return count === 1 ? '[ap]m' : undefined;
  if (letter === 'X') return offset && `Z|${offset}`;
  if (letter === 'x') return offset;
  if (letter === 'Z') return count < 4 ? compact : count === 5 ? `Z|${colon}` : undefined;
  if (letter === 'V') return count === 2 ? String.raw`[A-Za-z][\w/+-]*|${colon}` : undefined;
  // Java and DuckDB read abbreviations such as CET differently, so those fail the run.
  return letter === 'z' && count < 4 ? `[A-Za-z]+(?:${colon})?|${colon}` : undefined;
}

/**
 * Null where the text is no time. Spark fails the run on one that nearly fits, which its older versions read: with
 * other numbers of digits, or with more after it.
 */
export function parseTime(sql: string, pattern: string, isTry = false): string {
  const counts = new Map<string, number>();
  let open = 0;
  const shapes = partsOf(pattern).map((part) => {
    if ('literal' in part) {
      return part.literal.replace(/[^\w\u0080-\uffff]/g, (char) => `\\x{${char.charCodeAt(0).toString(16)}}`);
    }
    if ('bracket' in part) {
      open += part.bracket === '[' ? 1 : -1;
      if (open < 0) refuse(`The pattern ${quoted(pattern)} has a stray ].`);
      return part.bracket === '[' ? '(?:' : ')?';
    }
    const shape = shapeOf(part.letter, part.count) ?? unsupported(pattern, part.letter.repeat(part.count));
    const name = part.letter === 'L' ? 'M' : part.letter;
    if (counts.has(name)) {
      refuse(`The pattern ${quoted(pattern)} has "${part.letter}" twice. Months are "MM", and minutes "mm".`);
    }
    counts.set(name, part.count);
    return `(${shape})`;
  });
  // DuckDB's field names ignore case, so each letter is named by its code.
  const nameOf = (letter: string): string => `g${letter.charCodeAt(0)}`;
  const regex = text(`(?i)^(${shapes.join('')}${')?'.repeat(open)})$`);
  const near = shapes.join('').replace(/\((?:\\d[\\d?{},\d]*\))/g, (digits, at: number, all: string) => {
    const isPacked = all.startsWith('(\\d', at + digits.length);
    return isPacked ? digits : String.raw` *\d+`;
  });
  const names = ['all', ...[...counts.keys()].map(nameOf)];
  return using([sql], (written) =>
    withGroups(written, regex, names, (group) => {
      const field = (letter: string): string | undefined => (counts.has(letter) ? group(nameOf(letter)) : undefined);
      const problem = `error('The time "' || ${written} || ${text(`" nearly fits the pattern ${quoted(pattern)}. Correct the pattern: "d/M" also takes single digits, and "[.SSS]" is optional.`)})`;
      const otherwise = when(`regexp_matches(${written}, ${text(`(?i)^${near}${')?'.repeat(open)}`)})`, problem);
      return when(
        `${group('all')} <> ''`,
        assemble(field, counts),
        isTry || pattern.includes('[') ? undefined : otherwise,
      );
    }),
  );
}

function assemble(field: (letter: string) => string | undefined, counts: Map<string, number>): string {
  const number = (letter: string, fallback: number): string =>
    field(letter) ? integerOr(field(letter)!, fallback) : `${fallback}`;
  const year = counts.get('y') === 2 ? `2000 + ${number('y', -30)}` : number('y', 1970);
  const names = `[${MONTHS.map((name) => text(name.slice(0, 3))).join(', ')}]`;
  const month =
    (counts.get('M') ?? 0) > 2 ? `coalesce(list_position(${names}, lower(left(${field('M')}, 3))), 1)` : number('M', 1);
  const afternoon = field('a') ? when(`lower(${field('a')}) = 'pm'`, '12', '0') : '0';
  const checks = [`${number('H', 0)} < 24`, `${number('s', 0)} < 60`];
  let hour = number('H', 0);
  for (const [letter, least, size] of [
    ['h', 1, 12],
    ['K', 0, 12],
    ['k', 1, 24],
  ] as const) {
    if (!field(letter)) continue;
    checks.push(`${number(letter, size * least)} - ${least} BETWEEN 0 AND ${size - 1}`);
    hour = `${number(letter, 0)} % ${size} + ${size === 12 ? afternoon : 0}`;
  }
  if (field('a') && field('H')) checks.push(`${hour} // 12 * 12 = ${afternoon}`);
  let local = `make_timestamp(${year}, ${month}, ${number('d', 1)}, ${hour}, ${number('m', 0)}, ${number('s', 0)})`;
  if (field('D')) {
    const date = `(make_date(${year}, 1, 1) + (${number('D', 1)} - 1))`;
    checks.push(`year(${date}) = ${year}`);
    if (field('M')) checks.push(`month(${date}) = ${month}`);
    if (field('d')) checks.push(`day(${date}) = ${number('d', 1)}`);
    local = `${date} + make_time(${hour}, ${number('m', 0)}, ${number('s', 0)})`;
  }
  if (field('S')) local += ` + to_microseconds(${microsOf(field('S')!)})`;
  const time = `try(${when(checks.join(' AND '), local)})`;
  const zone = ['X', 'x', 'Z', 'V', 'z'].map(field).find((found) => found !== undefined);
  if (!zone) return time;
  const instant = using([time, zone], inZone);
  if (!field('z')) return instant;
  const problem = `error('The zone "' || ${zone} || '" is not supported in a time. Use an offset, or to_utc_timestamp.')`;
  return when(`regexp_matches(${zone}, '^(UTC|GMT|Z)?([+-].*)?$')`, instant, problem);
}
