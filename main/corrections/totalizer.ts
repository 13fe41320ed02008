import { conversion } from '#core/units.ts';
import type { Catalog } from '../series/catalog.ts';

/** Whether a stored series is likely one. That bears on what is said of it, never on a figure. */
export function isTotalizer({ stored, links }: Catalog, id: string): boolean {
  const { kind, unit, rollover } = stored.get(id)!;
  if (kind === 'text') return false;
  if (rollover !== null || links.some(({ series, role }) => series === id && role === 'counter')) return true;
  return unit !== null && ['m3', 'kWh', 'h'].some((amount) => conversion(unit, amount));
}
