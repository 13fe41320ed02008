import { labelOf, type Asset, type Hierarchy } from '#storage/model/hierarchy.ts';
import { qualifiedId } from '../assets/ids.ts';
import type { Reading } from './pattern.ts';
import { looseKey } from './tags/words.ts';

type Named = Pick<Reading, 'asset' | 'station'>;

/** An asset that a link needs, and that is not there yet. */
interface NewAsset {
  id: string;
  name: string;
  parent: string | null;
}

/** The asset that a link goes to, and what must be made for it, parents first. */
export interface Target {
  id: string;
  missing: NewAsset[];
}

/** Finds the assets that parts of tags name: by exact id, or also `loosely`, by ids and names in any spelling. */
export class AssetFinder {
  private readonly byLooseId = new Map<string, Asset[]>();
  private readonly byLooseName = new Map<string, Asset[]>();
  /** The first spelling of each new asset, so that `LS07` and `ls7` make one. */
  private readonly spellings = new Map<string, string>();

  constructor(
    private readonly hierarchy: Hierarchy,
    private readonly loosely: boolean,
  ) {
    for (const asset of loosely ? hierarchy.assets : []) {
      file(this.byLooseId, looseKey(asset.externalId), asset);
      file(this.byLooseName, looseKey(labelOf(asset)), asset);
    }
  }

  /** The assets that fit. Several are a question for the user. */
  matches({ asset, station }: Named): Asset[] {
    if (station === undefined) return this.called(asset);
    const stations = this.called(station);
    if (stations.length > 1) return stations;
    const [parent] = stations;
    const qualified = this.hierarchy.lookUp(qualifiedId(parent?.id ?? station, asset));
    if (qualified) return [qualified];

    const children = parent?.children ?? [];
    const exact = children.filter((child) => child.id === asset || child.name === asset);
    if (exact.length > 0 || !this.loosely) return exact;
    const joined = this.byLooseId.get(looseKey(`${station} ${asset}`));
    return joined ?? children.filter((child) => endsIn(child.externalId, asset) || endsIn(labelOf(child), asset));
  }

  /** Where a link for these parts goes. Call it only where `matches` gives one asset at most. */
  target(named: Named): Target {
    const [found] = this.matches(named);
    if (found) return { id: found.id, missing: [] };
    const parent = named.station === undefined ? undefined : this.target({ asset: named.station });
    const name = this.spelling(named.asset, parent?.id);
    const id = parent ? qualifiedId(parent.id, name) : name;
    return { id, missing: [...(parent?.missing ?? []), { id, name, parent: parent?.id ?? null }] };
  }

  private called(text: string): Asset[] {
    const exact = this.hierarchy.lookUp(text);
    if (exact) return [exact];
    const key = looseKey(text);
    return (key && (this.byLooseId.get(key) ?? this.byLooseName.get(key))) || [];
  }

  private spelling(text: string, parent = ''): string {
    if (!this.loosely) return text;
    const key = `${parent}\n${looseKey(text) || text}`;
    if (!this.spellings.has(key)) this.spellings.set(key, text);
    return this.spellings.get(key)!;
  }
}

function file(index: Map<string, Asset[]>, key: string, asset: Asset): void {
  const others = index.get(key);
  if (others) others.push(asset);
  else index.set(key, [asset]);
}

/** Whether the last words of `name` are `text`, as `Mill Creek Pump 2` ends in `P2`. */
function endsIn(name: string, text: string): boolean {
  const key = looseKey(text);
  const wordStarts = name.matchAll(/(?<![\p{L}\p{N}])[\p{L}\p{N}]/gu);
  return [...wordStarts].some(({ index }) => looseKey(name.slice(index)) === key);
}
