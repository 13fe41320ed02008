<!-- @component A row for each series, on one time axis. -->
<script lang="ts">
  import type { TimeRange } from '#core/samples.ts';
  import type { SeriesHealth } from '#main/health/health.ts';
  import { session } from '../state/session.svelte.ts';
  import { showShare } from '../trend/words.ts';
  import { showTime } from '../ui/format.ts';
  import VirtualList from '../ui/VirtualList.svelte';
  import { describeCounts } from './kinds.ts';
  import Strip from './Strip.svelte';

  interface Props {
    series: SeriesHealth[];
    range: TimeRange;
    selected: string | undefined;
    onselect: (id: string) => void;
  }

  let { series, range, selected, onselect }: Props = $props();

  const MOVES: Record<string, number> = {
    ArrowUp: -1,
    ArrowDown: 1,
    PageUp: -15,
    PageDown: 15,
    Home: -Infinity,
    End: Infinity,
  };
  const active = $derived(series.findIndex(({ id }) => id === selected));

  function onkeydown(event: KeyboardEvent): void {
    const by = MOVES[event.key];
    if (!by) return;
    event.preventDefault();
    onselect(series[Math.max(0, Math.min(series.length - 1, active + by))]!.id);
  }
</script>

<div class="pane">
  <div class="line head small muted">
    <span>Series</span>
    <span class="number">Known</span>
    <span class="axis">
      {#each [range.from, (range.from + range.to) / 2, range.to] as time, index (index)}<span>
          {showTime(time, session.zone)}
        </span>{/each}
    </span>
    <span>Problems</span>
  </div>
  <div class="grow">
    <VirtualList
      items={series}
      {active}
      role="listbox"
      aria-label="Series"
      aria-activedescendant={active < 0 ? undefined : `health-row-${active}`}
      tabindex={0}
      style="scrollbar-gutter: stable"
      {onkeydown}
    >
      {#snippet row(own, index)}
        <!-- svelte-ignore a11y_click_events_have_key_events, a11y_interactive_supports_focus -->
        <div
          class="line"
          id="health-row-{index}"
          role="option"
          aria-selected={index === active}
          onclick={() => onselect(own.id)}
        >
          <span class="truncate" title={own.id}>{own.id}</span>
          <span class={['number', { faint: own.known === 1 }]}>{showShare(own.known)}</span>
          <Strip series={own} {range} />
          <span class="truncate">{describeCounts(own)}</span>
        </div>
      {/snippet}
    </VirtualList>
  </div>
</div>

<style>
  .line {
    display: grid;
    grid-template-columns: minmax(120px, 220px) 50px minmax(200px, 1fr) 190px;
    align-items: center;
    gap: 14px;
    padding: 0 12px;
  }
  .head {
    flex: none;
    height: 26px;
    overflow: hidden;
    border-bottom: 1px solid var(--border);
    background: var(--surface-sunken);
    scrollbar-gutter: stable;
  }
  .axis {
    display: flex;
    justify-content: space-between;
    white-space: nowrap;
  }
  [role='option'] {
    cursor: pointer;
  }
  [role='option']:hover {
    background: var(--hover);
  }
  [role='option'][aria-selected='true'] {
    background: var(--selected);
  }
</style>
