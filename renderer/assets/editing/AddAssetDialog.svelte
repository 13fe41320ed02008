<script lang="ts">
  import { untrack } from 'svelte';
  import { api } from '../../state/api.ts';
  import type { DialogProps } from '../../state/dialogs.svelte.ts';
  import Field from '../../ui/Field.svelte';
  import EditDialog from './EditDialog.svelte';
  import ParentPicker from './ParentPicker.svelte';

  let { under = '', onadded, close }: DialogProps & { under?: string; onadded: (id: string) => void } = $props();

  let id = $state('');
  let name = $state('');
  let parent = $state(untrack(() => under));
</script>

<EditDialog
  title="Add an asset"
  action="Add"
  ready={id.trim() !== ''}
  save={(options) => api.assets.add({ id, name, parent }, options)}
  onsaved={(added) => onadded(added.id)}
  {close}
>
  <Field label="Id" hint="Unique in the project. Tables, commands and virtual parameters use it, so it never changes.">
    <input placeholder="LS07" spellcheck="false" bind:value={id} />
  </Field>
  <Field label="Name"><input placeholder={id.trim() || 'Mill Creek'} spellcheck="false" bind:value={name} /></Field>
  <ParentPicker bind:value={parent} />
</EditDialog>
