import type { Tree } from '@lezer/common';
import { check, printType, readHeader, type Checked, type Header, type Type } from '#lang/inferno/index.ts';

/** When the scripts that are remembered pass this length together, all are dropped. */
const MOST_CHARACTERS = 1_000_000;

interface Known {
  header: Header;
  tree?: Tree;
  byInputs: Map<string, Checked>;
}

const bySource = new Map<string, Known>();
let characters = 0;

/** One script often serves a whole fleet with inputs of the same types, and every list of parameters plans them all. */
export function checkOnce(source: string, inputs: Map<string, Type>, zone: string): Checked {
  const key = [zone, ...[...inputs].map(([name, type]) => `${name}: ${printType(type)}`)].join('\n');
  const known = knownOf(source);
  let checked = known.byInputs.get(key);
  if (!checked) {
    characters += source.length + key.length;
    checked = check(source, { inputs, freeNamesAreInputs: true, zone, tree: known.tree });
    known.tree = checked.tree;
    known.byInputs.set(key, checked);
  }
  return checked;
}

export function headerOnce(source: string): Header {
  return knownOf(source).header;
}

function knownOf(source: string): Known {
  if (characters > MOST_CHARACTERS) {
    bySource.clear();
    characters = 0;
  }
  if (!bySource.has(source)) bySource.set(source, { header: readHeader(source), byInputs: new Map() });
  return bySource.get(source)!;
}
