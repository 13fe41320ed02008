// The pump library's estimates from runtime, which a correction can ask for as `lib:NAME`.

import { WeirError } from '#core/errors.ts';
import { listed, quoted } from '#core/text.ts';
import type { Zone } from '#core/time/zone.ts';
import type { ProposedCorrection } from '#storage/corrections/corrections.ts';
import type { Sql } from '#storage/database/sql.ts';
import { parameterId } from '#storage/scripts/parameters.ts';
import { attach } from '../parameters/attach.ts';
import { Catalog } from '../series/catalog.ts';

/** The better one first. `needs` are the library's parameters that it reads. */
export const ESTIMATES = [
  { source: 'lib:DrawDownVolume', script: 'DrawDownVolume', needs: ['PumpRate'], about: 'draw-down rate × runtime' },
  { source: 'lib:NameplateVolume', script: 'NameplateVolume', needs: [], about: 'design flow × runtime' },
];

export function asksForEstimate({ action }: Pick<ProposedCorrection, 'action'>): boolean {
  return action.kind === 'use' && action.source.startsWith('lib:');
}

/** The same correction with a series as its source. An estimate is attached to the pump first, unless it has it. */
export async function withEstimate<Proposal extends Pick<ProposedCorrection, 'series' | 'action'>>(
  sql: Sql,
  zone: Zone,
  proposal: Proposal,
): Promise<Proposal> {
  const { series, action } = proposal;
  if (action.kind !== 'use' || !asksForEstimate(proposal)) return proposal;
  const catalog = await Catalog.read(sql);
  if (catalog.has(action.source) || !catalog.stored.has(series)) return proposal;
  const estimate = ESTIMATES.find(({ source }) => source === action.source);
  if (!estimate) {
    const names = listed(ESTIMATES.map(({ source }) => source));
    throw new WeirError(`${quoted(action.source)} is no estimate of the library. Those are ${names}.`);
  }
  const linked = new Set(catalog.links.filter((link) => link.series === series).map(({ asset }) => asset));
  const pumps = [...linked].map((key) => catalog.hierarchy.withKey(key)!);
  const [pump, other] = pumps.filter((asset) => catalog.seriesInRole(asset, 'run') !== undefined);
  if (!pump || other) {
    throw new WeirError(
      `An estimate from runtime needs ${quoted(series)} to be linked to one pump that has a "run". Link it, or attach an estimate yourself and use that.`,
    );
  }
  for (const name of [...estimate.needs, estimate.script]) {
    if (catalog.seriesInRole(pump, name) !== undefined) continue;
    await attach(sql, zone, { name, asset: pump.id, script: { name }, inputs: {}, replaces: null });
  }
  const source = catalog.seriesInRole(pump, estimate.script) ?? parameterId(pump, estimate.script);
  return { ...proposal, action: { kind: 'use', source } };
}
