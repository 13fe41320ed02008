// Which script of the pump library goes to which asset, under what name.

import { readHeader } from '#lang/inferno/index.ts';
import type { Sql } from '#storage/database/sql.ts';
import { readRules, writeRule, type Rule } from '#storage/scripts/parameters.ts';
import { readScripts, writeScript } from '#storage/scripts/scripts.ts';
import { PUMP_LIBRARY, type LibraryScript } from './index.ts';

/** Keeps a station's own meters from being taken for a pump's. */
const NO_STATION = '!children:run | children:flow | children:amps | children:counter';
export const FIXED_SPEED = '!role:speed | prop:vfd | prop:variableSpeed';

export interface LibraryRule extends Required<Pick<Rule, 'name' | 'having' | 'needs'>> {
  script: LibraryScript;
}

function rule(scriptName: string, having: string, { name = scriptName, also = [] as string[] } = {}): LibraryRule {
  const script = PUMP_LIBRARY.find((other) => other.name === scriptName)!;
  const sources = [...readHeader(script.source).inputs.values()].map(({ source }) => source!);
  // A default value is always there, and a list of siblings may be empty.
  const inputs = sources.filter((source) => !/value:|siblings:/.test(source));
  return { name, having, script, needs: [...also, ...inputs] };
}

/** A parameter comes after those that it reads. Of the rules for one name, the last that fits an asset holds. */
export const LIBRARY_RULES: readonly LibraryRule[] = [
  rule('Running', 'amps', { name: 'run', also: [NO_STATION] }),
  rule('Running', 'flow', { name: 'run', also: [NO_STATION] }),
  rule('RuntimeHours', 'run'),
  rule('RuntimePercent', 'run'),
  rule('Starts', 'run'),
  rule('MaxStartsPerHour', 'run'),
  rule('ShortCycles', 'run'),
  rule('LongestRun', 'run'),
  rule('UnknownHours', 'run'),
  rule('RuntimeImbalance', 'children:run'),
  rule('CapacityHours', 'children:run'),
  rule('Inflow', 'children:run'),
  rule('StuckLevelHours', 'children:run'),
  rule('PumpRate', 'run', { also: [FIXED_SPEED] }),
  rule('RefillRatio', 'run'),
  rule('NameplateVolume', 'run', { name: 'Volume', also: [FIXED_SPEED] }),
  rule('DrawDownVolume', 'PumpRate', { name: 'Volume' }),
  rule('Total', 'counter', { name: 'Volume', also: [NO_STATION] }),
  rule('MeteredVolume', 'flow', { name: 'Volume', also: [NO_STATION] }),
  rule('StationVolume', 'children:Volume'),
  rule('MeterRatio', 'PumpRate', { also: ['role:flow | role:counter'] }),
  rule('PercentOfDesignFlow', 'run'),
  rule('TimeToOverflow', 'Inflow'),
  rule('WetWeatherRatio', 'Inflow'),
  rule('SpecificEnergy', 'Volume'),
];

/**
 * Gives the project the library's rules, and the scripts that it lacks. A name that the user has attached by role is
 * left as it is, and so is a script of the project that has a library script's name.
 */
export async function writeLibraryRules(sql: Sql): Promise<void> {
  const scripts = new Map((await readScripts(sql)).map(({ name, key }) => [name, key]));
  const existing = await readRules(sql);
  for (const name of new Set(LIBRARY_RULES.map((wanted) => wanted.name))) {
    const wanted = LIBRARY_RULES.filter((other) => other.name === name);
    const present = existing.filter((other) => other.name === name);
    const isOurs = (other: Rule): boolean =>
      wanted.some(({ having, script }) => other.having === having && other.script === scripts.get(script.name));
    if (present.length === wanted.length || !present.every(isOurs)) continue;

    // All of them anew, since their order says which method holds.
    for (const { having, needs, script } of wanted) {
      const { description, source } = script;
      if (!scripts.has(script.name)) {
        scripts.set(script.name, await writeScript(sql, { name: script.name, description, source }));
      }
      const kept = present.find((other) => other.having === having);
      await writeRule(sql, kept ?? { name, having, needs, script: scripts.get(script.name)!, inputs: {}, unit: null });
    }
  }
}
