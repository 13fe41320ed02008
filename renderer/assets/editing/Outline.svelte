<!-- @component The part of the tree that a change would leave, with its new assets marked. It fills its parent. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { OutlineRow } from '#main/assets/outline.ts';
  import VirtualList from '../../ui/VirtualList.svelte';

  let { rows, beside }: { rows: OutlineRow[]; beside?: Snippet<[id: string]> } = $props();

  const INDENT = 16;
  const DEEPEST_INDENT = 12;
</script>

<VirtualList role="list" aria-label="Hierarchy" items={rows}>
  {#snippet row({ id, label, depth, isNew })}
    <div class="row line" role="listitem" aria-level={depth + 1}>
      <div class={['row asset', { grow: !beside }]} style:padding-left="{Math.min(depth, DEEPEST_INDENT) * INDENT}px">
        <span class={['truncate', { top: depth === 0 }]} title={label}>{label}</span>
        {#if id !== label}<span class="id truncate small faint" title={id}>{id}</span>{/if}
        {#if isNew}<span class="badge new">new</span>{/if}
      </div>
      {@render beside?.(id)}
    </div>
  {/snippet}
</VirtualList>

<style>
  .line {
    height: 100%;
    padding: 0 10px;
  }
  .asset:not(.grow) {
    flex: 0 0 48%;
  }
  .top {
    font-weight: 500;
  }
  .id {
    flex-shrink: 4;
  }
  .new {
    margin-left: auto;
    background: var(--success-surface);
    color: var(--success);
  }
</style>
