<script lang="ts">
  import { untrack } from 'svelte';
  import { quoted } from '#core/text.ts';
  import type { AssetTarget } from '../../shell/feature.ts';
  import { api } from '../../state/api.ts';
  import type { DialogProps } from '../../state/dialogs.svelte.ts';
  import Field from '../../ui/Field.svelte';
  import EditDialog from './EditDialog.svelte';

  let { asset, close }: DialogProps & { asset: AssetTarget } = $props();

  let name = $state(untrack(() => asset.name));
</script>

<EditDialog
  title="Rename {asset.name}"
  action="Rename"
  save={(options) => api.assets.rename({ id: asset.id, name }, options)}
  {close}
>
  <Field label="Name" hint="Its id stays {quoted(asset.id)}, so its links and virtual parameters are not affected.">
    <input placeholder={asset.id} spellcheck="false" bind:value={name} />
  </Field>
</EditDialog>
