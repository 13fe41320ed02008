<script lang="ts">
  import Database from '@lucide/svelte/icons/database';
  import { api } from '../state/api.ts';
  import { Query } from '../state/query.svelte.ts';
  import { Task } from '../state/task.svelte.ts';
  import Notice from '../ui/Notice.svelte';

  let { onopened }: { onopened?: () => void } = $props();

  const choices = new Query((options) => api.projects.choices({}, options));
  const opening = new Task();

  async function open(path: string): Promise<void> {
    await opening.run((options) => api.projects.open({ path }, options));
    if (!opening.error) onopened?.();
  }
</script>

<Notice text={opening.error ?? choices.error} />
<div>
  {#each choices.data?.recent ?? [] as { name, path } (path)}
    <button type="button" class="row" title={path} disabled={opening.running} onclick={() => open(path)}>
      <Database size={15} strokeWidth={1.8} class="faint" />
      <strong class="truncate">{name}</strong>
      <span class="grow truncate small faint">{path}</span>
    </button>
  {:else}
    {#if choices.data}<p class="faint">Projects that you open will be listed here.</p>{/if}
  {/each}
</div>

<style>
  button {
    width: calc(100% + 16px);
    height: 30px;
    margin: 0 -8px;
    padding: 0 8px;
    border-radius: var(--radius);
  }
  button:hover {
    background: var(--hover);
  }
  strong {
    font-weight: 500;
  }
  span {
    text-align: right;
  }
</style>
