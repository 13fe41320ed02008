<!-- @component A range that is typed, taken from a list, or clicked in a calendar. -->
<script lang="ts">
  import type { TimeRange } from '#core/samples.ts';
  import { addSteps, parseDuration, startOfPeriod } from '#core/time/calendar.ts';
  import { session } from '../../state/session.svelte.ts';
  import Calendar from './Calendar.svelte';
  import RangeForm from './RangeForm.svelte';

  interface Props {
    range: TimeRange;
    extent: TimeRange | null | undefined;
    onrange: (range: TimeRange) => void;
  }

  let { range, extent, onrange }: Props = $props();

  const WHOLE_PERIODS = [
    ['Day', '1d'],
    ['Week', '1w'],
    ['Month', '1mo'],
    ['Year', '1y'],
  ] as const;

  /** The local day, week, month or year that the range ends in, or the data if that ends sooner. */
  function whole(duration: string): TimeRange {
    const length = parseDuration(duration);
    const from = startOfPeriod(Math.min(range.to, extent?.to ?? Infinity) - 1, length, session.zone);
    return { from, to: addSteps(from, length, 1, session.zone) };
  }
</script>

<div class="picker">
  <div>
    <RangeForm {range} {onrange} />
    <div class="whole small" role="group" aria-label="A whole period">
      <p class="muted">Where the range ends, show the whole</p>
      <div class="row">
        {#each WHOLE_PERIODS as [name, duration] (name)}
          <button type="button" class="link" onclick={() => onrange(whole(duration))}>{name}</button>
        {/each}
      </div>
    </div>
  </div>
  <Calendar {range} {extent} {onrange} />
</div>

<style>
  .picker {
    display: flex;
  }
  .picker > div {
    border-right: 1px solid var(--border);
  }
  .whole {
    padding: 10px 12px;
    border-top: 1px solid var(--border);
  }
  .row {
    gap: 14px;
    margin-top: 4px;
  }
</style>
