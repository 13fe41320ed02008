<!-- @component The corrections of a trend, under it. -->
<script lang="ts">
  import Bandage from '@lucide/svelte/icons/bandage';
  import { attempt } from '../state/toasts.svelte.ts';
  import { zoomed } from '../trend/range.ts';
  import type { Workbench } from '../trend/workbench/workbench.svelte.ts';
  import Button from '../ui/Button.svelte';
  import Notice from '../ui/Notice.svelte';
  import CorrectionRows from './CorrectionRows.svelte';

  let { bench }: { bench: Workbench } = $props();

  const { corrections, view } = $derived(bench);
  const canCorrect = $derived(corrections.correctable.length > 0 && !bench.xy);
</script>

<div class="toolbar small">
  {#if corrections.hasRaw}
    <label class="row grow">
      <input type="checkbox" bind:checked={corrections.showsRaw} /> Draw the raw samples behind
    </label>
  {:else}
    <span class="grow truncate muted">
      {canCorrect
        ? 'A correction excludes, scales or fills a span. The imported samples stay.'
        : 'To make a correction, trend the stored series that reads wrong.'}
    </span>
  {/if}
  <Button
    small
    variant="ghost"
    icon={Bandage}
    title="Correct a span (F)"
    disabled={!canCorrect}
    onclick={() => attempt(() => corrections.start(bench.span))}
  >
    New correction
  </Button>
</div>
<Notice banner text={corrections.error} />
{#if corrections.all.length > 0}
  <CorrectionRows corrections={corrections.all} onshow={(span) => view.showRange(zoomed(span, 2))} />
{/if}

<style>
  .toolbar {
    min-height: 30px;
    padding-right: 6px;
  }
</style>
