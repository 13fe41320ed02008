<!-- @component The start of each note's text, above the lanes. -->
<script lang="ts">
  import MessageSquare from '@lucide/svelte/icons/message-square';
  import { OWN_EVENTS } from '../chart/own-events.ts';
  import type { Layout } from '../chart/layout.ts';
  import type { Note } from '../workbench/workbench.svelte.ts';
  import { placeFlags } from './flags.ts';

  let { layout, notes, onopen }: { layout: Layout; notes: Note[]; onopen: (note: Note) => void } = $props();
</script>

{#each placeFlags(notes, layout) as { note, x, width } (note.id)}
  <button
    type="button"
    class="row"
    title={note.text}
    style:left="{x}px"
    style:max-width="{width}px"
    {...OWN_EVENTS}
    onclick={() => onopen(note)}
  >
    <MessageSquare size={11} /><span class="truncate">{note.text}</span>
  </button>
{/each}

<style>
  button {
    position: absolute;
    top: 4px;
    gap: 4px;
    padding: 0 5px 0 4px;
    overflow: hidden;
    border-left: 2px solid var(--syntax-keyword);
    border-radius: 0 4px 4px 0;
    background: color-mix(in srgb, var(--syntax-keyword) 12%, var(--surface));
    font-size: 11px;
    line-height: 18px;
  }
</style>
