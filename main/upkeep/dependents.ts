import { listed, quoted } from '#core/text.ts';
import type { Sql } from '#storage/database/sql.ts';
import { findReferences } from '#storage/upkeep/references.ts';
import { planAll } from '../parameters/dependents.ts';
import type { Catalog } from '../series/catalog.ts';

/** What depends on some series, leaving out what is about those series alone. */
export interface Dependents {
  /** The virtual parameters that read them, also through others. */
  parameters: string[];
  /** The corrections of other series that are filled from them, or from those parameters. */
  fills: { correctionId: number; series: string }[];
  /** All else that names them, in words. */
  references: string[];
}

export async function dependentsOf(sql: Sql, catalog: Catalog, ids: readonly string[]): Promise<Dependents> {
  const own = new Set(ids);
  const parameters = [...(await planAll(catalog))]
    .filter(([id, plan]) => {
      // One that does not work now has no plan, but may still name them.
      const reads = typeof plan === 'string' ? Object.values(catalog.findParameter(id).inputs) : [...plan.reads];
      return !own.has(id) && reads.some((read) => own.has(read));
    })
    .map(([id]) => id);
  const read = new Set([...ids, ...parameters]);
  const fills = catalog.corrections
    .filter(({ series, action }) => !own.has(series) && action.kind === 'use' && read.has(action.source))
    .map(({ id, series }) => ({ correctionId: id, series }));
  const references: string[] = [];
  for (const id of ids) {
    for (const { table, text } of await findReferences(sql, id)) {
      const isListed = table.startsWith('parameter') || text.startsWith('the source of');
      if (!isListed) references.push(ids.length > 1 ? `${text} (${id})` : text);
    }
  }
  return { parameters, fills, references };
}

/** Those that read the series, or nothing if none does. */
export function describeReaders({ parameters, fills }: Dependents): string {
  const corrections = fills.map(({ correctionId, series }) => `correction ${correctionId} of ${quoted(series)}`);
  return listed([...corrections, ...parameters.map(quoted)], 30);
}
