import { check, printType, type Checked, type Type } from '#lang/inferno/index.ts';

/** When the scripts that are remembered pass this length together, all are dropped. */
const MOST_CHARACTERS = 1_000_000;

const bySource = new Map<string, Map<string, Checked>>();
let characters = 0;

/** One script often serves a whole fleet with inputs of the same types, and every list of parameters plans them all. */
export function checkOnce(source: string, inputs: Map<string, Type>, zone: string): Checked {
  const key = [zone, ...[...inputs].map(([name, type]) => `${name}: ${printType(type)}`)].join('\n');
  const known = bySource.get(source)?.get(key);
  if (known) return known;

  characters += source.length + key.length;
  if (characters > MOST_CHARACTERS) {
    bySource.clear();
    characters = source.length + key.length;
  }
  const checked = check(source, { inputs, freeNamesAreInputs: true, zone });
  bySource.set(source, (bySource.get(source) ?? new Map<string, Checked>()).set(key, checked));
  return checked;
}
