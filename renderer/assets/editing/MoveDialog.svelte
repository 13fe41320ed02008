<script lang="ts">
  import { untrack } from 'svelte';
  import type { AssetTarget } from '../../shell/feature.ts';
  import { api } from '../../state/api.ts';
  import type { DialogProps } from '../../state/dialogs.svelte.ts';
  import EditDialog from './EditDialog.svelte';
  import ParentPicker from './ParentPicker.svelte';

  let { asset, under, close }: DialogProps & { asset: AssetTarget; under: string } = $props();

  let parent = $state(untrack(() => under));
</script>

<EditDialog
  title="Move {asset.name}"
  description="The assets below it move with it."
  action="Move"
  save={(options) => api.assets.move({ id: asset.id, parent: parent || null }, options)}
  {close}
>
  <ParentPicker moving={asset.id} bind:value={parent} />
</EditDialog>
