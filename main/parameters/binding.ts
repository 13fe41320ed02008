// Turns what was found for an input into a typed value, in the unit that the script declares for it.

import { WeirError } from '#core/errors.ts';
import { quoted } from '#core/text.ts';
import { conversion, isIdentity, type Conversion } from '#core/units.ts';
import { printType, types, type Type } from '#lang/inferno/index.ts';
import type { StoredSeries } from '#storage/series/stored.ts';
import { checkAs } from './check-as.ts';
import type { Bound, ParameterPlan } from './plans.ts';
import type { Found } from './sources.ts';

const NO_SERIES = { series: [], parameters: [] };

export function bindStored({ id, kind, unit }: StoredSeries, wantedUnit: string | undefined): Bound {
  const { change, ...units } = measure(quoted(id), unit, wantedUnit);
  return {
    type: types.series(kind === 'text' ? types.text : types.double),
    value: { kind: 'stored', id, holds: kind, conversion: change },
    text: withUnits(id, unit, wantedUnit),
    series: [id],
    parameters: [],
    ...units,
  };
}

export function bindVirtual(id: string, plan: ParameterPlan, wantedUnit: string | undefined): Bound {
  const { change, ...units } = measure(quoted(id), plan.unit, wantedUnit);
  if (change && !['double', 'int'].includes(printType(plan.element))) {
    throw new WeirError(
      `${quoted(id)} gives ${printType(plan.element)}, which cannot be converted to ${wantedUnit}. Bind a number.`,
    );
  }
  return {
    type: types.series(change ? types.double : plan.element),
    value: { kind: 'virtual', script: plan.script, conversion: change },
    text: withUnits(id, plan.unit, wantedUnit),
    series: [id],
    parameters: [plan],
    ...units,
  };
}

export function bindList(items: Bound[], wanted: Type, note: string | undefined): Bound {
  const [first] = items;
  const odd = items.find(({ type }) => printType(type) !== printType(first!.type));
  if (odd) {
    const [a, b] = [first!, odd].map(({ series, type }) => `${quoted(series[0]!)} is a ${printType(type)}`);
    throw new WeirError(`${a}, but ${b}. An array holds one type.`);
  }
  const whenEmpty = wanted.kind === 'array' ? wanted : types.array(types.series(types.double));
  return {
    type: first ? types.array(first.type) : whenEmpty,
    value: { kind: 'list', items: items.map(({ value }) => value) },
    text: items.map(({ text }) => text).join('; ') || 'no series',
    series: items.flatMap(({ series }) => series),
    parameters: items.flatMap(({ parameters }) => parameters),
    measures: items.flatMap(({ measures }) => measures),
    unconverted: items.flatMap(({ unconverted }) => unconverted ?? []),
    note,
  };
}

/** Metadata is all text, so a plain number in it is taken as one where the script needs a number. */
export function asWanted(found: Found & { kind: 'property' }, wanted: Type): Found & { kind: 'property' } {
  const { value } = found;
  const isNumber = typeof value === 'string' && /^[+-]?\d{1,15}(\.\d+)?(e[+-]?\d{1,2})?$/i.test(value);
  return isNumber && printType(wanted) === 'double' ? { ...found, value: Number(value) } : found;
}

export function bindProperty(
  { label, value, unit }: Found & { kind: 'property' },
  wantedUnit: string | undefined,
): Bound {
  const text = `${withUnits(String(value), unit, wantedUnit)}, from ${label}`;
  if (typeof value !== 'number') {
    return {
      text,
      ...NO_SERIES,
      type: typeof value === 'string' ? types.text : types.bool,
      value: { kind: 'constant', value },
      measures: [],
    };
  }
  const { change, ...units } = measure(label, unit, wantedUnit);
  return { ...NO_SERIES, ...number(change ? value * change.factor + change.offset : value), text, ...units };
}

export function bindExpression(
  { source: expression, unit }: Found & { kind: 'expression' },
  wanted: Type,
  wantedUnit: string | undefined,
): Bound {
  const id = quoted(`value:${expression}`);
  const { source, type, implicits } = checkAs(expression, wanted);
  if (implicits.size > 0) throw new WeirError(`${id} changes with ?${[...implicits][0]}. Move that into the script.`);
  if (unit !== null) return bindProperty({ kind: 'property', label: id, value: Number(expression), unit }, wantedUnit);

  const { measures } = measure(id, null, wantedUnit);
  return {
    ...NO_SERIES,
    type,
    text: expression,
    value: { kind: 'expression', script: { id, source, inputs: new Map() } },
    measures,
  };
}

function measure(
  label: string,
  unit: string | null,
  wantedUnit: string | undefined,
): { change?: Conversion } & Pick<Bound, 'measures' | 'unconverted'> {
  if (wantedUnit === undefined) return { measures: [], unconverted: unit === null ? [] : [{ label, unit }] };
  const measures = [{ label, hasUnit: unit !== null }];
  if (unit === null) return { measures };
  const change = conversion(unit, wantedUnit);
  if (!change) {
    throw new WeirError(
      `The unit of ${label} is ${quoted(unit)}, which cannot be converted to ${quoted(wantedUnit)}. Correct that unit, or bind something else.`,
    );
  }
  return isIdentity(change) ? { measures } : { change, measures };
}

function withUnits(what: string, unit: string | null, wantedUnit: string | undefined): string {
  if (unit === null) return what;
  return `${what} in ${unit}${wantedUnit === undefined || wantedUnit === unit ? '' : `, converted to ${wantedUnit}`}`;
}

function number(value: number): Pick<Bound, 'type' | 'value'> {
  return { type: types.double, value: { kind: 'constant', value } };
}
