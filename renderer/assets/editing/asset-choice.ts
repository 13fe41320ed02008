import { named } from '../../browse/labels.ts';
import type { TreeAsset } from '../../state/catalog.svelte.ts';
import type { Choice } from '../../ui/choice.ts';

/** An asset in a `Picker`, where it is found by name and by id. */
export function assetChoice(asset: TreeAsset): Choice {
  const { id, name } = named(asset);
  return { value: id, label: name, detail: name === id ? undefined : id };
}
