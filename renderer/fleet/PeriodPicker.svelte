<script lang="ts">
  import Calendar from '@lucide/svelte/icons/calendar';
  import type { TimeRange } from '#core/samples.ts';
  import { session } from '../state/session.svelte.ts';
  import RangeForm from '../trend/range/RangeForm.svelte';
  import Button from '../ui/Button.svelte';
  import ChoiceList from '../ui/ChoiceList.svelte';
  import Popover from '../ui/Popover.svelte';
  import { PRESETS, monthsOf, periodLabel, type PeriodName } from './periods.ts';

  interface Props {
    range: TimeRange;
    extent: TimeRange;
    onchange: (period: PeriodName | TimeRange) => void;
  }

  let { range, extent, onchange }: Props = $props();
  let anchor = $state<HTMLElement>();
  let search = $state('');

  const periods = $derived(
    new Map<string, PeriodName | TimeRange>([
      ...Object.entries(PRESETS).map(([name, { label }]) => [label, name as PeriodName] as const),
      ...monthsOf(extent, session.zone).map((month) => [periodLabel(month, session.zone), month] as const),
    ]),
  );
  const label = $derived(periodLabel(range, session.zone));

  function toggle({ currentTarget }: { currentTarget: HTMLElement }): void {
    search = '';
    anchor = anchor ? undefined : currentTarget;
  }

  function choose(period: PeriodName | TimeRange): void {
    anchor = undefined;
    onchange(period);
  }
</script>

<Button icon={Calendar} aria-label="Period: {label}" aria-haspopup="dialog" onclick={toggle}>{label}</Button>
{#if anchor}
  <Popover {anchor} close={() => (anchor = undefined)}>
    <div class="panes">
      <div class="list">
        <ChoiceList
          options={[...periods.keys()].map((value) => ({ value, label: value }))}
          chosen={[label]}
          bind:search
          onpick={(value) => choose(periods.get(value)!)}
        />
      </div>
      <RangeForm {range} onrange={choose} />
    </div>
  </Popover>
{/if}

<style>
  .panes {
    display: flex;
  }
  .list {
    width: 230px;
    border-right: 1px solid var(--border);
  }
</style>
