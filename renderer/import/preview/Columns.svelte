<!-- @component Each column's role, and of a column of values its series and unit. -->
<script lang="ts">
  import SearchBox from '../../ui/SearchBox.svelte';
  import Select from '../../ui/Select.svelte';
  import Grid from '../Grid.svelte';
  import type { Choices, Column } from '../types.ts';
  import { ROLES } from './labels.ts';

  let { columns, onchoose }: { columns: Column[]; onchoose: (change: Choices) => void } = $props();

  const SEARCH_FROM = 12;

  let search = $state('');
  const hasTags = $derived(columns.some(({ role }) => role === 'tag'));
  const found = $derived(
    columns.filter(({ heading, series }) =>
      `${heading} ${series ?? ''}`.toLowerCase().includes(search.trim().toLowerCase()),
    ),
  );

  /** An empty id goes back to the one that the file gives. */
  function rename({ index, series }: Column, input: HTMLInputElement): void {
    onchoose({ columns: [{ index, series: input.value.trim() || undefined }] });
    if (input.value.trim() === '') input.value = series ?? '';
  }
</script>

<div class="pane">
  {#if columns.length >= SEARCH_FROM}<div class="search">
      <SearchBox label="Find a column" bind:value={search} />
    </div>{/if}
  <div class="grow">
    <Grid
      label="Columns"
      columns={[
        { title: '#', width: 26, number: true },
        { title: 'Heading' },
        { title: 'Role', width: 116 },
        { title: hasTags ? 'Added to each tag' : 'Series id' },
        { title: 'Unit', width: 72 },
      ]}
      items={found}
      rowHeight={30}
    >
      {#snippet row(column)}
        {const index = $derived(column.index)}
        {const name = $derived(column.heading || `column ${index + 1}`)}
        <span role="cell" class="number faint">{index + 1}</span>
        <span role="cell" class={['truncate', { faint: column.role === 'ignore' }]} title={column.heading}>
          {column.heading}
        </span>
        {#key index}
          <span role="cell" class="control">
            <Select
              label="Role of {name}"
              value={column.role}
              options={ROLES}
              onchange={(role) => onchoose({ columns: [{ index, role }] })}
            />
          </span>
          {#if column.role === 'value'}
            <span role="cell" class="control">
              <input
                aria-label="Series of {name}"
                spellcheck="false"
                value={column.series ?? ''}
                onchange={(event) => rename(column, event.currentTarget)}
              />
            </span>
            <span role="cell" class="control">
              <input
                aria-label="Unit of {name}"
                spellcheck="false"
                value={column.unit ?? ''}
                onchange={(event) => onchoose({ columns: [{ index, unit: event.currentTarget.value }] })}
              />
            </span>
          {/if}
        {/key}
      {/snippet}
    </Grid>
  </div>
</div>

<style>
  .search,
  .control {
    display: grid;
    --control-height: var(--row-height);
  }
  .search {
    padding: 6px 12px;
    border-bottom: 1px solid var(--border);
  }
</style>
