import { refuse } from '../errors.ts';
import {
  BIGINT,
  DOUBLE,
  INT,
  MAX_PRECISION,
  STRING,
  decimal,
  duckType,
  isIntegral,
  type DecimalType,
} from '../types.ts';
import { arithmetic, negate } from '../values/arithmetic.ts';
import { cast } from '../values/casts.ts';
import { boundedDecimal } from '../values/coercion.ts';
import { widest } from '../values/decimals.ts';
import { castSql, constantNumber, of, ofExactly, sharing, using, when, type Value } from '../values/value.ts';
import { plain, typed } from './declare.ts';

/** A decimal rounded to `places`, with halves going away from zero or to the even neighbour. */
function roundDecimal(sql: string, scale: number, places: number, toEven: boolean): string {
  if (places >= scale) return sql;
  if (!toEven) return `round(${sql}, ${places})`;
  return using([sql], (number) => {
    const digits = `CAST(replace(CAST(abs(${number}) AS VARCHAR), '.', '') AS HUGEINT)`;
    const unit = 10n ** BigInt(scale - places);
    return when(
      `${digits} % CAST('${2n * unit}' AS HUGEINT) = CAST('${unit / 2n}' AS HUGEINT)`,
      `trunc(${number}, ${places})`,
      `round(${number}, ${places})`,
    );
  });
}

/** Spark rounds a double by its shortest digits, so 1.005 goes up although the double is a little less. */
function round(value: Value, places: number, toEven: boolean): Value {
  const { sql, type } = value;
  if (Math.abs(places) > 18) refuse('Rounding to more than 18 places is not supported.');
  if (isIntegral(type)) return places >= 0 ? value : ofExactly(type, roundDecimal(widest(sql, 0), 0, places, toEven));
  if (type.kind === 'decimal') {
    const [scale, whole] = [
      Math.max(0, Math.min(type.scale, places)),
      Math.max(type.precision - type.scale, -places) + 1,
    ];
    return ofExactly(
      boundedDecimal(whole + scale, scale),
      roundDecimal(widest(sql, type.scale), type.scale, places, toEven),
    );
  }
  // A double that could round to anything but zero has no digit beyond these.
  const scale = Math.max(0, places + 18);
  const exact = `TRY_CAST(CAST(CAST(${sql} AS DOUBLE) AS VARCHAR) AS ${duckType(decimal(MAX_PRECISION, scale))})`;
  return of(
    type,
    `coalesce(${castSql(`CAST(${roundDecimal(exact, scale, places, toEven)} AS VARCHAR)`, type)}, ${sql})`,
  );
}

function toWhole(value: Value, direction: string): Value {
  if (value.type.kind !== 'decimal') {
    return isIntegral(value.type) ? cast(value, BIGINT) : cast(of(value.type, `${direction}(${value.sql})`), BIGINT);
  }
  const { precision, scale }: DecimalType = value.type;
  return scale === 0
    ? value
    : ofExactly(boundedDecimal(precision - scale + 1, 0), `${direction}(${widest(value.sql, scale)})`);
}

const positive = (x: string, sql: string): string => when(`${x} > 0`, sql);
const sameInDuckDb = (name: string): ReturnType<typeof plain> =>
  plain(name, 'x: double', DOUBLE, (x) => `${name}(${x})`);

