<!-- @component A month of days. Two clicks choose the first and the last day of a range. -->
<script lang="ts">
  import ChevronLeft from '@lucide/svelte/icons/chevron-left';
  import ChevronRight from '@lucide/svelte/icons/chevron-right';
  import { tick, untrack } from 'svelte';
  import type { TimeRange } from '#core/samples.ts';
  import { DAY } from '#core/time/calendar.ts';
  import { session } from '../../state/session.svelte.ts';
  import IconButton from '../../ui/IconButton.svelte';

  interface Props {
    range: TimeRange;
    /** Days outside it are faint. */
    extent: TimeRange | null | undefined;
    onrange: (range: TimeRange) => void;
  }

  let { range, extent, onrange }: Props = $props();

  const MONTH_NAME = new Intl.DateTimeFormat('en-US', { month: 'long', year: 'numeric', timeZone: 'UTC' });
  const MOVES: Record<string, number> = { ArrowLeft: -1, ArrowRight: 1, ArrowUp: -7, ArrowDown: 7 };

  // Days are counted from 1970 on the wall clock.
  const dayOf = (time: number): number => session.zone.dateOf(time) / DAY;
  const dateOf = (day: number): Date => new Date(day * DAY);

  let focused = $state(untrack(() => dayOf(range.to - 1)));
  let first = $state<number>();
  let hovered = $state<number>();

  const [monthStart, monthEnd] = $derived([startOfMonth(0), startOfMonth(1)]);
  const days = $derived(Array.from({ length: monthEnd - monthStart }, (_, index) => monthStart + index));
  const ends = $derived(first === undefined ? [dayOf(range.from), dayOf(range.to - 1)] : [first, hovered ?? focused]);

  function startOfMonth(later: number): number {
    const date = dateOf(focused);
    return Date.UTC(date.getUTCFullYear(), date.getUTCMonth() + later) / DAY;
  }

  function choose(...chosen: number[]): void {
    const [from, to] = [Math.min(...chosen), Math.max(...chosen) + 1].map((day) => session.zone.startOfDate(day * DAY));
    onrange({ from: from!, to: to! });
  }

  function pick(day: number): void {
    if (first === undefined) first = focused = day;
    else choose(first, day);
  }

  async function onkeydown(event: KeyboardEvent & { currentTarget: HTMLElement }): Promise<void> {
    const [by, grid] = [MOVES[event.key], event.currentTarget];
    if (!by) return;
    event.preventDefault();
    focused += by;
    hovered = undefined;
    await tick();
    grid.querySelector<HTMLElement>('[tabindex="0"]')?.focus();
  }
</script>

<div class="calendar small">
  <div class="row">
    <IconButton small icon={ChevronLeft} label="The month before" onclick={() => (focused = startOfMonth(-1))} />
    <button
      type="button"
      class="grow link month"
      title="Show this whole month"
      onclick={() => choose(monthStart, monthEnd - 1)}
    >
      {MONTH_NAME.format(dateOf(monthStart))}
    </button>
    <IconButton small icon={ChevronRight} label="The month after" onclick={() => (focused = startOfMonth(1))} />
  </div>
  <div class="days" role="presentation" {onkeydown} onpointerleave={() => (hovered = undefined)}>
    {#each ['Mo', 'Tu', 'We', 'Th', 'Fr', 'Sa', 'Su'] as name (name)}<span class="faint">{name}</span>{/each}
    {#each days as day, index (index)}
      <button
        type="button"
        class={{ empty: extent && (day < dayOf(extent.from) || day > dayOf(extent.to)) }}
        style:grid-column={index === 0 ? dateOf(day).getUTCDay() || 7 : undefined}
        tabindex={day === focused ? 0 : -1}
        aria-label={dateOf(day).toISOString().slice(0, 10)}
        aria-pressed={day >= Math.min(...ends) && day <= Math.max(...ends)}
        onpointerenter={() => (hovered = day)}
        onclick={() => pick(day)}
      >
        {index + 1}
      </button>
    {/each}
  </div>
  <p class="faint">{first === undefined ? 'Click the first day.' : 'Now click the last day.'}</p>
</div>

<style>
  .calendar {
    padding: 10px 12px;
    text-align: center;
  }
  .month {
    font-weight: 600;
  }
  .days {
    display: grid;
    grid-template: repeat(7, 25px) / repeat(7, 30px);
    margin-top: 2px;
    line-height: 25px;
    font-variant-numeric: tabular-nums;
  }
  .days button:hover {
    box-shadow: inset 0 0 0 1px var(--accent-text);
  }
  [aria-pressed='true'] {
    background: var(--selected);
  }
  .empty {
    color: var(--text-faint);
    font-weight: 300;
  }
</style>
