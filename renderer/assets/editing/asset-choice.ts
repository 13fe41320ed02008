import { named } from '../../browse/labels.ts';
import type { TreeAsset } from '../../state/catalog.svelte.ts';
import type { Choice } from '../../ui/choice.ts';

/** An asset in a `Picker`, with its id too, as many pumps are called "P1". */
export function assetChoice(asset: TreeAsset): Choice {
  const { id, name } = named(asset);
  return { value: id, label: name === id ? id : `${name} (${id})` };
}
