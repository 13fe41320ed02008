<script lang="ts">
  import ChartLine from '@lucide/svelte/icons/chart-line';
  import { counted } from '#core/text.ts';
  import CommandButtons from '../shell/CommandButtons.svelte';
  import { itemsFor, seriesItems } from '../shell/commands.ts';
  import { registered } from '../shell/registry.ts';
  import { allAssets, allSeries } from '../state/catalog.svelte.ts';
  import { navigate, rememberProps } from '../state/navigation.svelte.ts';
  import { session } from '../state/session.svelte.ts';
  import EmptyState from '../ui/EmptyState.svelte';
  import { showTime } from '../ui/format.ts';
  import AddSeries from './AddSeries.svelte';
  import { named } from './labels.ts';
  import MoreButton from './MoreButton.svelte';
  import { assetPage, seriesPage } from './pages.ts';
  import SeriesTrend from './SeriesTrend.svelte';
  import TrendActions from './TrendActions.svelte';

  let { series }: { series: string[] } = $props();

  const present = $derived(series.flatMap((id) => allSeries.byId.get(id) ?? []));
  const only = $derived(present.length === 1 ? present[0] : undefined);
  const asset = $derived(only?.asset ? allAssets.byId.get(only.asset) : undefined);
  const facts = $derived.by(() => {
    if (!only) return counted(present.length, 'series', 'series');
    if (only.count === null) return 'Virtual parameter';
    const days = [only.first, only.last].flatMap((time) => (time === null ? [] : showTime(time, session.zone, 'day')));
    return [counted(only.count, 'good sample'), [...new Set(days)].join(' to ')].filter(Boolean).join(', ');
  });
</script>

<header class="toolbar">
  <h1 class="truncate">{only?.id ?? 'Trend'}</h1>
  <span class="grow truncate small muted facts">{facts}</span>
  {#if only}
    {const target = $derived({ id: only.id, virtual: only.kind === 'virtual' })}
    {#if asset}
      <button type="button" class="link small truncate" onclick={() => navigate(assetPage, { id: asset.id, series })}>
        On {named(asset).name}
      </button>
    {/if}
    <CommandButtons
      small
      items={itemsFor(
        registered('seriesCommands').filter(({ inline }) => inline),
        target,
      )}
    />
    <MoreButton name={only.id} items={() => seriesItems(target)} />
  {/if}
  <TrendActions />
</header>
<div class="grow">
  <SeriesTrend ids={series} onchange={(ids) => rememberProps(seriesPage, { series: ids })}>
    {#snippet empty()}
      <EmptyState
        icon={ChartLine}
        title="Nothing on the trend"
        text="Click a series in the list, or tick several to compare them."
      >
        <AddSeries />
      </EmptyState>
    {/snippet}
  </SeriesTrend>
</div>

<style>
  h1 {
    font-size: 14px;
  }
  .facts {
    margin-left: 6px;
  }
</style>
