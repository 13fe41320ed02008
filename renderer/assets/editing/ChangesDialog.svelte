<script lang="ts">
  import History from '@lucide/svelte/icons/history';
  import { api } from '../../state/api.ts';
  import type { DialogProps } from '../../state/dialogs.svelte.ts';
  import { Query } from '../../state/query.svelte.ts';
  import { session } from '../../state/session.svelte.ts';
  import { Task } from '../../state/task.svelte.ts';
  import Button from '../../ui/Button.svelte';
  import Dialog from '../../ui/Dialog.svelte';
  import EmptyState from '../../ui/EmptyState.svelte';
  import { showTime } from '../../ui/format.ts';
  import Notice from '../../ui/Notice.svelte';
  import VirtualList from '../../ui/VirtualList.svelte';

  let { close }: DialogProps = $props();

  const changes = new Query((options) => api.journal.list({}, options));
  const undoing = new Task();
  let broken = $state<string>();

  async function undo(changeId: number): Promise<void> {
    const undone = await undoing.run((options) => api.journal.undo({ changeId }, options));
    broken = undone?.broken ?? undefined;
  }
</script>

<Dialog
  title="Changes to assets and links"
  description="Any change can be undone, unless a later one builds on it."
  width={720}
  {close}
>
  <div class="list">
    {#if changes.data?.length === 0}
      <EmptyState icon={History} title="No changes yet" text="Edits of assets and links are listed here." />
    {:else}
      <VirtualList role="list" aria-label="Changes" items={changes.data ?? []} rowHeight={32}>
        {#snippet row({ id, summary, madeAt, undoneAt })}
          <div class="row change" role="listitem">
            <span class="id number faint">{id}</span>
            <span class={['grow truncate', { faint: undoneAt !== null }]} title={summary}>{summary}</span>
            <span class="number small muted">{showTime(madeAt, session.zone)}</span>
            <span class="action">
              {#if undoneAt === null}
                <Button small disabled={undoing.running} onclick={() => undo(id)}>Undo</Button>
              {:else}
                <span class="badge">Undone</span>
              {/if}
            </span>
          </div>
        {/snippet}
      </VirtualList>
    {/if}
  </div>
  <Notice kind="warning" text={broken} />
  <Notice text={undoing.error ?? changes.error} />
</Dialog>

<style>
  .list {
    height: 44vh;
    border: 1px solid var(--border);
    border-radius: var(--radius);
  }
  .change {
    gap: 12px;
    height: 100%;
    padding: 0 10px;
    border-bottom: 1px solid var(--border);
  }
  .id {
    min-width: 20px;
  }
  .action {
    display: flex;
    justify-content: flex-end;
    width: 56px;
  }
</style>