export const NUMBERS = [
  typed('abs', 'x: number', ([x]) => of(x.type, `abs(${x.sql})`)),
  typed('negative', 'x', ([x]) => negate(x)),
  typed('positive', 'x: number', ([x]) => x),
  plain('sign signum', 'x: double', DOUBLE, (x) => when(`isnan(${x})`, x, `sign(${x})`)),
  typed('round bround', 'x: number, places?: int', ([x, places], { name }) =>
    round(x, places ? constantNumber(places, 'number of places') : 0, name === 'bround'),
  ),
  typed('floor', 'x: number', ([x]) => toWhole(x, 'floor')),
  typed('ceil ceiling', 'x: number', ([x]) => toWhole(x, 'ceil')),
  typed('rint', 'x: double', ([x]) => round(x, 0, true)),
  typed('mod', 'a, b', ([a, b]) => arithmetic('%', a, b)),
  typed('pmod', 'a: number, b: number', ([a, b]) =>
    sharing([arithmetic('%', a, b)], (rest) => {
      const lifted = cast(arithmetic('%', arithmetic('+', rest, b), b), rest.type);
      return of(rest.type, when(`${rest.sql} < 0`, lifted.sql, rest.sql));
    }),
  ),
  typed('try_divide', 'a, b', ([a, b]) => arithmetic('/', a, b)),
  typed('try_add try_subtract try_multiply', 'a, b', ([a, b], { name }) => {
    const { type, sql } = arithmetic({ try_add: '+', try_subtract: '-' }[name] ?? '*', a, b);
    return of(type, `try(${sql})`);
  }),
  plain('pow power', 'base: double, exponent: double', DOUBLE, (base, exponent) => `pow(${base}, ${exponent})`),
  plain('ln', 'x: double', DOUBLE, (x) => positive(x, `ln(${x})`)),
  plain('log', 'base?: double, x: double', DOUBLE, (a, b) =>
    b ? positive(a, positive(b, `ln(${b}) / ln(${a})`)) : positive(a, `ln(${a})`),
  ),
  plain('log10', 'x: double', DOUBLE, (x) => positive(x, `log10(${x})`)),
  plain('log2', 'x: double', DOUBLE, (x) => positive(x, `ln(${x}) / ln(2)`)),
  ...'sqrt cbrt exp sin cos tan asin acos atan sinh cosh tanh degrees radians'.split(' ').map(sameInDuckDb),
  plain('atan2', 'y: double, x: double', DOUBLE, (y, x) => `atan2(${y}, ${x})`),
  plain('hypot', 'a: double, b: double', DOUBLE, (a, b) => `sqrt(${a} * ${a} + ${b} * ${b})`),
  plain('pi', '', DOUBLE, () => 'pi()'),
  plain('e', '', DOUBLE, () => 'exp(1)'),
  plain('rand random', '', DOUBLE, () => 'random()'),
  plain('monotonically_increasing_id', '', BIGINT, () => 'row_number() OVER () - 1'),
  plain('bit_count', 'x: bigint', INT, (x) => `bit_count(${x})`),
  plain(
    'bit_get getbit',
    'x: bigint, position: int',
    { kind: 'tinyint' },
    (x, position) => `(${x} >> ${position}) & 1`,
  ),
  typed('shiftleft shiftright', 'x: number, bits: int', ([x, bits], { name }) => {
    const [number, width] = x.type.kind === 'bigint' ? [x, 64] : [cast(x, INT), 32];
    const count = `(${bits.sql} & ${width - 1})`;
    return ofExactly(
      number.type,
      name === 'shiftright' ? `${number.sql} >> ${count}` : `${number.sql} * (CAST(1 AS HUGEINT) << ${count})`,
    );
  }),
  typed('format_number', 'x: number, places: int', ([x, places]) => {
    const count = constantNumber(places, 'number of places');
    if (count < 0 || count > 18) refuse('format_number takes 0 to 18 places.');
    const scale = x.type.kind === 'decimal' ? x.type.scale : 0;
    const isExact = x.type.kind === 'decimal' || isIntegral(x.type);
    const magnitude = isExact
      ? `CAST(${widest(roundDecimal(widest(`abs(${x.sql})`, scale), scale, count, true), count)} AS VARCHAR)`
      : `printf('%.${count}f', abs(${cast(x, DOUBLE).sql}))`;
    const grouped = using(
      [magnitude],
      (digits) =>
        String.raw`format('{:,}', CAST(regexp_extract(${digits}, '^[^.]*') AS HUGEINT)) || regexp_extract(${digits}, '\..*')`,
    );
    return of(STRING, `(${when(`${x.sql} < 0`, "'-'", "''")} || ${grouped})`);
  }),
];
