// One fault shows in many ways. This makes one group of them.

import type { Asset } from '#storage/model/hierarchy.ts';
import { siteOf } from '../fleet/measures.ts';
import { overlap } from '../fleet/periods.ts';
import { KINDS, type KindName } from './kinds.ts';
import type { Sign } from './signs.ts';

/** A sign is put down to a cause that was there for so much of its time. */
const LEAST_OVERLAP = 0.5;
/** Their cause lies in the well, so they are the station's where more than one pump has them. */
const OF_THE_WELL: KindName[] = ['short-cycling'];
/** They are one pump's own, and another pump's fault does not explain them. */
const OF_ONE_PUMP: KindName[] = ['design-flow'];

export interface Group {
  asset: Asset;
  cause: Sign;
  others: Sign[];
}

export function groupSigns(signs: readonly Sign[]): Group[] {
  const kinds = Object.keys(KINDS);
  const ordered = signs.toSorted(
    (a, b) =>
      kinds.indexOf(a.kind) - kinds.indexOf(b.kind) ||
      Number(a.parameter > b.parameter) - Number(a.parameter < b.parameter) ||
      b.size - a.size,
  );
  const groups: Group[] = [];
  for (const sign of ordered) {
    const group = groups.find(({ cause }) => siteOf(cause.asset) === siteOf(sign.asset) && belongsTo(sign, cause));
    if (!group) {
      groups.push({ asset: sign.asset, cause: sign, others: [] });
      continue;
    }
    group.others.push(sign);
    if (sign.kind === group.cause.kind && sign.asset !== group.cause.asset) group.asset = siteOf(sign.asset);
  }
  return groups;
}

function belongsTo(sign: Sign, cause: Sign): boolean {
  if (sign.kind === cause.kind) return OF_THE_WELL.includes(sign.kind);
  const explained: string[] = KINDS[cause.kind].explains;
  if (sign.standsAlone || !explained.includes(sign.kind)) return false;
  const isOtherPump = cause.asset !== sign.asset && cause.asset !== siteOf(cause.asset);
  if (OF_ONE_PUMP.includes(sign.kind) && isOtherPump && !OF_THE_WELL.includes(cause.kind)) return false;
  const shared = sign.spells.flatMap((spell) => cause.spells.map((other) => overlap(spell, other)));
  const length = sign.spells.reduce((sum, { from, to }) => sum + to - from, 0);
  return shared.reduce((sum, part) => sum + part, 0) >= LEAST_OVERLAP * length;
}
