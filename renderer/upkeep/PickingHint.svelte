<!-- @component Says, over the chart, that a drag will now choose the span to correct. -->
<script lang="ts">
  import { attempt } from '../state/toasts.svelte.ts';
  import { OWN_EVENTS } from '../trend/chart/own-events.ts';
  import Button from '../ui/Button.svelte';
  import type { TrendCorrections } from './trend-corrections.svelte.ts';

  let { corrections }: { corrections: TrendCorrections } = $props();

  function onkeydown({ key }: KeyboardEvent): void {
    if (key === 'Escape') corrections.isPicking = false;
  }
</script>

<svelte:window {onkeydown} />

<div class="row small" role="status" {...OWN_EVENTS} {@attach (hint) => hint.querySelector('button')?.focus()}>
  Drag over the span to correct.
  <Button small onclick={() => attempt(() => corrections.correct())}>Type its times</Button>
  <Button small variant="ghost" onclick={() => (corrections.isPicking = false)}>Cancel</Button>
</div>

<style>
  div {
    position: absolute;
    top: 2px;
    right: 24px;
    z-index: 1;
    padding: 3px 4px 3px 10px;
    border: 1px solid var(--accent-text);
    border-radius: var(--radius-large);
    background: var(--surface-raised);
    box-shadow: var(--shadow);
    white-space: nowrap;
    cursor: default;
  }
</style>
