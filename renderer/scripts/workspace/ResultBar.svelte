<!-- @component The type of a script's result, and its value at the previewed time. Its children go at the right. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import { printType } from '#lang/inferno/index.ts';
  import { session } from '../../state/session.svelte.ts';
  import { settled } from '../../state/settled.svelte.ts';
  import Button from '../../ui/Button.svelte';
  import { showExactTime } from '../../ui/format.ts';
  import { shortType, withLocalTimes } from '../text.ts';
  import type { ScriptDraft } from './draft.svelte.ts';
  import type { Preview } from './preview.svelte.ts';

  let { draft, preview, children }: { draft: ScriptDraft; preview: Preview; children: Snippet } = $props();

  const PATIENCE_MS = 600;
  const MOST_CHARACTERS = 200;
  const { checked } = $derived(draft.analysis);
  const { query } = $derived(preview);
  const slow = settled(() => query.running, PATIENCE_MS);
  const error = $derived(draft.error ?? query.error);
</script>

<div class="row small bar" role="group" aria-label="Result">
  <span class="muted">Result</span>
  <code class="truncate type" title="The type of the result">
    {checked.ok ? shortType(printType(checked.type)) : '–'}
  </code>
  {#if slow.value && query.running}
    <span class="muted">Running…</span>
    <Button small onclick={query.cancel}>Cancel</Button>
  {:else if query.cancelled}
    <span class="muted">Cancelled.</span>
    <Button small onclick={query.retry}>Run again</Button>
  {:else if error}
    <span class="truncate error" role="alert" title={error}>{error}</span>
  {:else if preview.current}
    {const { evaluation, moment } = $derived(preview.current)}
    {#if 'text' in evaluation}
      <output class="truncate mono">= {withLocalTimes(evaluation.text.slice(0, MOST_CHARACTERS), session.zone)}</output>
    {:else}
      <span class="error">fails</span>
    {/if}
    {#if checked.inputs.length + checked.implicits.size > 0}
      <span class="muted truncate when">
        at ?now = {showExactTime(moment.now, session.zone)}{#if checked.implicits.has('until')}, ?until = {showExactTime(
            moment.until,
            session.zone,
          )}{/if}
      </span>
    {/if}
  {/if}
  <span class="grow"></span>
  {@render children()}
</div>

<style>
  .bar {
    flex: none;
    height: 28px;
    padding: 0 12px;
    border-top: 1px solid var(--border);
    background: var(--surface-sunken);
    white-space: nowrap;
  }
  .type {
    flex: none;
    max-width: 40%;
    color: var(--syntax-type);
  }
  output {
    font-weight: 600;
  }
  .error {
    color: var(--danger);
  }
  .when {
    /* It takes only the room that the value leaves. */
    flex: 1000 1 0;
    font-variant-numeric: tabular-nums;
  }
</style>
