<!-- @component A mapping beside sample messages, with its result as it is typed. -->
<script lang="ts">
  import BookOpen from '@lucide/svelte/icons/book-open';
  import type { Diagnostic } from '#lang/diagnostics.ts';
  import { compile } from '#lang/mapping/index.ts';
  import CodeEditor from '../editor/CodeEditor.svelte';
  import { mappingAnalyser } from '../editor/mapping/analysis.ts';
  import { mappingLanguage } from '../editor/mapping/language.ts';
  import Reference from '../editor/Reference.svelte';
  import { api } from '../state/api.ts';
  import { Query } from '../state/query.svelte.ts';
  import { settled } from '../state/settled.svelte.ts';
  import IconButton from '../ui/IconButton.svelte';
  import Split from '../ui/Split.svelte';
  import Header from './Header.svelte';
  import Outcome from './Outcome.svelte';
  import SampleMessages from './SampleMessages.svelte';
  import { changeWork, currentWork } from './work.ts';

  const TYPING_PAUSE_MS = 150;

  let editor = $state<CodeEditor>();
  let showsReference = $state(false);
  let search = $state('');

  const { source, samples, topic } = $derived(currentWork());
  const isBlank = $derived(source.trim() === '');
  const errors = $derived(isBlank ? [] : compile(source).diagnostics);
  const isSound = $derived(!isBlank && errors.length === 0);

  const paused = settled(() => ({ source, samples, topic }), TYPING_PAUSE_MS);
  const pausedSamples = $derived(paused.value.samples);
  const pausedTopic = $derived(paused.value.topic);
  const analyse = $derived(mappingAnalyser(pausedSamples, pausedTopic));
  const trial = new Query(async (options) => {
    const asked = paused.value;
    return { source: asked.source, ...(await api.mappings.trial(asked, options)) };
  });

  // While the mapping has errors, its last result stays in view.
  let lastSound = $state.raw<typeof trial.data>();
  $effect(() => {
    if (isBlank) lastSound = undefined;
    else if (trial.data?.diagnostics.every(({ kind }) => kind === 'runtime')) lastSound = trial.data;
  });
  const diagnostics: Diagnostic[] = $derived(
    isSound && trial.data?.source === source ? trial.data.diagnostics : errors,
  );

  function lookUp(name: string): void {
    search = name;
    showsReference = true;
  }
</script>

<Header {isSound} />

{#snippet writing()}
  <section class="pane" aria-label="Mapping editor">
    <CodeEditor
      bind:this={editor}
      label="Mapping"
      placeholder="Write what to make of each message, which is called input. Ctrl+Space lists what fits."
      language={mappingLanguage}
      {analyse}
      text={source}
      {diagnostics}
      onchange={(text) => changeWork({ source: text })}
      onlookup={lookUp}
    >
      {#snippet heading()}<h2>Mapping</h2>{/snippet}
      {#snippet tools()}
        <IconButton
          small
          icon={BookOpen}
          label="Functions"
          aria-pressed={showsReference}
          onclick={() => (showsReference = !showsReference)}
        />
      {/snippet}
    </CodeEditor>
  </section>
{/snippet}

<div class="grow">
  <Split name="mappings.outcome" direction="column" sized="second" initial={Math.round(innerHeight * 0.38)}>
    {#snippet first()}
      <Split name="mappings.samples" initial={Math.round(innerWidth * 0.34)} min={220}>
        {#snippet first()}<SampleMessages />{/snippet}
        {#snippet second()}
          <Split
            name="mappings.reference"
            sized="second"
            initial={300}
            min={200}
            collapsed={!showsReference}
            first={writing}
          >
            {#snippet second()}
              <div class="pane">
                <Reference language={mappingLanguage} bind:search oninsert={(snippet) => editor?.insert(snippet)} />
              </div>
            {/snippet}
          </Split>
        {/snippet}
      </Split>
    {/snippet}
    {#snippet second()}
      <Outcome trial={lastSound} error={trial.error} isStale={!isSound} hasSamples={samples.trim() !== ''} />
    {/snippet}
  </Split>
</div>
