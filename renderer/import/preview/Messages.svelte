<!-- @component A file's question, refusal and warnings, each with its remedy. -->
<script lang="ts">
  import CircleHelp from '@lucide/svelte/icons/circle-question-mark';
  import { attempt } from '../../state/toasts.svelte.ts';
  import Button from '../../ui/Button.svelte';
  import Notice from '../../ui/Notice.svelte';
  import { importAsAssets } from '../actions.ts';
  import { adviceIn, isReminder } from '../advice.ts';
  import type { Draft } from '../draft.svelte.ts';
  import type { FilePreview } from '../types.ts';
  import { zoneLabel } from './labels.ts';

  let { draft, file }: { draft: Draft; file: FilePreview } = $props();

  const state = $derived(draft.stateOf(file));
  const upload = $derived(draft.uploadOf(file));
  const earlier = $derived(file.understood?.earlier);
  const difference = $derived(
    earlier && file.plan.zone !== undefined && earlier.zone !== file.plan.zone
      ? `read in ${zoneLabel(earlier.zone)}`
      : 'read with other settings',
  );
  const isChanged = $derived(Object.keys(draft.choicesOf(file)).length > 0);

  function resetChoices(): void {
    draft.choose(file, Object.fromEntries(Object.keys(draft.choicesOf(file)).map((key) => [key, undefined])));
  }
</script>

{#snippet message(kind: 'error' | 'warning' | 'info', text: string)}
  {const advice = $derived(adviceIn(text, file.name))}
  <Notice banner {kind} text={advice.text}>
    {#each advice.remedies as { label, choices } (label)}
      <Button small onclick={() => draft.choose(file, choices)}>{label}</Button>
    {/each}
    {#if kind === 'error' && advice.remedies.length === 0 && draft.mapping === undefined && file.mapping === null}
      {#if isChanged}
        <Button small onclick={resetChoices}>Reset my changes</Button>
      {:else if file.lines.length > 1}
        {@render asAssets()}
      {/if}
    {/if}
  </Notice>
{/snippet}

{#snippet asAssets()}
  {#if upload}
    <Button small onclick={() => attempt(() => importAsAssets(draft, upload))}>Read as an asset table…</Button>
  {/if}
{/snippet}

<div class="messages scroll">
  {#if state === 'left-out'}
    <Notice banner kind="info" text="This file is left out of the import.">
      <Button small onclick={() => draft.tick(file, true)}>Include it</Button>
    </Notice>
  {:else if state === 'assets'}
    <Notice
      banner
      kind="info"
      text="This looks like a table of assets, not a history, so it is left out of this import."
    >
      {@render asAssets()}
      <Button small onclick={() => draft.addAsSeries(draft.uploads.find(({ name }) => name === file.source)!)}>
        Read it as time series
      </Button>
    </Notice>
  {:else}
    {#if file.question}
      <div class="question" role="group" aria-label="Question">
        <CircleHelp size={18} />
        <h2>{adviceIn(file.question.text, file.name).text}</h2>
        <div class="row">
          {#each file.question.answers as { label, choices } (label)}
            <Button onclick={() => draft.choose(file, choices)}>{label}</Button>
          {/each}
          {#if file.question.answers.some(({ choices }) => choices.zone)}
            <span class="muted">or choose another zone at the left.</span>
          {/if}
        </div>
      </div>
    {/if}
    {#if file.problem !== null}{@render message('error', file.problem)}{/if}
    {#if earlier}
      <Notice
        banner
        kind={earlier.isSame ? 'info' : 'warning'}
        text={earlier.isSame
          ? `The project has this file already, as import ${earlier.importId}, read the same way. No sample will be doubled.`
          : `The project has this file already, as import ${earlier.importId}, ${difference}. Replacing undoes that import and takes this one.`}
      />
    {/if}
    {#each file.warnings as warning, index (index)}
      {@render message(isReminder(warning) ? 'info' : 'warning', warning)}
    {/each}
  {/if}
  {#each draft.warnings as text, index (index)}<Notice banner kind="info" {text} />{/each}
</div>

<style>
  .messages {
    flex: none;
    max-height: 32%;
  }
  .question {
    display: grid;
    grid-template-columns: auto minmax(0, 1fr);
    gap: 10px;
    padding: 14px 12px;
    border-bottom: 1px solid var(--border);
    background: var(--selected);
  }
  .question > :global(svg) {
    color: var(--accent-text);
  }
  h2 {
    overflow-wrap: anywhere;
  }
  .question .row {
    grid-column: 2;
    flex-wrap: wrap;
  }
</style>
