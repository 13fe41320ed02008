<script lang="ts">
  import { named } from '../../browse/labels.ts';
  import { allAssets } from '../../state/catalog.svelte.ts';
  import Picker from '../../ui/Picker.svelte';

  let { value, label, onchange }: { value: string | null; label: string; onchange: (asset: string | null) => void } =
    $props();

  const options = $derived([
    { value: '', label: 'No asset' },
    ...(allAssets.items ?? []).map((asset) => {
      const { id, name } = named(asset);
      const parent = asset.parent === null ? undefined : allAssets.byId.get(asset.parent);
      return {
        value: id,
        label: name,
        detail: [parent && named(parent).name, id !== name && id].filter(Boolean).join(' · '),
      };
    }),
  ]);
</script>

<Picker {label} {options} bind:value={() => value ?? '', (id) => onchange(id || null)} />
