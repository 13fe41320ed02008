<script lang="ts">
  import Gauge from '@lucide/svelte/icons/gauge';
  import Sparkles from '@lucide/svelte/icons/sparkles';
  import { UNIT_SYSTEMS } from '#core/units.ts';
  import type { Outline } from '#main/fleet/table.ts';
  import { describeCalendar } from '#core/time/iso.ts';
  import { session } from '../state/session.svelte.ts';
  import { attempt } from '../state/toasts.svelte.ts';
  import { SYSTEM_NAMES, unitSystem } from '../trend/units.svelte.ts';
  import Button from '../ui/Button.svelte';
  import Notice from '../ui/Notice.svelte';
  import Select from '../ui/Select.svelte';
  import Split from '../ui/Split.svelte';
  import FindingList from './findings/FindingList.svelte';
  import { offerLibrary } from './library/offer.ts';
  import PeriodPicker from './PeriodPicker.svelte';
  import { rangeOf } from './periods.ts';
  import { editLimit } from './settings/actions.ts';
  import TablePane from './table/TablePane.svelte';
  import { fleetSettings } from './view.ts';

  let { data, kinds }: { data: NonNullable<Outline['data']>; kinds: Outline['kinds'] } = $props();

  const SYSTEMS = UNIT_SYSTEMS.map((value) => ({ value, label: SYSTEM_NAMES[value] }));

  const settings = fleetSettings();
  const chosen = $derived(rangeOf(settings.now.period, data.period, session.zone));
  // Taken apart, so that nothing is asked again while the period stays the same.
  const { from, to } = $derived(chosen);
  const range = $derived({ from, to });
  const hasParameters = $derived(
    Object.values(kinds).some(({ columns }) => columns.some(({ kind }) => kind !== 'stored')),
  );
</script>

<header class="toolbar">
  <h1>Fleet</h1>
  <hr />
  <PeriodPicker {range} extent={data.extent} onchange={(period) => settings.change({ period })} />
  <span class="grow truncate small faint">{describeCalendar(session.zone)}</span>
  {#if unitSystem.value}
    <Select
      small
      label="Units"
      value={unitSystem.value}
      options={SYSTEMS}
      onchange={(system) => attempt(() => unitSystem.choose(system))}
    />
  {/if}
  <Button small icon={Gauge} onclick={() => attempt(() => editLimit({}))}>Limits…</Button>
  <Button small icon={Sparkles} onclick={() => attempt(offerLibrary)}>Pump library…</Button>
</header>
{#if !hasParameters}
  <Notice
    banner
    kind="info"
    text="The table has only the means of your series so far. The pump library adds runtime, starts, volume and more."
  >
    <Button small variant="primary" onclick={() => attempt(offerLibrary)}>Attach the pump library…</Button>
  </Notice>
{/if}
<div class="grow">
  <Split name="fleet" direction="column" initial={256} min={80}>
    {#snippet first()}<FindingList {range} />{/snippet}
    {#snippet second()}<TablePane {range} {kinds} />{/snippet}
  </Split>
</div>
