<!-- @component Offered where a computed point was clicked. -->
<script lang="ts">
  import ScanSearch from '@lucide/svelte/icons/scan-search';
  import Button from '../../ui/Button.svelte';
  import { lineAt, xOf, type Layout } from '../chart/layout.ts';
  import { OWN_EVENTS } from '../chart/own-events.ts';
  import { readingAt } from '../line.ts';
  import { explainReading } from '../workbench/actions.ts';
  import type { Workbench } from '../workbench/workbench.svelte.ts';

  let { bench, layout, time, y }: { bench: Workbench; layout: Layout; time: number; y: number } = $props();

  const line = $derived(lineAt(layout, time, y));
  const entry = $derived(bench.view.entries.find(({ key, virtual }) => virtual && key === line?.key));
  const reading = $derived(line && readingAt(line, time));
  // The read-out is on the other side of the pointer.
  const top = $derived(y > layout.bottom / 2 ? y + 10 : Math.max(0, y - 34));
</script>

{#if entry && reading}
  <div
    style:left="clamp(80px, {xOf(layout, time)}px, 100% - 80px)"
    style:top="{top}px"
    role="presentation"
    {...OWN_EVENTS}
    onpointermove={(event) => event.stopPropagation()}
  >
    <Button small icon={ScanSearch} title="{entry.label} (E)" onclick={() => explainReading(bench, entry, reading)}>
      Explain this number
    </Button>
  </div>
{/if}

<style>
  div {
    position: absolute;
    z-index: 4;
    display: flex;
    border-radius: var(--radius);
    box-shadow: var(--shadow);
    translate: -50%;
  }
</style>
