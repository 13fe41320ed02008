<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import { untrack } from 'svelte';
  import { narrowList, narrowTree } from '../../modules/narrow.ts';
  import { ChosenScope } from '../../modules/scope.svelte.ts';
  import CommandButtons from '../../shell/CommandButtons.svelte';
  import { byGroup, windowItems } from '../../shell/commands.ts';
  import { allAssets, allSeries } from '../../state/catalog.svelte.ts';
  import { toggleMenu } from '../../state/menus.svelte.ts';
  import { navigation, propsOf } from '../../state/navigation.svelte.ts';
  import { session } from '../../state/session.svelte.ts';
  import EmptyState from '../../ui/EmptyState.svelte';
  import IconButton from '../../ui/IconButton.svelte';
  import Notice from '../../ui/Notice.svelte';
  import SearchBox from '../../ui/SearchBox.svelte';
  import Select from '../../ui/Select.svelte';
  import Tabs from '../../ui/Tabs.svelte';
  import { assetPage, seriesPage } from '../pages.ts';
  import AssetList from './AssetList.svelte';
  import './rows.css';
  import SavedTrends from './SavedTrends.svelte';
  import SeriesList from './SeriesList.svelte';

  type Tab = 'assets' | 'series';

  const WHEN_EMPTY = {
    assets: 'Assets are your stations, pumps and meters, each under its parent.',
    series: 'Series come from the files that you import.',
  };

  let chosen = $state<Tab>();
  let list = $state<{ enter(): void }>();
  const searches = $state({ assets: '', series: '' });

  const scope = new ChosenScope();
  const assets = $derived(allAssets.items && narrowTree(allAssets.items, scope.members?.assets));
  const series = $derived(allSeries.items && narrowList(allSeries.items, scope.members?.series));
  const scopes = $derived(scope.all.map(({ externalId, name }) => ({ value: externalId, label: name || externalId })));

  const onlySeries = $derived(allAssets.items?.length === 0 && Boolean(allSeries.items?.length));
  const tab = $derived(chosen ?? (onlySeries ? 'series' : 'assets'));
  const shown = $derived(tab === 'assets' ? allAssets : allSeries);
  const additions = $derived(byGroup(windowItems(({ supplies }) => supplies !== undefined)));

  $effect.pre(() => {
    void navigation.visit;
    chosen = untrack(() => (propsOf(assetPage) ? 'assets' : propsOf(seriesPage) ? 'series' : chosen));
  });

  function onkeydown(event: KeyboardEvent): void {
    if (event.key !== 'ArrowDown' && event.key !== 'Enter') return;
    event.preventDefault();
    list?.enter();
  }
</script>

<div class="toolbar">
  <Tabs
    label="Lists"
    tabs={[
      { value: 'assets', label: 'Assets', count: assets?.length },
      { value: 'series', label: 'Series', count: series?.length },
    ]}
    bind:value={() => tab, (next) => (chosen = next as Tab)}
  />
  <span class="grow"></span>
  {#if additions.length > 0}
    <IconButton
      small
      icon={Plus}
      label="Add"
      aria-haspopup="menu"
      onclick={(event) => toggleMenu(event.currentTarget, additions)}
    />
  {/if}
</div>
{#if session.connected}<Notice banner text={shown.error ?? scope.error} />{/if}

{#if shown.items?.length === 0}
  <EmptyState title="No {tab} yet" text={WHEN_EMPTY[tab]}>
    <CommandButtons small items={windowItems(({ supplies }) => supplies === tab)} />
  </EmptyState>
{:else if shown.items}
  {#if scopes.length > 0}
    <div class="scope">
      <Select
        small
        label="Scope"
        options={[{ value: '', label: 'The whole project' }, ...scopes]}
        bind:value={scope.id}
      />
    </div>
  {/if}
  <div class="search row"><SearchBox label="Search {tab}" bind:value={searches[tab]} {onkeydown} /></div>
  <div class="grow">
    {#if (tab === 'assets' ? assets : series)?.length === 0}
      <EmptyState title="No {tab} in this scope" />
    {:else if tab === 'assets'}
      <AssetList bind:this={list} assets={assets ?? []} search={searches.assets} />
    {:else}
      <SeriesList bind:this={list} series={series ?? []} search={searches.series} />
    {/if}
  </div>
{:else if !shown.error}
  <p class="loading faint">Loading…</p>
{/if}
<SavedTrends />

<style>
  .toolbar {
    padding-right: 8px;
  }
  .scope {
    display: grid;
    padding: 8px 8px 0;
  }
  .search {
    padding: 8px 8px 6px;
  }
  .loading {
    padding: 12px;
  }
</style>
