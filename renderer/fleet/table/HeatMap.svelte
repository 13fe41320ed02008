<!-- @component Assets by days, for the one column of a table. -->
<script lang="ts">
  import type { TimeRange } from '#core/samples.ts';
  import type { FleetTable, Row } from '#main/fleet/table.ts';
  import { session } from '../../state/session.svelte.ts';
  import { showTime } from '../../ui/format.ts';
  import { cellItems } from './actions.ts';
  import Grid from './Grid.svelte';
  import { isPartlyKnown, type Line } from './rows.ts';
  import SortButton from './SortButton.svelte';
  import { formatterFor, showCoverage, withUnit } from './text.ts';

  let { table, lines }: { table: FleetTable; lines: Line[] } = $props();

  /** The days on either side of the one that is opened. */
  const TREND_DAYS = 7;
  const DAY_LABEL = new Intl.DateTimeFormat('en-GB', { day: 'numeric', month: 'short', timeZone: 'UTC' });

  const { days } = $derived(table);
  const column = $derived(table.columns[0]!);
  const scale = $derived.by(() => {
    const values = table.rows.flatMap(({ cells }) => cells[0]?.days.flatMap(({ value }) => value ?? []) ?? []);
    const least = values.reduce((a, b) => Math.min(a, b), Infinity);
    const most = values.reduce((a, b) => Math.max(a, b), -Infinity);
    return { least, most, format: formatterFor([least, most]) };
  });

  function shade(value: number): string {
    const share = scale.most > scale.least ? (value - scale.least) / (scale.most - scale.least) : 0;
    return `color-mix(in oklab, var(--series-0) ${Math.round(10 + 90 * share)}%, var(--surface))`;
  }

  function labelOf(index: number): string | undefined {
    const wall = new Date(session.zone.toWall(days[index]!.from));
    const isMonday = wall.getUTCDay() === 1;
    const isLabelled = days.length <= 14 || (days.length <= 120 ? isMonday : wall.getUTCDate() === 1);
    return isLabelled ? DAY_LABEL.format(wall) : undefined;
  }

  function describe({ name, cells: [cell] }: Row, index: number): string {
    const { value, coverage, beyond } = cell!.days[index]!;
    const parts = [
      value === null ? 'unknown' : withUnit(value, cell!.unit),
      value !== null && isPartlyKnown(coverage) && `${showCoverage(coverage)} of the day known`,
      beyond && `${beyond === 'high' ? 'above' : 'below'} its limit`,
    ];
    return `${name}, ${showTime(days[index]!.from, session.zone, 'day')}: ${parts.filter(Boolean).join(', ')}`;
  }

  function around(index: number): TimeRange {
    return { from: days[Math.max(0, index - TREND_DAYS)]!.from, to: (days[index + TREND_DAYS] ?? days.at(-1)!).to };
  }
</script>

<Grid
  label="{column.name} by days"
  {lines}
  columns={days.length}
  widths={[2.5, 80]}
  {describe}
  itemsOf={(row, index) => cellItems(table, row, 0, days[index]!, around(index))}
>
  {#snippet corner()}<SortButton column={null}>Asset</SortButton>{/snippet}
  {#snippet heading(index)}
    {const label = $derived(labelOf(index))}
    <div class={['date', { label }]}>{label}</div>
  {/snippet}
  {#snippet cell({ cells }, index)}
    {const { value, coverage, beyond } = $derived(cells[0]!.days[index]!)}
    <span
      class={[
        'day',
        beyond,
        { narrow: days.length > 100, unknown: value === null, partly: value !== null && coverage < 0.98 },
      ]}
      style:background-color={value === null ? undefined : shade(value)}
    ></span>
  {/snippet}
  {#snippet legend()}
    {#if scale.most >= scale.least}
      <span class="row key">
        {scale.format(scale.least)}<span class="ramp"></span>{scale.format(scale.most)}
        {column.unit}
      </span>
    {/if}
    <span class="row key"><span class="day unknown"></span>unknown</span>
    <span class="row key"><span class="day partly"></span>partly known</span>
    <span class="row key"><span class="day high"></span><span class="day low"></span>above, below its limit</span>
  {/snippet}
</Grid>

<style>
  .date {
    min-width: 0;
    height: 28px;
    line-height: 28px;
    text-indent: 4px;
    white-space: nowrap;
  }
  .label {
    box-shadow: inset 1px 0 var(--border-strong);
  }
  .day {
    --hatch: repeating-linear-gradient(135deg, var(--text-faint) 0 1px, var(--surface) 1px 4px);
    position: relative;
    margin-right: 1px;
  }
  .narrow {
    margin: 0;
  }
  .unknown {
    background: var(--hatch);
  }
  .partly {
    background: var(--hatch) top / 100% 45% no-repeat;
  }
  .high::after,
  .low::after {
    position: absolute;
    inset: 0 0 auto;
    height: 5px;
    background: var(--danger);
    box-shadow: 0 0 0 1px var(--surface);
    content: '';
  }
  .low::after {
    inset: auto 0 0;
  }
  .key {
    flex: none;
    gap: 4px;
  }
  .key .day {
    width: 12px;
    height: 14px;
    background-color: color-mix(in oklab, var(--series-0) 40%, var(--surface));
  }
  .ramp {
    width: 70px;
    height: 10px;
    background: linear-gradient(
      in oklab to right,
      color-mix(in oklab, var(--series-0) 10%, var(--surface)),
      var(--series-0)
    );
  }
</style>
