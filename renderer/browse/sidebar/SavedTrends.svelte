<script lang="ts">
  import Bookmark from '@lucide/svelte/icons/bookmark';
  import Trash from '@lucide/svelte/icons/trash-2';
  import { announce } from '../../assets/editing/announce.ts';
  import { api } from '../../state/api.ts';
  import { attempt } from '../../state/toasts.svelte.ts';
  import { savedTrends } from '../../trend/saved.svelte.ts';
  import IconButton from '../../ui/IconButton.svelte';
  import { openSavedTrend } from '../saved-trends.ts';
</script>

{#if savedTrends.items?.length}
  <section aria-label="Saved trends">
    <h2 class="small muted">Saved trends</h2>
    <div class="scroll sidebar-list">
      {#each savedTrends.items as trend (trend.id)}
        <div class="sidebar-row">
          <button type="button" class="row grow" title={trend.series.join('\n')} onclick={() => openSavedTrend(trend)}>
            <Bookmark size={13} strokeWidth={1.7} class="faint" /><span class="truncate">{trend.name}</span>
          </button>
          <span class="remove">
            <IconButton
              small
              icon={Trash}
              label="Remove {trend.name}"
              onclick={() => attempt(async () => announce(await api.trends.remove({ name: trend.name })))}
            />
          </span>
        </div>
      {/each}
    </div>
  </section>
{/if}

<style>
  section {
    display: flex;
    flex: none;
    flex-direction: column;
    max-height: 30%;
    padding-bottom: 6px;
    border-top: 1px solid var(--border);
  }
  h2 {
    padding: 8px 12px 4px;
  }
  .sidebar-row {
    padding-right: 0;
  }
  .remove {
    display: flex;
    opacity: 0;
  }
  .sidebar-row:is(:hover, :focus-within) .remove {
    opacity: 1;
  }
</style>
