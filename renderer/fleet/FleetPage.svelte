<!-- @component The fleet view, or what a project still needs for one. -->
<script lang="ts">
  import LayoutGrid from '@lucide/svelte/icons/layout-grid';
  import CommandButtons from '../shell/CommandButtons.svelte';
  import { windowItems } from '../shell/commands.ts';
  import { api } from '../state/api.ts';
  import { Query } from '../state/query.svelte.ts';
  import EmptyState from '../ui/EmptyState.svelte';
  import Notice from '../ui/Notice.svelte';
  import FleetView from './FleetView.svelte';

  const outline = new Query((options) => api.fleet.outline({}, options));
  const columns = $derived(Object.values(outline.data?.kinds ?? {}).flatMap((kind) => kind.columns));
</script>

<Notice banner text={outline.error} />
{#if outline.data?.data === null}
  <EmptyState
    icon={LayoutGrid}
    title="There is no history yet"
    text="Import your historian's exports. Weir then ranks the stations that need a visit."
  >
    <CommandButtons lead items={windowItems(({ supplies }) => supplies === 'series')} />
  </EmptyState>
{:else if outline.data && columns.length === 0}
  <EmptyState
    icon={LayoutGrid}
    title="No series is linked to an asset"
    text="The fleet view compares pumps and stations by the roles of their series, such as run and level."
  >
    <CommandButtons lead items={windowItems(({ supplies }) => supplies === 'links')} />
  </EmptyState>
{:else if outline.data}
  <FleetView data={outline.data.data} kinds={outline.data.kinds} />
{/if}
