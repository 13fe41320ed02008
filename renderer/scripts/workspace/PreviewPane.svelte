<!-- @component The trend of a script as it is written, or its value where it has no trend, or what it still lacks. -->
<script lang="ts">
  import ChartLine from '@lucide/svelte/icons/chart-line';
  import { listed } from '#core/text.ts';
  import { allSeries } from '../../state/catalog.svelte.ts';
  import type { TrendSettings, TrendSource } from '../../trend/settings.ts';
  import Trend from '../../trend/Trend.svelte';
  import EmptyState from '../../ui/EmptyState.svelte';
  import type { ScriptDraft } from './draft.svelte.ts';
  import { PREVIEW_KEY, type Preview } from './preview.svelte.ts';
  import ValuePane from './ValuePane.svelte';

  interface Props {
    draft: ScriptDraft;
    preview: Preview;
    label: string;
    withInputs: boolean;
    settings: TrendSettings;
    trend?: Trend;
  }

  let { draft, preview, label, withInputs, settings = $bindable(), trend = $bindable() }: Props = $props();

  const MOST_INPUT_LINES = 5;
  const trended = $derived(draft.lastTrendable);
  const sources = $derived.by((): TrendSource[] => {
    if (!trended) return [];
    const ids = withInputs ? [...new Set(trended.report.inputs.flatMap(({ series }) => series))] : [];
    const inputs = ids.slice(0, MOST_INPUT_LINES).map((id) => ({
      key: `input ${id}`,
      label: id,
      source: id,
      virtual: allSeries.byId.get(id)?.kind === 'virtual',
    }));
    return [{ key: PREVIEW_KEY, label, source: trended.request, virtual: true }, ...inputs];
  });
  const whyEmpty = $derived.by(() => {
    if (draft.request.source.trim() === '') return 'Write or paste a script, and its trend will show here.';
    const unbound = draft.inputs.filter(({ problem }) => problem !== null).map(({ name }) => name);
    if (!draft.analysis.checked.ok) return 'The trend will show once the script has no errors.';
    return unbound.length > 0 ? `Under Inputs, choose a source for ${listed(unbound)}.` : undefined;
  });

  // A time that was pointed to in another range or on another step is no point of this trend.
  const points = $derived(JSON.stringify([settings.range, settings.every]));
  $effect(() => {
    void points;
    preview.chosenTime = undefined;
  });

  function point(time: number | undefined): void {
    if (time !== undefined) preview.chosenTime = time;
  }
</script>

{#if trended}
  <div class={['pane', { outdated: trended !== draft.checked }]}>
    <Trend bind:this={trend} {sources} bind:settings oncursor={point} />
    {#if trended !== draft.checked}<span class="badge">The last version that could run</span>{/if}
  </div>
{:else if preview.runnable}
  <ValuePane {preview} problem={preview.runnable.report.problem} />
{:else}
  <EmptyState icon={ChartLine} title="Preview" text={whyEmpty} />
{/if}

<style>
  .pane {
    position: relative;
  }
  .outdated :global(canvas) {
    opacity: 0.5;
  }
  .badge {
    position: absolute;
    top: 44px;
    right: 24px;
    background: var(--warning-surface);
    color: var(--warning);
    pointer-events: none;
  }
</style>
