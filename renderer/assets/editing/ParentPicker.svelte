<!-- @component Chooses an asset to put another under. The empty value is the top level. -->
<script lang="ts">
  import { allAssets } from '../../state/catalog.svelte.ts';
  import Field from '../../ui/Field.svelte';
  import Picker from '../../ui/Picker.svelte';
  import { assetChoice } from './asset-choice.ts';

  /** Neither the asset that is `moving` nor any below it is offered. */
  let { value = $bindable(), moving }: { value: string; moving?: string } = $props();

  const options = $derived.by(() => {
    const assets = allAssets.items ?? [];
    // The tree lists each asset before all that is below it, so a subtree ends where a parent from before it returns.
    const start = assets.findIndex(({ id }) => id === moving);
    const earlier = new Set(assets.slice(0, Math.max(0, start)).map(({ id }) => id));
    const end = assets.findIndex(({ parent }, index) => index > start && (parent === null || earlier.has(parent)));
    const offered = start < 0 ? assets : assets.toSpliced(start, (end < 0 ? assets.length : end) - start);
    return [{ value: '', label: 'Top level' }, ...offered.map(assetChoice)];
  });
</script>

<Field label="Under" error={allAssets.error}>
  <Picker label="Under" {options} bind:value />
</Field>
