import { LIBRARY_RULES } from '../library/rules.ts';
import { Catalog } from '../series/catalog.ts';
import type { Fleet } from './fleet.ts';
import { Measures } from './measures.ts';

/** The measures that the project would have with the pump library attached. Its own parameters come first. */
export async function libraryMeasures(fleet: Fleet): Promise<Measures> {
  const scripts = LIBRARY_RULES.map(({ script: { name, description, source } }, index) => ({
    key: -1 - index,
    name,
    description,
    source,
    version: 1,
    savedAt: 0,
  }));
  const rules = LIBRARY_RULES.map((rule, index) => ({
    ...rule,
    script: scripts[index]!.key,
    inputs: {},
    unit: null,
  }));
  const catalog = await Catalog.read(fleet.sql, { rules, scripts });
  return new Measures(catalog, fleet.zone);
}
