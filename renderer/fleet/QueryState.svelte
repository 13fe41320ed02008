<!-- @component In one line: how far a query is, why it stopped, or what is doubtful about its answer. -->
<script lang="ts">
  import TriangleAlert from '@lucide/svelte/icons/triangle-alert';
  import { counted } from '#core/text.ts';
  import type { Query } from '../state/query.svelte.ts';
  import Button from '../ui/Button.svelte';
  import Popover from '../ui/Popover.svelte';
  import ProgressBar from '../ui/ProgressBar.svelte';

  let { query, label, warnings = [] }: { query: Query<unknown>; label: string; warnings?: string[] } = $props();
  let anchor = $state<HTMLElement>();
</script>

<div class="row state">
  {#if query.running}
    {#if query.progress || query.loading}<div class="bar"><ProgressBar task={query} {label} /></div>{/if}
  {:else if query.error || query.cancelled}
    <span class={['truncate small', { error: query.error }]} role="alert" title={query.error}>
      {query.error ?? 'Cancelled.'}
    </span>
    <Button small onclick={query.retry}>Try again</Button>
  {:else if warnings.length > 0}
    <Button
      small
      variant="ghost"
      icon={TriangleAlert}
      onclick={({ currentTarget }) => (anchor = anchor ? undefined : currentTarget)}
    >
      {counted(warnings.length, 'warning')}
    </Button>
  {/if}
</div>
{#if anchor}
  <Popover {anchor} close={() => (anchor = undefined)}>
    <ul class="scroll" tabindex="-1">
      {#each warnings as warning (warning)}<li>{warning}</li>{/each}
    </ul>
  </Popover>
{/if}

<style>
  .state {
    justify-content: flex-end;
  }
  .bar {
    flex: 0 1 320px;
    min-width: 0;
  }
  .error {
    color: var(--danger);
  }
  ul {
    width: 520px;
    max-height: 300px;
    padding: 12px 12px 12px 28px;
    outline: none;
  }
</style>
