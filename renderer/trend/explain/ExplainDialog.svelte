<!-- @component How one computed point came about: the script with its values, its inputs, and the samples behind them. -->
<script lang="ts">
  import { api } from '../../state/api.ts';
  import { allSeries } from '../../state/catalog.svelte.ts';
  import type { DialogProps } from '../../state/dialogs.svelte.ts';
  import { Query } from '../../state/query.svelte.ts';
  import { session } from '../../state/session.svelte.ts';
  import Button from '../../ui/Button.svelte';
  import Dialog from '../../ui/Dialog.svelte';
  import { showExactTime } from '../../ui/format.ts';
  import Notice from '../../ui/Notice.svelte';
  import ProgressBar from '../../ui/ProgressBar.svelte';
  import { showCorrection } from '../../upkeep/words.ts';
  import { showValue } from '../line.ts';
  import { showShare, showSpan } from '../words.ts';
  import { explain, type ExplainRequest } from './explain.ts';
  import ReadSamples from './ReadSamples.svelte';
  import TracedScript from './TracedScript.svelte';

  let { request, close }: DialogProps & { request: ExplainRequest } = $props();

  const query = new Query((options) => api.explain.point(request, options));
  const ownUnit = $derived(allSeries.byId.get(request.series)?.unit);
</script>

<Dialog title="Explain this number" description={request.series} width={1240} {close}>
  <Notice text={query.error} />
  {#if query.loading}<ProgressBar task={query} label="Running the script" />{/if}
  {#if query.cancelled}<Notice kind="info" text="Cancelled.">
      <Button small onclick={query.retry}>Run again</Button>
    </Notice>{/if}
  {#if query.data}
    {const { value, unit, now, until, coverage, resolution, script, bindings, inputs, reads, warnings, error } =
      $derived(query.data)}
    <div class="row result">
      <strong data-testid="explained" title={value === null ? undefined : String(value)}>
        {showValue({ value })}
        {value === null ? '' : unit}
      </strong>
      <span class="muted">
        {until === null
          ? `at ${showExactTime(now, session.zone)}`
          : `for ${showSpan({ from: now, to: until }, session.zone)}`}
      </span>
      {#if coverage !== null}
        <span class={['badge', { partial: coverage < 1 }]}>
          {showShare(coverage)} of the {until === null ? 'time read' : 'period'} is known
        </span>
      {/if}
      <span class="grow"></span>
      <span class="small faint">?resolution {resolution} s, {session.zone.name}</span>
    </div>
    <Notice text={error?.message} />
    {#each warnings as text (text)}<Notice kind="warning" {text} />{/each}
    {#each query.data.corrections as correction (correction.id)}
      <Notice kind="info" text="{correction.series} is {showCorrection(correction)}" />
    {/each}
    <div class="columns">
      <section aria-label="Script">
        <h2>
          {script.name}
          <span class="small faint">
            version {script.version}{ownUnit && unit && ownUnit !== unit
              ? `; it works in ${ownUnit}, shown above in ${unit}`
              : ''}
          </span>
        </h2>
        <TracedScript source={script.source} {bindings} {error} />
      </section>
      <div class="stack">
        {#if inputs.length > 0}
          <section aria-label="Inputs">
            <h2>Inputs</h2>
            <dl class="small">
              {#each inputs as { name, text, series } (name)}
                <dt><code>{name}</code></dt>
                <dd>
                  {text}
                  {#each series.filter((id) => allSeries.byId.get(id)?.kind === 'virtual') as id (id)}
                    <button type="button" class="link" onclick={() => explain({ ...request, series: id })}>
                      Explain {id} then
                    </button>
                  {/each}
                </dd>
              {/each}
            </dl>
          </section>
        {/if}
        <section aria-label="Samples read">
          <h2>Samples read</h2>
          {#each reads as read (read.series)}
            <ReadSamples {read} open={reads.length === 1} />
          {:else}
            <p class="small muted">It read no stored series.</p>
          {/each}
        </section>
      </div>
    </div>
  {/if}
</Dialog>

<style>
  .result {
    flex-wrap: wrap;
    align-items: baseline;
    gap: 4px 10px;
  }
  .result strong {
    font-size: 22px;
    font-variant-numeric: tabular-nums;
    overflow-wrap: anywhere;
  }
  .partial {
    background: var(--warning-surface);
    color: var(--warning);
  }
  .columns {
    display: grid;
    grid-template-columns: minmax(0, 1fr) 340px;
    gap: 20px;
  }
  h2 {
    margin-bottom: 6px;
  }
  h2 span {
    margin-left: 4px;
    font-weight: 400;
  }
  dl {
    display: grid;
    grid-template-columns: auto 1fr;
    gap: 3px 12px;
    overflow-wrap: anywhere;
  }
  code {
    color: var(--syntax-input);
    white-space: nowrap;
  }
  dd button {
    display: block;
  }
</style>
