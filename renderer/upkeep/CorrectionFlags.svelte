<!-- @component The reason of each correction, above the lanes. -->
<script lang="ts">
  import Bandage from '@lucide/svelte/icons/bandage';
  import type { Layout } from '../trend/chart/layout.ts';
  import { OWN_EVENTS } from '../trend/chart/own-events.ts';
  import { placeFlags } from '../trend/notes/flags.ts';
  import { showCorrection, type Correction } from './words.ts';

  interface Props {
    layout: Layout;
    top: number;
    corrections: Correction[];
    onopen: () => void;
  }

  let { layout, top, corrections, onopen }: Props = $props();

  const VERBS = { exclude: 'Excluded', scale: 'Scaled', use: 'Filled' };
  const inOrder = $derived(corrections.toSorted((a, b) => a.from - b.from));
</script>

{#each placeFlags(inOrder, layout) as { note: correction, x, width } (correction.id)}
  <button
    type="button"
    class="row"
    title="{correction.series} is {showCorrection(correction)}"
    style:top="{top + 4}px"
    style:left="{x}px"
    style:max-width="{width}px"
    {...OWN_EVENTS}
    onclick={onopen}
  >
    <Bandage size={11} /><span class="truncate">{VERBS[correction.action.kind]}: {correction.reason}</span>
  </button>
{/each}

<style>
  button {
    position: absolute;
    gap: 4px;
    padding: 0 5px 0 4px;
    overflow: hidden;
    border-left: 2px solid var(--warning);
    border-radius: 0 4px 4px 0;
    background: var(--warning-surface);
    font-size: 11px;
    line-height: 18px;
  }
</style>
