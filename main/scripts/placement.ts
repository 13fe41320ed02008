// Which script of the project's library an attachment uses, and under what name a new one goes in.

import { WeirError } from '#core/errors.ts';
import { didYouMean, quoted } from '#core/text.ts';
import { PUMP_LIBRARY } from '../library/index.ts';
import type { Catalog } from '../series/catalog.ts';

/**
 * A script of the project or of the pump library, or with `source` one to put in the project. Where that has other
 * text under the name, `shared: 'change'` saves a new version for all who use it; otherwise this one gets a new name.
 */
export interface ScriptChoice {
  name: string;
  source?: string;
  shared?: 'change' | 'keep';
}

interface Chosen extends ScriptChoice {
  source: string;
  description: string;
}

export function scriptFor(catalog: Catalog, choice: ScriptChoice): Chosen {
  if (choice.source !== undefined) return { ...choice, source: choice.source, description: '' };
  const known = [...catalog.scripts.values(), ...PUMP_LIBRARY];
  const found = known.find(({ name }) => name === choice.name);
  if (found) return { name: found.name, source: found.source, description: found.description };
  const hint = didYouMean(
    choice.name,
    known.map(({ name }) => name),
  );
  throw new WeirError(`The library has no script ${quoted(choice.name)}.${hint || ' "weir scripts" lists them.'}`);
}

/** A script that only the `replaced` parameters and rules use is changed in place, and so keeps its history. */
export function placeInLibrary(
  catalog: Catalog,
  chosen: Chosen,
  replaced: readonly unknown[],
): Chosen & { key?: number } {
  const attachments = [...catalog.rules, ...[...catalog.parameters.values()].filter(({ rule }) => !rule)];
  for (let copy = 1; ; copy++) {
    const name = copy === 1 ? chosen.name : `${chosen.name} ${copy}`;
    const existing = catalog.scriptNamed(name);
    if (!existing) return { ...chosen, name };
    const users = attachments.filter(({ script }) => script === existing.key);
    const isOursAlone = users.length > 0 && users.every((user) => replaced.includes(user));
    if (existing.source === chosen.source || isOursAlone || chosen.shared === 'change') {
      return { ...existing, source: chosen.source };
    }
  }
}
