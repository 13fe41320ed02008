<!-- @component Where a script is written: the editor over its preview, beside its inputs and the function reference. -->
<script lang="ts">
  import BookOpen from '@lucide/svelte/icons/book-open';
  import type { Snippet } from 'svelte';
  import { trendSettings } from '../../browse/pages.ts';
  import CodeEditor from '../../editor/CodeEditor.svelte';
  import { unboundInputs } from '../../editor/inferno/analysis.ts';
  import { inferno } from '../../editor/inferno/language.ts';
  import Reference from '../../editor/Reference.svelte';
  import { preference } from '../../state/preferences.svelte.ts';
  import type Trend from '../../trend/Trend.svelte';
  import IconButton from '../../ui/IconButton.svelte';
  import Split from '../../ui/Split.svelte';
  import type { ScriptDraft } from './draft.svelte.ts';
  import InputsPanel from './InputsPanel.svelte';
  import { Preview } from './preview.svelte.ts';
  import PreviewPane from './PreviewPane.svelte';
  import ResultBar from './ResultBar.svelte';

  interface Props {
    draft: ScriptDraft;
    /** Names its line on the trend. */
    label: string;
    /** An input without a source is a problem, as it is for a parameter but not for a script of the library. */
    needsInputs?: boolean;
    onchange: (changes: { source?: string; inputs?: Record<string, string> }) => void;
    /** At the left of the editor's toolbar. */
    heading?: Snippet;
    aboveInputs?: Snippet;
  }

  let { draft, label, needsInputs = false, onchange, heading, aboveInputs }: Props = $props();
  let editor = $state<CodeEditor>();
  let trend = $state<Trend>();
  let search = $state('');

  const settings = trendSettings();
  const referenceHidden = preference('referenceHidden', false);
  const trendsInputs = preference('previewTrendsInputs', false);
  // svelte-ignore state_referenced_locally
  const preview = new Preview(
    draft,
    () => settings.value,
    () => trend?.shown(),
  );

  const diagnostics = $derived.by(() => {
    const { checked } = draft.analysis;
    if (checked.source.trim() === '') return [];
    const unbound = draft.inputs.filter(({ problem }) => problem !== null).map(({ name }) => name);
    const all = [
      ...checked.diagnostics,
      ...unboundInputs(checked, unbound, { onlySlips: !needsInputs }),
      ...preview.runtimeErrors,
    ];
    return all.sort((a, b) => a.from - b.from);
  });

  function lookUp(name: string): void {
    referenceHidden.value = false;
    search = name;
  }

  /** A renamed input goes on reading what it read. */
  function carrySource(from: string, to: string): void {
    const { inputs } = draft.read();
    if (Object.hasOwn(inputs, from)) onchange({ inputs: { ...inputs, [to]: inputs[from]! } });
  }
</script>

{#snippet writing()}
  <div class="pane">
    <CodeEditor
      bind:this={editor}
      label="Script"
      placeholder="Write a script here, or paste one. To begin: latestValue level"
      language={inferno}
      analyse={draft.analyse}
      text={draft.request.source}
      {diagnostics}
      annotations={preview.annotations}
      onchange={(source) => onchange({ source })}
      onlookup={lookUp}
      onrename={carrySource}
      {heading}
    >
      {#snippet tools()}
        <IconButton
          small
          icon={BookOpen}
          label={referenceHidden.value ? 'Show the functions' : 'Hide the functions'}
          onclick={() => (referenceHidden.value = !referenceHidden.value)}
        />
      {/snippet}
    </CodeEditor>
    <ResultBar {draft} {preview}>
      {#if draft.lastTrendable?.report.inputs.some(({ series }) => series.length > 0)}
        <label class="row muted"><input type="checkbox" bind:checked={trendsInputs.value} /> Trend the inputs</label>
      {/if}
    </ResultBar>
  </div>
{/snippet}

<Split name="script.side" sized="second" initial={300} min={240}>
  {#snippet first()}
    <Split
      name="script.preview"
      direction="column"
      sized="second"
      initial={Math.round(innerHeight * 0.38)}
      min={150}
      first={writing}
    >
      {#snippet second()}
        <PreviewPane
          {draft}
          {preview}
          {label}
          withInputs={trendsInputs.value}
          bind:settings={settings.value}
          bind:trend
        />
      {/snippet}
    </Split>
  {/snippet}
  {#snippet second()}
    <div class="pane">
      <InputsPanel {draft} onchange={(inputs) => onchange({ inputs })} children={aboveInputs} />
      {#if !referenceHidden.value}
        <Reference language={inferno} bind:search oninsert={(text) => editor?.insert(text)} />
      {/if}
    </div>
  {/snippet}
</Split>

<style>
  label {
    gap: 5px;
  }
</style>
