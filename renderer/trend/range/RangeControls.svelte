<script lang="ts">
  import CalendarRange from '@lucide/svelte/icons/calendar-range';
  import ChevronLeft from '@lucide/svelte/icons/chevron-left';
  import ChevronRight from '@lucide/svelte/icons/chevron-right';
  import Redo2 from '@lucide/svelte/icons/redo-2';
  import Undo2 from '@lucide/svelte/icons/undo-2';
  import ZoomIn from '@lucide/svelte/icons/zoom-in';
  import ZoomOut from '@lucide/svelte/icons/zoom-out';
  import type { TimeRange } from '#core/samples.ts';
  import { session } from '../../state/session.svelte.ts';
  import Button from '../../ui/Button.svelte';
  import { showTime } from '../../ui/format.ts';
  import IconButton from '../../ui/IconButton.svelte';
  import Popover from '../../ui/Popover.svelte';
  import { lastOf, panned, zoomed } from '../range.ts';
  import type { TrendView } from '../view.svelte.ts';
  import RangePicker from './RangePicker.svelte';

  let { view, range }: { view: TrendView; range: TimeRange } = $props();
  let anchor = $state<HTMLElement>();

  const { showRange: onrange } = $derived(view);
  const { extent } = $derived(view.data);
  const showsAll = $derived(!view.settings.range);

  const PRESETS = { '1d': 'day', '1w': 'week', '1mo': 'month' };
  const precision = $derived(range.to - range.from < 600_000 ? 'second' : 'minute');

  function apply(typed: TimeRange): void {
    view.choosingRange = false;
    onrange(typed);
  }
</script>

<Button
  small
  icon={CalendarRange}
  title="Choose a range"
  aria-haspopup="dialog"
  aria-expanded={view.choosingRange}
  onclick={() => (view.choosingRange = !view.choosingRange)}
  {@attach (button) => void (anchor = button)}
>
  <span class="number" data-testid="range">
    {showTime(range.from, session.zone, precision)} <span class="faint">to</span>
    {showTime(range.to, session.zone, precision)}
  </span>
</Button>
{#if anchor && view.choosingRange}
  <Popover {anchor} close={() => (view.choosingRange = false)}>
    <RangePicker {range} {extent} onrange={apply} />
  </Popover>
{/if}

<div>
  {#each Object.entries(PRESETS) as [duration, name] (duration)}
    {const preset = $derived(extent && lastOf(extent, duration, session.zone))}
    <Button
      small
      variant="ghost"
      title="The last {name} of the data"
      disabled={!preset}
      aria-pressed={!showsAll && preset?.from === range.from && preset.to === range.to}
      onclick={() => onrange(preset!)}
    >
      {duration}
    </Button>
  {/each}
  <Button
    small
    variant="ghost"
    title="All of the data (Home)"
    aria-pressed={showsAll}
    onclick={() => onrange(undefined)}
  >
    All
  </Button>
</div>
<hr />
<div>
  <IconButton
    small
    icon={ChevronLeft}
    label="Earlier"
    shortcut="ArrowLeft"
    onclick={() => onrange(panned(range, -0.5))}
  />
  <IconButton
    small
    icon={ChevronRight}
    label="Later"
    shortcut="ArrowRight"
    onclick={() => onrange(panned(range, 0.5))}
  />
  <IconButton
    small
    icon={ZoomIn}
    label="Zoom in"
    title="Zoom in (+, the wheel, or drag over the trend)"
    onclick={() => onrange(zoomed(range, 0.5))}
  />
  <IconButton small icon={ZoomOut} label="Zoom out" shortcut="-" onclick={() => onrange(zoomed(range, 2))} />
  <IconButton
    small
    icon={Undo2}
    label="Previous range"
    shortcut="Backspace"
    disabled={!view.canGoBack}
    onclick={view.goBack}
  />
  <IconButton
    small
    icon={Redo2}
    label="Next range"
    shortcut="Shift+Backspace"
    disabled={!view.canGoForward}
    onclick={view.goForward}
  />
</div>

<style>
  div {
    display: flex;
    gap: 1px;
  }
</style>
