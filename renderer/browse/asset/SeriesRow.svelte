<script lang="ts">
  import TriangleAlert from '@lucide/svelte/icons/triangle-alert';
  import { preferredUnit } from '#core/units.ts';
  import { itemsFor, seriesItems } from '../../shell/commands.ts';
  import type { SeriesTarget } from '../../shell/feature.ts';
  import { registered } from '../../shell/registry.ts';
  import { allSeries } from '../../state/catalog.svelte.ts';
  import { openContextMenu } from '../../state/menus.svelte.ts';
  import { attempt } from '../../state/toasts.svelte.ts';
  import { coloursFor } from '../../trend/colours.ts';
  import { unitSystem, wishesFor } from '../../trend/units.svelte.ts';
  import IconButton from '../../ui/IconButton.svelte';
  import MoreButton from '../MoreButton.svelte';
  import { trendSettings } from '../pages.ts';
  import { shownTrend } from '../shown-trend.svelte.ts';

  interface Props {
    target: SeriesTarget;
    name: string;
    detail?: string;
    /** Why it cannot be evaluated. */
    problem?: string | null;
  }

  let { target, name, detail, problem }: Props = $props();

  const trended = $derived(shownTrend.current?.ids ?? []);
  const colour = $derived(coloursFor(trended)[trended.indexOf(target.id)]);
  const own = $derived(allSeries.byId.get(target.id)?.unit);
  const laneUnits = $derived(trendSettings().value.units);
  // As the trend beside it would show it.
  const unit = $derived(own && unitSystem.value && preferredUnit(own, wishesFor(unitSystem.value, laneUnits)));
  const inline = $derived(
    itemsFor(
      registered('seriesCommands').filter((command) => command.inline),
      target,
    ),
  );
</script>

<div
  class="series row"
  role="group"
  aria-label={name}
  oncontextmenu={(event) => openContextMenu(event, seriesItems(target))}
>
  <label class="row grow" title={target.id}>
    <input
      type="checkbox"
      aria-label="Trend {name}"
      style:accent-color={colour === undefined ? undefined : `var(--series-${colour})`}
      bind:checked={() => colour !== undefined, () => shownTrend.toggle(target.id)}
    />
    <span class="truncate">{name} <span class="small faint">{unit}</span></span>
    <span class="detail truncate muted">{detail}</span>
  </label>
  {#each inline as item (item.title)}
    {#if item.icon}<IconButton small icon={item.icon} label={item.title} onclick={() => attempt(item.run)} />{/if}
  {/each}
  <MoreButton {name} items={() => seriesItems(target)} />
</div>
{#if problem}<p class="small"><TriangleAlert size={13} /> {problem}</p>{/if}

<style>
  .series {
    gap: 0;
    padding-right: 2px;
    border-radius: 4px;
  }
  .series:hover {
    background: var(--hover);
  }
  label {
    height: var(--row-height);
    padding: 0 4px 0 6px;
    cursor: pointer;
  }
  .detail {
    flex: 1;
    font-size: 11px;
    text-align: right;
  }
  p {
    display: flex;
    gap: 8px;
    padding: 0 6px 4px;
    color: var(--warning);
    overflow-wrap: anywhere;
  }
  p :global(svg) {
    margin-top: 2px;
  }
</style>
