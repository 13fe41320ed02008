<!-- @component The parameters that a change affects, with the reason for each that it would break. -->
<script lang="ts">
  import CircleAlert from '@lucide/svelte/icons/circle-alert';
  import SquareFunction from '@lucide/svelte/icons/square-function';
  import { counted } from '#core/text.ts';
  import Prose from '../editor/Prose.svelte';
  import type { Answer } from '../state/api.ts';
  import Notice from '../ui/Notice.svelte';

  let { impact }: { impact: Answer<'scripts', 'impact'> } = $props();

  const { affected, broken } = $derived(impact);
  const working = $derived(affected.filter((id) => !broken.some((other) => other.id === id)));
</script>

{#if broken.length > 0}
  <Notice text="This cannot be saved, as it would break {counted(broken.length, 'virtual parameter')}." />
{:else if affected.length > 0}
  <p>The values of {counted(affected.length, 'virtual parameter')} may change, over all of their history:</p>
{:else}
  <p class="muted">No other virtual parameter is affected.</p>
{/if}
{#if broken.length + working.length > 0}
  <ul class="scroll" aria-label="Affected parameters">
    {#each broken as { id, problem } (id)}
      <li class="broken">
        <span class="row"><CircleAlert size={14} /> <span class="truncate">{id}</span></span>
        <p class="small muted"><Prose text={problem} /></p>
      </li>
    {/each}
    {#each working as id (id)}
      <li class="row">
        <SquareFunction size={14} strokeWidth={1.8} class="faint" /> <span class="truncate">{id}</span>
      </li>
    {/each}
  </ul>
{/if}

<style>
  ul {
    max-height: 260px;
    padding: 4px 10px;
    border: 1px solid var(--border);
    border-radius: var(--radius);
    list-style: none;
  }
  li {
    padding: 2px 0;
  }
  .broken .row {
    color: var(--danger);
  }
  .broken p {
    padding-left: 22px;
    overflow-wrap: anywhere;
  }
</style>
