<!-- @component When virtual parameters are evaluated, and at which `?resolution`. -->
<script lang="ts">
  import Picker from '../ui/Picker.svelte';
  import Select from '../ui/Select.svelte';
  import { RESOLUTIONS, STEPS } from './evaluation.ts';
  import type { TrendView } from './view.svelte.ts';

  let { view }: { view: TrendView } = $props();

  const { settings, change } = $derived(view);
  const evaluated = $derived(view.data.entries.filter(({ evaluation }) => evaluation));
  const periods = $derived(evaluated.filter(({ line }) => line?.period));
  const name = $derived(periods.length > 0 && periods.length === evaluated.length ? 'Period' : 'Step');
  const inUse = $derived([...new Set(evaluated.map(({ evaluation }) => evaluation!.every))].join(', '));
  const automatic = $derived({
    value: '',
    label: inUse && !settings.every ? `Auto (${inUse})` : 'Auto',
    detail: periods.length > 0 ? 'a bar for each day' : 'follows the zoom',
  });
</script>

<div class="row" title="The time between the points at which scripts are run, and the length of each bar">
  <span class="muted">{name}</span>
  <div class={['step', { wide: automatic.label.includes(',') }]}>
    <Picker
      custom
      label={name}
      options={[automatic, ...STEPS]}
      bind:value={() => settings.every ?? '', (every) => change({ every: every || undefined })}
    />
  </div>
</div>
<div
  class="row"
  title="The length of the chunks that valueAt averages. A script that sets ?resolution itself keeps its own."
>
  <span class="muted">?resolution</span>
  <Select
    small
    label="Resolution"
    options={RESOLUTIONS}
    bind:value={() => settings.resolution ?? 1, (resolution) => change({ resolution })}
  />
</div>

<style>
  .row {
    flex: none;
    gap: 6px;
    margin-right: 4px;
  }
  .step {
    --control-height: var(--row-height);
    width: 108px;
  }
  .wide {
    width: 132px;
  }
</style>
