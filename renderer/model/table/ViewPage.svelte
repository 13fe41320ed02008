<script lang="ts">
  import Table2 from '@lucide/svelte/icons/table-2';
  import { api } from '../../state/api.ts';
  import { navigate } from '../../state/navigation.svelte.ts';
  import { Query } from '../../state/query.svelte.ts';
  import Button from '../../ui/Button.svelte';
  import EmptyState from '../../ui/EmptyState.svelte';
  import { diagramPage, type TableProps } from '../pages.ts';
  import ViewTable from './ViewTable.svelte';

  let { view: name, kind, where = [], sort = [], search = '' }: TableProps = $props();

  // Props change together, and a new filter must not read the view again.
  const wanted = $derived(name);
  const view = new Query((options) => api.model.view({ view: wanted }, options));
</script>

{#if view.error}
  <EmptyState icon={Table2} title="This view cannot be shown" text={view.error}>
    <Button onclick={() => navigate(diagramPage, {})}>Go to the diagram</Button>
  </EmptyState>
{:else if view.data}
  <ViewTable view={view.data} kind={kind ?? (view.data.usedFor === 'edge' ? 'edge' : 'node')} {where} {sort} {search} />
{/if}
