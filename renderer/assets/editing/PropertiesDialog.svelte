<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import X from '@lucide/svelte/icons/x';
  import { tick, untrack } from 'svelte';
  import { named } from '../../browse/labels.ts';
  import { api, type Answer } from '../../state/api.ts';
  import type { DialogProps } from '../../state/dialogs.svelte.ts';
  import Button from '../../ui/Button.svelte';
  import IconButton from '../../ui/IconButton.svelte';
  import Select from '../../ui/Select.svelte';
  import EditDialog from './EditDialog.svelte';
  import { blankRow, changesFrom, rowOf, takesUnit } from './property-rows.ts';

  let { asset, close }: DialogProps & { asset: Answer<'assets', 'get'> } = $props();

  const TYPES = [
    { value: undefined, label: 'As typed' },
    { value: 'number', label: 'Number' },
    { value: 'text', label: 'Text' },
    { value: 'boolean', label: 'True or false' },
  ] as const;

  let rows = $state(untrack(() => (asset.properties.length > 0 ? asset.properties.map(rowOf) : [blankRow()])));
  let list: HTMLElement;
  const changes = $derived(changesFrom(asset.properties, rows));

  async function addRow(): Promise<void> {
    rows.push(blankRow());
    await tick();
    list.lastElementChild?.querySelector('input')?.focus();
  }
</script>

<EditDialog
  title="Properties of {named(asset).name}"
  description="Scripts can read them as inputs, such as a wet well's area."
  width={680}
  action="Save"
  ready={changes.set.length + changes.remove.length > 0}
  save={(options) => api.assets.setProperties({ id: asset.id, ...changes }, options)}
  {close}
>
  <div class="list scroll" bind:this={list}>
    <div class="line headings small muted" aria-hidden="true">
      <span>Name</span><span>Value</span><span>Unit</span><span>Type</span>
    </div>
    {#each rows as row, index (row)}
      <div class="line" role="group" aria-label={row.name || 'New property'}>
        <input aria-label="Name" spellcheck="false" bind:value={row.name} />
        <input aria-label="Value" spellcheck="false" bind:value={row.text} />
        <input aria-label="Unit" spellcheck="false" disabled={!takesUnit(row)} bind:value={row.unit} />
        <Select label="Type" options={TYPES} bind:value={row.type} />
        <IconButton icon={X} label="Remove" onclick={() => rows.splice(index, 1)} />
      </div>
    {/each}
  </div>
  <div><Button icon={Plus} onclick={addRow}>Add a property</Button></div>
</EditDialog>

<style>
  .list {
    display: grid;
    gap: 4px;
    max-height: 50vh;
    padding: 0 4px 8px 10px;
    border: 1px solid var(--border);
    border-radius: var(--radius);
  }
  .line {
    display: grid;
    grid-template-columns: 1fr 1.3fr 76px 120px var(--control-height);
    gap: 6px;
  }
  .headings {
    position: sticky;
    top: 0;
    z-index: 1;
    padding: 6px 0 2px;
    background: var(--surface);
    font-weight: 500;
  }
</style>
