<!-- @component The tables that a query can read. One opens to show its columns, which a click puts in the query. -->
<script lang="ts">
  import Play from '@lucide/svelte/icons/play';
  import type { Answer } from '../state/api.ts';
  import Button from '../ui/Button.svelte';
  import SearchBox from '../ui/SearchBox.svelte';
  import { sqlName } from './language.ts';

  interface Props {
    tables: Answer<'sql', 'tables'>;
    oninsert: (name: string) => void;
    onshow: (table: string) => void;
  }

  let { tables, oninsert, onshow }: Props = $props();
  let search = $state('');
  let opened = $state<Record<string, boolean>>({});

  const found = $derived(
    tables.filter(({ parts, columns }) =>
      [parts.join('.'), ...columns.map(({ name }) => name)].some((name) =>
        name.toLowerCase().includes(search.trim().toLowerCase()),
      ),
    ),
  );
</script>

<section class="pane" aria-label="Tables">
  <div class="toolbar"><SearchBox label="Find a table or column" bind:value={search} /></div>
  <div class="grow list">
    {#each found as { group, parts, note, columns }, index (JSON.stringify(parts))}
      {const name = $derived(sqlName(parts))}
      {#if group !== found[index - 1]?.group}<h2 class="small muted">{group}</h2>{/if}
      <details bind:open={opened[name]}>
        <summary title={name}>{parts.join('.')}</summary>
        {#if opened[name]}
          {#if note}<p class="small muted">{note}</p>{/if}
          <div class="actions">
            <Button small icon={Play} onclick={() => onshow(name)}>Show rows</Button>
            <Button small variant="ghost" onclick={() => oninsert(name)}>Insert name</Button>
          </div>
          {#each columns as column, at (at)}
            <button
              class="column"
              title="Insert {column.name} ({column.type})"
              onclick={() => oninsert(sqlName([column.name]))}
            >
              <span>{column.name}</span><span class="small muted">{column.type.replace(/\(.*\)/, '')}</span>
            </button>
          {/each}
        {/if}
      </details>
    {:else}
      {#if search}<p class="muted">No table or column has that in its name.</p>{/if}
    {/each}
  </div>
</section>

<style>
  .list {
    padding-bottom: 8px;
    overflow: auto;
  }
  h2 {
    margin: 10px 12px 2px;
  }
  summary,
  .column span {
    overflow: hidden;
    text-overflow: ellipsis;
    white-space: nowrap;
  }
  summary,
  .column {
    padding: 0 12px;
    outline-offset: -2px;
    line-height: 24px;
    cursor: pointer;
  }
  :is(summary, .column):hover {
    background: var(--hover);
  }
  p,
  .actions {
    margin: 4px 12px 6px 26px;
  }
  .actions {
    display: flex;
    gap: 4px;
  }
  .column {
    display: flex;
    justify-content: space-between;
    gap: 8px;
    width: 100%;
    padding-left: 26px;
    border: 0;
    background: none;
    color: inherit;
  }
  .column .muted {
    flex: none;
  }
</style>
