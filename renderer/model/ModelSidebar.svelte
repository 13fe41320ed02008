<script lang="ts">
  import Table2 from '@lucide/svelte/icons/table-2';
  import { compareNames } from '#core/text.ts';
  import { api } from '../state/api.ts';
  import { navigate, propsOf } from '../state/navigation.svelte.ts';
  import { Query } from '../state/query.svelte.ts';
  import { matcher } from '../ui/search.ts';
  import SearchBox from '../ui/SearchBox.svelte';
  import { MODEL_ENTRIES } from './entries.ts';
  import { viewPage } from './pages.ts';
  import type { ViewInfo } from './values.ts';

  const schema = new Query((options) => api.model.schema({}, options));
  let search = $state('');

  const views = $derived(
    (schema.data?.views ?? [])
      .filter(({ id, name }) => matcher(search)(id, name))
      .sort((a, b) => compareNames(a.externalId, b.externalId) || compareNames(a.id, b.id)),
  );
  const own = $derived(views.filter(({ builtIn }) => !builtIn));
  const builtIn = $derived(views.filter(({ builtIn }) => builtIn));
  const shown = $derived(propsOf(viewPage)?.view);
</script>

{#snippet list(items: ViewInfo[])}
  {#each items as { id, space, externalId, version } (id)}
    <button
      type="button"
      class="row"
      title={id}
      aria-current={id === shown ? 'page' : undefined}
      onclick={() => navigate(viewPage, { view: id })}
    >
      <Table2 size={14} strokeWidth={1.7} class="faint" />
      <span class="truncate">{externalId}</span>
      <span class="grow truncate small faint number">{space}/{version}</span>
    </button>
  {/each}
{/snippet}

<nav aria-label="Model">
  {#each MODEL_ENTRIES as { title, icon: Glyph, page } (page.name)}
    <button type="button" class="row" aria-current={propsOf(page) && 'page'} onclick={() => navigate(page, {})}>
      <Glyph size={14} strokeWidth={1.7} class="faint" />
      <span class="truncate">{title}</span>
    </button>
  {/each}
</nav>
<div class="search row"><SearchBox label="Search views" bind:value={search} /></div>
<nav class="grow scroll" aria-label="Views">
  {@render list(own)}
  {#if builtIn.length > 0}
    <details open={own.length === 0 || search !== '' || builtIn.some(({ id }) => id === shown)}>
      <summary class="small muted">Built in</summary>
      {@render list(builtIn)}
    </details>
  {:else if schema.data && own.length === 0}
    <p class="faint">No view matches.</p>
  {/if}
</nav>

<style>
  nav {
    padding: 6px;
  }
  .search {
    padding: 8px 8px 0;
    border-top: 1px solid var(--border);
  }
  summary,
  p {
    padding: 6px 8px 2px;
  }
  summary {
    cursor: pointer;
  }
  button {
    gap: 6px;
    width: 100%;
    height: var(--row-height);
    padding: 0 6px;
    border-radius: 4px;
  }
  button:hover {
    background: var(--hover);
  }
  button[aria-current] {
    background: var(--selected);
  }
</style>
