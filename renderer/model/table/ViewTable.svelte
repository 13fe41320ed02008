<script lang="ts">
  import Pencil from '@lucide/svelte/icons/pencil';
  import Plus from '@lucide/svelte/icons/plus';
  import SquareFunction from '@lucide/svelte/icons/square-function';
  import Trash from '@lucide/svelte/icons/trash-2';
  import { untrack, type ComponentProps } from 'svelte';
  import { counted } from '#core/text.ts';
  import { api } from '../../state/api.ts';
  import { rememberProps } from '../../state/navigation.svelte.ts';
  import { Query } from '../../state/query.svelte.ts';
  import { settled } from '../../state/settled.svelte.ts';
  import { attempt } from '../../state/toasts.svelte.ts';
  import Button from '../../ui/Button.svelte';
  import EmptyState from '../../ui/EmptyState.svelte';
  import IconButton from '../../ui/IconButton.svelte';
  import Notice from '../../ui/Notice.svelte';
  import SearchBox from '../../ui/SearchBox.svelte';
  import Segmented from '../../ui/Segmented.svelte';
  import { deleteInstance, editInstance } from '../editing/actions.ts';
  import CellEditor from '../editing/CellEditor.svelte';
  import { viewPage, type TableProps } from '../pages.ts';
  import type { ViewInfo } from '../values.ts';
  import { cellActions, offerScripts } from './actions.ts';
  import { columnsOf } from './columns.ts';
  import FilterBar from './FilterBar.svelte';
  import { nextSorting } from './filters.ts';
  import Grid from './Grid.svelte';

  let { view, kind, where, sort, search }: Required<Omit<TableProps, 'view'>> & { view: ViewInfo } = $props();

  /** Three blocks are loaded: the one in view, and one on each side. */
  const BLOCK = 100;
  const KINDS = [
    { value: 'node', label: 'Nodes' },
    { value: 'edge', label: 'Edges' },
  ] as const;

  let grid = $state<Grid>();
  let active = $state.raw({ y: 0, x: 0 });
  let block = $state(0);
  let typed = $state(untrack(() => search));
  let editing = $state.raw<Pick<ComponentProps<typeof CellEditor>, 'anchor' | 'instance' | 'property'>>();

  const searched = settled(() => typed, 200);
  const heldBlock = settled(() => block, 40);
  const viewId = $derived(view.id);
  const columns = $derived(columnsOf(view, kind));
  const rows = new Query(async (options) => {
    const offset = Math.max(0, heldBlock.value - 1) * BLOCK;
    const request = { view: viewId, kind, where, sort, search, offset, limit: 3 * BLOCK };
    return { offset, ...(await api.model.instances(request, options)) };
  });
  // Rows that were read before a filter failed are not what it asks for.
  const page = $derived(rows.error || rows.data?.kind !== kind ? undefined : rows.data);
  const instance = $derived(page?.items[active.y - page.offset]);
  const isNarrowed = $derived(where.length > 0 || search !== '');
  const assetViews = new Query((options) => api.model.assetViews({}, options));

  const actions = $derived.by(() => {
    const column = columns[active.x];
    if (!instance || !column) return [];
    return cellActions({ view, kind, instance }, column, {
      editHere: (property) => (editing = { anchor: grid!.activeCell(), instance, property }),
      filterBy: (test) => change({ where: [...where, test] }),
    });
  });

  $effect(() => {
    const next = searched.value;
    untrack(() => next !== search && change({ search: next }));
  });

  $effect(() => {
    if (page && page.total > 0 && active.y >= page.total) active = { ...active, y: page.total - 1 };
  });

  function change(changes: Partial<TableProps>): void {
    rememberProps(viewPage, changes);
    grid?.toTop();
    active = { ...active, y: 0 };
  }

  function add(): Promise<void> {
    return attempt(() => editInstance({ view, kind }, page?.items[0]?.space));
  }
</script>

<header class="toolbar">
  <h1 class="truncate">{view.externalId}</h1>
  <span class="badge">{view.space}/{view.version}</span>
  <span class="grow truncate muted" title={view.description}>{view.description ?? ''}</span>
  {#if view.usedFor === 'all'}
    <Segmented
      label="Kind"
      options={KINDS}
      bind:value={() => kind, (next) => change({ kind: next, where: [], sort: [] })}
    />
  {/if}
  {#if assetViews.data?.some(({ id }) => id === view.id)}
    <Button
      small
      icon={SquareFunction}
      aria-haspopup="menu"
      onclick={({ currentTarget }) => attempt(() => offerScripts(currentTarget, view))}
    >
      Attach a script
    </Button>
  {/if}
  <Button small variant="primary" icon={Plus} onclick={add}>Add…</Button>
</header>
<div class="toolbar filters">
  <div class="search row"><SearchBox label="Search ids and text" bind:value={typed} /></div>
  <FilterBar {columns} {where} onchange={(tests) => change({ where: tests })} />
  <span class="grow"></span>
  <span class="small muted number" role="status">{page ? counted(page.total, kind) : ''}</span>
  <hr />
  <IconButton
    small
    icon={Pencil}
    label="Edit the row…"
    shortcut="Shift+Enter"
    disabled={!instance}
    onclick={() => attempt(() => editInstance({ view, kind, instance }))}
  />
  <IconButton
    small
    icon={Trash}
    label="Delete the row"
    shortcut="Delete"
    disabled={!instance}
    onclick={() => attempt(() => deleteInstance(kind, instance!))}
  />
</div>
<Notice banner text={rows.error} />

{#if page?.total === 0 && isNarrowed}
  <EmptyState title="Nothing matches" text="No {kind} of this view passes the search and every filter.">
    <Button onclick={() => change({ where: [], search: (typed = '') })}>Show all</Button>
  </EmptyState>
{:else if page?.total === 0}
  <EmptyState title="No {kind}s yet" text="Add one here, or fill the view with a transformation.">
    <Button icon={Plus} onclick={add}>Add the first…</Button>
  </EmptyState>
{:else if page}
  <Grid
    bind:this={grid}
    bind:active
    label={view.externalId}
    {columns}
    {page}
    {sort}
    {actions}
    onsort={(property, keepsOthers) => change({ sort: nextSorting(sort, property, keepsOthers) })}
    onscroll={(row) => (block = Math.floor(row / BLOCK))}
  />
{/if}
{#if editing}
  {#key editing}<CellEditor {...editing} {view} {kind} close={() => (editing = undefined)} />{/key}
{/if}

<style>
  h1 {
    font-size: 14px;
  }
  .filters {
    flex-wrap: wrap;
    padding-block: 5px;
  }
  .search {
    width: 220px;
  }
</style>
