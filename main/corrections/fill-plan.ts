// How one series can stand in for another. It goes by their kinds and units alone, so a link never changes a figure.

import { WeirError } from '#core/errors.ts';
import { quoted } from '#core/text.ts';
import { conversion, timesSeconds, type Conversion } from '#core/units.ts';
import type { StoredSeries } from '#storage/series/stored.ts';
import type { ParameterPlan } from '../parameters/plans.ts';

export interface FillPlan {
  source: string;
  /** Undefined for a stored source. */
  parameter: ParameterPlan | undefined;
  /**
   * `values` puts the source's values in place. The others fill a totalizer with a rate or with each period's amount,
   * added up, or fill a rate with each hour's amount, spread over that hour.
   */
  method: 'values' | 'add-up-rate' | 'add-up-periods' | 'spread-periods';
  /** To the series' unit: of a value, an amount, a rate times seconds, or an amount over seconds. */
  conversion: Conversion;
  warnings: string[];
}

const AS_IT_IS: Conversion = { factor: 1, offset: 0 };
/** What adds up over time. */
const AMOUNTS = ['m3', 'kWh', 'h', 'kg'];

export function planFill(target: StoredSeries, from: StoredSeries | ParameterPlan): FillPlan {
  const parameter = 'script' in from ? from : undefined;
  const source = 'script' in from ? from.script.id : from.id;
  const [own, other] = [quoted(target.id), quoted(source)];
  const isText = ('script' in from ? from.format : from.kind) === 'text';
  if (isText !== (target.kind === 'text')) {
    const [a, b] = isText ? ['text', 'numbers'] : ['numbers', 'text'];
    throw new WeirError(`${other} holds ${a}, but ${own} holds ${b}. Use a series of ${b}.`);
  }
  const plan = (method: FillPlan['method'], change: Conversion, ...warnings: string[]): FillPlan => ({
    source,
    parameter,
    method,
    conversion: change,
    warnings,
  });
  const isPeriod = parameter?.isPeriod === true;
  const notAnAmount = (): WeirError =>
    new WeirError(
      `${other} is a period parameter, so it can only fill a totalizer or a rate with the amount of each period, such as a volume. Give both series such units, or use a parameter that has a value at each moment.`,
    );

  const [wanted, given] = isText ? [null, null] : [target.unit, from.unit];
  if (wanted === null && given !== null && parameter) {
    throw new WeirError(
      `${other} is in ${given}, but ${own} has no unit to convert it to. Give it one with "weir set".`,
    );
  }
  if (wanted === null || given === null) {
    if (isPeriod && (isText || (wanted !== null && !isAmount(wanted)))) throw notAnAmount();
    const warnings = [];
    if (wanted !== given) {
      warnings.push(`${wanted === null ? own : other} has no unit, so the numbers of ${other} are taken as they are.`);
    }
    if (isPeriod && wanted === null) warnings.push(`${own} has no unit, and is taken to be a totalizer.`);
    return plan(isPeriod ? 'add-up-periods' : 'values', AS_IT_IS, ...warnings);
  }

  const direct = conversion(given, wanted);
  if (isPeriod) {
    if (direct && isAmount(wanted)) return plan('add-up-periods', direct);
    const perSecond = amountOf(wanted, given);
    if (!perSecond) throw notAnAmount();
    return plan('spread-periods', { factor: 1 / perSecond, offset: 0 });
  }
  if (direct) return plan('values', direct);
  const perSecond = amountOf(given, wanted);
  if (perSecond) return plan('add-up-rate', { factor: perSecond, offset: 0 });
  throw new WeirError(
    `${other} is in ${given}, which cannot be converted to the ${wanted} of ${own}. Correct a unit with "weir set", or use another series.`,
  );
}

/** In a sentence, for whoever accepts the correction or checks it later. */
export function describeMethod({ method, source }: FillPlan): string {
  const other = quoted(source);
  return {
    values: `The values of ${other} stand in the span.`,
    'add-up-rate': `${other} is added up over time, from the totalizer's reading at the start of the span.`,
    'add-up-periods': `Each day's amount of ${other} is added up, hour by hour, from the totalizer's reading at the start of the span.`,
    'spread-periods': `Each hour has the mean rate that gives that hour's amount of ${other}.`,
  }[method];
}

function isAmount(unit: string): boolean {
  return AMOUNTS.some((amount) => conversion(unit, amount));
}

/** What a rate of 1 comes to in a second, if that is an amount in `unit`. */
function amountOf(rate: string, unit: string): number | undefined {
  const product = timesSeconds(rate);
  const change = conversion(product.unit, unit);
  return change && product.factor * change.factor;
}
