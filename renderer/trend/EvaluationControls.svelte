<!-- @component When virtual parameters are evaluated, and at which `?resolution`. -->
<script lang="ts">
  import Picker from '../ui/Picker.svelte';
  import Select from '../ui/Select.svelte';
  import { RESOLUTIONS, STEPS } from './evaluation.ts';
  import type { TrendSettings } from './settings.ts';

  interface Props {
    settings: TrendSettings;
    /** The step of the lines that are drawn. */
    stepInUse: string | undefined;
    onchange: (changes: TrendSettings) => void;
  }

  let { settings, stepInUse, onchange }: Props = $props();

  const automatic = $derived({
    value: '',
    label: stepInUse && !settings.every ? `Auto (${stepInUse})` : 'Auto',
    detail: 'follows the zoom',
  });
</script>

<div class="row" title="The time between the points at which scripts are run">
  <span class="muted">Step</span>
  <div class="step">
    <Picker
      custom
      label="Step"
      options={[automatic, ...STEPS]}
      bind:value={() => settings.every ?? '', (every) => onchange({ every: every || undefined })}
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
    bind:value={() => settings.resolution ?? 1, (resolution) => onchange({ resolution })}
  />
</div>

<style>
  .row {
    flex: none;
    gap: 6px;
    margin-right: 8px;
  }
  .step {
    --control-height: var(--row-height);
    width: 108px;
  }
</style>
