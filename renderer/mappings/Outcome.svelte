<!-- @component What a mapping makes of the samples, and what an import would take of that. -->
<script lang="ts">
  import { counted, listed } from '#core/text.ts';
  import Grid from '../import/Grid.svelte';
  import type { Answer } from '../state/api.ts';
  import { session } from '../state/session.svelte.ts';
  import EmptyState from '../ui/EmptyState.svelte';
  import { showExactTime } from '../ui/format.ts';
  import Notice from '../ui/Notice.svelte';
  import Split from '../ui/Split.svelte';

  type Trial = Answer<'mappings', 'trial'>;
  type Kind = Trial['rows'][number]['type'];

  interface Props {
    trial: Trial | undefined;
    error: string | undefined;
    /** The mapping has errors, and this is its last result. */
    isStale: boolean;
    hasSamples: boolean;
  }

  let { trial, error, isStale, hasSamples }: Props = $props();

  const KINDS: Record<Kind, [title: string, one: string, many?: string]> = {
    datapoint: ['Sample', 'sample'],
    time_series: ['Series', 'description of a series', 'descriptions of series'],
    raw_row: ['RAW row', 'RAW row'],
    node: ['Node', 'node'],
    edge: ['Edge', 'edge'],
    event: ['Left out', 'event left out', 'events left out'],
    rejected: ['Rejected', 'rejected', 'rejected'],
  };

  const totals = $derived(
    Object.entries(KINDS).flatMap(([kind, [, one, many]]) => {
      const count = trial?.counts[kind as Kind];
      return count ? counted(count, one, many) : [];
    }),
  );
</script>

<div class="pane">
  <Notice banner text={error} />
  {#if !hasSamples}
    <EmptyState
      title="No messages yet"
      text="Paste a few above, or drop a JSON, JSON Lines or CSV file on the window."
    />
  {:else if !trial}
    <EmptyState
      title="No result yet"
      text="It shows here as you write the mapping. Weir can suggest one to start from."
    />
  {:else}
    <div class={['grow', { stale: isStale }]}>
      <Split name="mappings.result" initial={Math.round(innerWidth * 0.34)} min={220}>
        {#snippet first()}
          <section class="pane" aria-label="Result">
            <div class="toolbar">
              <h2 class="grow">Result</h2>
              {#if isStale}<span class="small muted">From before the error</span>{/if}
            </div>
            <!-- svelte-ignore a11y_no_noninteractive_tabindex -->
            <div class="grow scroll results" tabindex="0">
              {#each trial.results as { line, text, failed } (line)}
                <h3 class="small faint">Line {line}</h3>
                <pre class={['mono small', { failed }]}>{text}</pre>
              {/each}
            </div>
          </section>
        {/snippet}
        {#snippet second()}
          <section class="pane" aria-label="What it would import">
            <div class="toolbar">
              <h2>What it would import</h2>
              <p class={['grow truncate small', trial.counts.rejected ? 'warns' : 'muted']} role="status">
                {listed(totals, 7) || 'Nothing'}{trial.untried > 0
                  ? `; ${counted(trial.untried, 'more message was', 'more messages were')} not tried`
                  : ''}
              </p>
            </div>
            <div class="grow">
              <Grid
                label="Items"
                columns={[
                  { title: 'Line', width: 36, number: true },
                  { title: 'Kind', width: 64 },
                  { title: 'Id' },
                  { title: `Time in ${session.zone.name}`, width: 170 },
                  { title: 'Value' },
                ]}
                items={trial.rows}
                cells={({ line }) => [String(line)]}
              >
                {#snippet row({ type, subject, time, value, isBad })}
                  {const isRejected = $derived(type === 'rejected')}
                  <span role="cell" class={{ failed: isRejected }}>{KINDS[type][0]}</span>
                  {#if !isRejected}
                    <span role="cell" class="truncate" title={subject}>{subject}</span>
                    <span role="cell" class="truncate">
                      {time === undefined ? '' : showExactTime(time, session.zone)}
                    </span>
                  {/if}
                  <span role="cell" class={['truncate', { reason: isRejected, warns: isBad }]} title={String(value)}>
                    {value}
                  </span>
                {/snippet}
              </Grid>
            </div>
          </section>
        {/snippet}
      </Split>
    </div>
  {/if}
</div>

<style>
  .toolbar {
    min-height: 34px;
    gap: 12px;
  }
  .stale :global(:is(.results, [role='table'])) {
    color: var(--text-faint);
    font-style: italic;
  }
  .results {
    padding: 0 12px 8px;
    outline-offset: -2px;
  }
  h3 {
    margin-top: 8px;
    font-weight: 500;
  }
  pre {
    overflow-wrap: anywhere;
    white-space: pre-wrap;
  }
  .failed {
    color: var(--danger);
  }
  .warns {
    color: var(--warning);
  }
  .reason {
    grid-column: span 3;
  }
</style>
