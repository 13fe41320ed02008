<script lang="ts">
  import Box from '@lucide/svelte/icons/box';
  import ChartLine from '@lucide/svelte/icons/chart-line';
  import PanelRight from '@lucide/svelte/icons/panel-right';
  import { quoted } from '#core/text.ts';
  import { assetItems } from '../../shell/commands.ts';
  import { navigate, rememberProps } from '../../state/navigation.svelte.ts';
  import { preference } from '../../state/preferences.svelte.ts';
  import { Query } from '../../state/query.svelte.ts';
  import Button from '../../ui/Button.svelte';
  import EmptyState from '../../ui/EmptyState.svelte';
  import IconButton from '../../ui/IconButton.svelte';
  import Notice from '../../ui/Notice.svelte';
  import Split from '../../ui/Split.svelte';
  import AddSeries from '../AddSeries.svelte';
  import { named } from '../labels.ts';
  import MoreButton from '../MoreButton.svelte';
  import { assetPage, startPage } from '../pages.ts';
  import SeriesTrend from '../SeriesTrend.svelte';
  import TrendActions from '../TrendActions.svelte';
  import AssetDetails from './AssetDetails.svelte';
  import { firstTrended, readAsset, type AssetContents } from './contents.ts';

  let { id, series }: { id: string; series?: string[] } = $props();
  let trended = $state.raw<string[]>([]);

  // Props change together, and ticking a series must not read the asset again.
  const wanted = $derived(id);
  const query = new Query((options) => readAsset(wanted, options));
  const contents = $derived(query.data);
  const detailsHidden = preference('assetDetailsHidden', false);

  // Until the next asset is here, the last one stays with its own series.
  $effect.pre(() => {
    if (contents?.id === id) trended = series ?? firstTrended(contents);
  });

  function whyEmpty({ links, parameters, children }: AssetContents): string {
    if (links.length + parameters.length > 0) {
      return 'Tick one of its series or virtual parameters, or add any other series.';
    }
    if (children.length > 0) {
      return 'It has no series of its own. Open one of its children, or add any series to the trend.';
    }
    return 'It has no series yet. Link one under a role, and its trend will show here.';
  }
</script>

{#if query.error}
  <EmptyState icon={Box} title="This asset cannot be shown" text={query.error}>
    <Button onclick={() => navigate(startPage, {})}>Go to the overview</Button>
  </EmptyState>
{:else if contents}
  {const asset = $derived(named(contents))}
  <header class="toolbar">
    <nav class="row" aria-label="Path">
      {#each contents.path.slice(0, -1).map(named) as ancestor (ancestor.id)}
        <button type="button" class="truncate muted" onclick={() => navigate(assetPage, { id: ancestor.id })}>
          {ancestor.name}
        </button>
        <span class="faint" aria-hidden="true">/</span>
      {/each}
    </nav>
    <h1 class="truncate">{asset.name}</h1>
    {#if asset.name !== asset.id}<span class="badge truncate" title="Its id">{asset.id}</span>{/if}
    <MoreButton name={asset.name} items={() => assetItems(asset)} />
    <span class="grow"></span>
    <TrendActions />
    <IconButton
      small
      icon={PanelRight}
      label={detailsHidden.value ? 'Show the details' : 'Hide the details'}
      onclick={() => (detailsHidden.value = !detailsHidden.value)}
    />
  </header>
  {#if contents.missingParent !== null}
    <Notice
      banner
      kind="warning"
      text="Its parent, {quoted(contents.missingParent)}, is not an asset, so it stands at the top."
    />
  {/if}
  <Split name="asset" sized="second" initial={260} min={220} collapsed={detailsHidden.value}>
    {#snippet first()}
      <SeriesTrend ids={trended} {asset} onchange={(ids) => rememberProps(assetPage, { series: ids })}>
        {#snippet empty()}
          <EmptyState icon={ChartLine} title="Nothing on the trend" text={whyEmpty(contents)}><AddSeries /></EmptyState>
        {/snippet}
      </SeriesTrend>
    {/snippet}
    {#snippet second()}<AssetDetails {contents} />{/snippet}
  </Split>
{/if}

<style>
  .toolbar {
    padding-right: 8px;
  }
  nav {
    flex-shrink: 4;
    gap: 6px;
    overflow: hidden;
  }
  nav:not(:has(button)) {
    display: none;
  }
  nav button:hover {
    color: var(--text);
    text-decoration: underline;
  }
  h1 {
    font-size: 14px;
  }
  .badge {
    max-width: 25%;
  }
</style>
