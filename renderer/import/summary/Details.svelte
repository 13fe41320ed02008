<script lang="ts">
  import { session } from '../../state/session.svelte.ts';
  import Tabs from '../../ui/Tabs.svelte';
  import Grid from '../Grid.svelte';
  import type { Summary } from '../types.ts';
  import { listsOf } from './lists.ts';

  let { summary }: { summary: Summary } = $props();
  let wanted = $state<string>();

  const lists = $derived(listsOf(summary, session.zone));
  const list = $derived(lists.find(({ label }) => label === wanted) ?? lists[0]!);
</script>

<div class="toolbar">
  <Tabs
    label="Details"
    tabs={lists.map(({ label, count }) => ({ value: label, label, count }))}
    bind:value={() => list.label, (next) => (wanted = next)}
  />
  <span class="grow"></span>
  {#if list.isCut}<span class="small muted">Only the first are listed.</span>{/if}
</div>
<div class="grow">
  {#key list.label}<Grid label={list.label} columns={list.columns} items={list.rows} cells={(row) => row} />{/key}
</div>
