<!-- @component A table's first rows. The columns that make the hierarchy come first, and are marked. -->
<script lang="ts">
  import type { TableLayout } from '#main/assets/table/layout.ts';
  import type { Answer } from '../../state/api.ts';

  let { table, layout }: { table: Answer<'assets', 'previewTable'>; layout: TableLayout } = $props();

  const chosen = $derived([...('levels' in layout ? layout.levels : [layout.id, layout.parent]), layout.name]);
  const marked = $derived(chosen.flatMap((heading) => (heading === undefined ? [] : table.headings.indexOf(heading))));
  const columns = $derived([...new Set([...marked, ...table.headings.keys()])]);
</script>

<table class="table" aria-label="Rows of the file">
  <thead>
    <tr>
      <th class="number">Line</th>
      {#each columns as column (column)}<th>{table.headings[column]}</th>{/each}
    </tr>
  </thead>
  <tbody>
    {#each table.firstRows as { line, cells } (line)}
      <tr>
        <td class="number faint">{line}</td>
        {#each columns as column (column)}
          <td class={['truncate', { marked: marked.includes(column) }]}>{cells[column]}</td>
        {/each}
      </tr>
    {/each}
  </tbody>
</table>

<style>
  td {
    max-width: 200px;
  }
  .marked {
    background: var(--selected);
  }
</style>
