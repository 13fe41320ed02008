// How a column's figures are made, in words.

import { listed } from '#core/text.ts';
import type { Script } from '#storage/scripts/scripts.ts';
import type { Measure } from '../fleet/measures.ts';
import { PUMP_LIBRARY } from '../library/index.ts';

const VOLUME_METHODS = new Map([
  ['MeteredVolume', 'flow meter'],
  ['Total', 'totalizer'],
  ['DrawDownVolume', 'draw-down'],
  ['NameplateVolume', 'nameplate'],
]);
/** In place of the method of a total that lacks a pump. */
export const SOME_PUMPS = 'not all pumps';
const ADDITIVE = ['RuntimeHours', 'Starts', 'Volume', 'StationVolume', 'UnknownHours'];

function scriptOf({ catalog, series }: Measure): Script | undefined {
  const parameter = catalog.parameters.get(series);
  return parameter && catalog.scriptOf(parameter);
}

function isLibraryScript({ name, source }: Script): boolean {
  return PUMP_LIBRARY.some((script) => script.name === name && script.source === source);
}

export function isAdditive(measure: Measure): boolean {
  if (measure.kind !== 'period') return false;
  const { name } = scriptOf(measure)!;
  return ADDITIVE.includes(measure.name) || ADDITIVE.includes(name) || VOLUME_METHODS.has(name);
}

/** For a column's heading. Null where its name says it all. */
export function methodWord(measure: Measure): string | null {
  if (measure.kind !== 'period') return measure.kind === 'stored' ? 'mean' : 'at start';
  const script = scriptOf(measure)!;
  const method = isLibraryScript(script) ? VOLUME_METHODS.get(script.name) : undefined;
  return method ?? (measure.name === 'Volume' ? 'own script' : null);
}

/** Such as "Volume from a totalizer. Script Total, version 1." */
export function describeMeasure(measure: Measure): string {
  const script = scriptOf(measure);
  if (!script) return 'The time-weighted mean over the known time.';
  const moment = measure.kind === 'moment' ? ' It describes no period, and is read at the start of each row.' : '';
  return describeScript(script) + moment;
}

export function describeScript({ name, version, description }: Script): string {
  return `${description.trim().replace(/(?<=[^.])$/, '.')} Script ${name}, version ${version}.`.trim();
}

export function describeInputs(measures: readonly Measure[]): string {
  const reads = [...new Set(measures.flatMap((measure) => measure.reads))];
  return reads.length > 0 ? ` From ${listed(reads, 8)}.` : '';
}
