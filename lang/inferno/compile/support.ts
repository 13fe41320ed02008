// What generated code calls, beside the prelude.
import { code } from '../../diagnostics.ts';
import { joinTexts } from '../prelude/text.ts';
import { Fault } from '../runtime/errors.ts';
import type { Runtime } from '../runtime/runtime.ts';
import { showValue } from '../runtime/show.ts';
import type { Value } from '../runtime/values.ts';
import type { Columns, Series } from '../series/series.ts';
import { baseName, type Type } from '../types/type.ts';

export function columnsBetween(series: Series, from: number, to: number, runtime: Runtime): Columns {
  return series.columnsBetween(from, to, runtime);
}

export function failAssertion(condition: string): never {
  throw new Fault(`The assertion ${code(condition)} does not hold.`);
}

export function failUnbound(name: string): never {
  const cause =
    name === 'until' ? 'this evaluation is not for a period' : `it is read outside every ${code(`let ?${name}`)}`;
  throw new Fault(`${code(`?${name}`)} has no value, because ${cause}.`);
}

export function interpolate(values: Value[], types: Type[], runtime: Runtime): string {
  const { meter } = runtime;
  const texts = values.map((value, index) => {
    if (baseName(types[index]!) === 'text') return value as string;
    const text = showValue(value, types[index]!, { maxLength: meter.limits.textLength + 1 });
    meter.newText(text.length);
    meter.work(text.length);
    return text;
  });
  return joinTexts(texts, '', runtime);
}
