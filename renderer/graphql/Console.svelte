<!-- @component A query of one data model, with its variables, its answer and the model's reference. -->
<script lang="ts">
  import Play from '@lucide/svelte/icons/play';
  import { buildClientSchema } from 'graphql';
  import { counted } from '#core/text.ts';
  import CodeEditor from '../editor/CodeEditor.svelte';
  import { api, type Answer } from '../state/api.ts';
  import { Query } from '../state/query.svelte.ts';
  import { projectPreference } from '../state/session.svelte.ts';
  import { Task } from '../state/task.svelte.ts';
  import Button from '../ui/Button.svelte';
  import EmptyState from '../ui/EmptyState.svelte';
  import Notice from '../ui/Notice.svelte';
  import ProgressBar from '../ui/ProgressBar.svelte';
  import { matchesShortcut, shortcutLabel } from '../ui/shortcuts.ts';
  import Split from '../ui/Split.svelte';
  import Tabs from '../ui/Tabs.svelte';
  import CodeView from './CodeView.svelte';
  import { analyserFor, graphqlLanguage, problemsOf } from './language.ts';
  import SchemaReference from './SchemaReference.svelte';

  let { described }: { described: Answer<'graphql', 'describe'> } = $props();

  const RUN = 'Mod+Enter';
  const TABS = [
    { value: 'result', label: 'Result' },
    { value: 'reference', label: 'Reference' },
    { value: 'dml', label: 'DML' },
  ];
  let tab = $state('result');
  let search = $state('');
  let answer = $state.raw<Answer<'graphql', 'query'> & { asked: string }>();

  const model = $derived(described.model);
  const schema = $derived(buildClientSchema(described.introspection));
  const analyse = $derived(analyserFor(schema));
  const written = $derived(projectPreference<string | null>(`graphql.query.${model}`, null));
  const variables = $derived(projectPreference(`graphql.variables.${model}`, ''));
  const query = $derived(written.value ?? described.starter);
  const diagnostics = $derived(problemsOf(query, schema));
  const request = $derived({ model, query, variables: variables.value });
  const dml = new Query((options) => (tab === 'dml' ? api.graphql.dml({ model }, options) : undefined));
  const task = new Task();
  $effect(() => task.cancel);

  async function run(): Promise<void> {
    tab = 'result';
    const asked = JSON.stringify(request);
    const given = await task.run((options) => api.graphql.query({ ...request, indent: true }, options));
    if (given || !task.running) answer = given && { ...given, asked };
  }

  function onkeydowncapture(event: KeyboardEvent): void {
    if (!matchesShortcut(event, RUN)) return;
    event.preventDefault();
    event.stopPropagation();
    void run();
  }

  function lookUp(name: string): void {
    search = name;
    tab = 'reference';
  }
</script>

{#snippet editor()}
  <div class="pane">
    <CodeEditor
      label="Query"
      placeholder={`Type { and press ${shortcutLabel('Mod+Space')} to see what can be asked.`}
      language={graphqlLanguage}
      {analyse}
      text={query}
      {diagnostics}
      onchange={(text) => (written.value = text)}
      onlookup={lookUp}
    >
      {#snippet heading()}
        <Button small variant="primary" icon={Play} title={shortcutLabel(RUN)} onclick={run}>Run</Button>
        <Button small variant="ghost" disabled={query === described.starter} onclick={() => (written.value = null)}>
          Starter query
        </Button>
      {/snippet}
    </CodeEditor>
  </div>
{/snippet}

{#snippet values()}
  <label class="pane grow variables">
    <span class="small muted">Variables</span>
    <textarea class="grow mono" spellcheck="false" placeholder={'{"id": "P1"}'} bind:value={variables.value}></textarea>
  </label>
{/snippet}

{#snippet input()}
  <Split
    name="graphql.variables"
    direction="column"
    sized="second"
    initial={120}
    min={70}
    first={editor}
    second={values}
  />
{/snippet}

{#snippet output()}
  <div class="pane">
    <div class="toolbar tabs">
      <Tabs label="Beside the query" tabs={TABS} bind:value={tab} />
      <span class="grow"></span>
      {#if task.running}
        <div class="bar"><ProgressBar {task} label="Running" /></div>
      {:else if tab === 'result' && answer && answer.asked !== JSON.stringify(request)}
        <span class="small muted">Of the query before your changes</span>
      {/if}
    </div>
    {#if tab === 'reference'}
      <SchemaReference {schema} bind:search />
    {:else if tab === 'dml'}
      <Notice banner text={dml.error} />
      {#if dml.data !== undefined}<CodeView label="DML" text={dml.data} syntax={graphqlLanguage.syntax} />{/if}
    {:else if answer}
      {const [first, ...others] = $derived(answer.errors)}
      <Notice
        banner
        text={first && `${first}${others.length > 0 ? ` (and ${counted(others.length, 'other')})` : ''}`}
      />
      <CodeView label="Result" text={answer.json} />
    {:else if task.error}
      <Notice banner text={task.error} />
    {:else if !task.running}
      <EmptyState
        icon={Play}
        title={task.cancelled ? 'The query was cancelled' : 'Nothing has run yet'}
        text={`${shortcutLabel(RUN)} runs the query. The reference lists all that this model offers.`}
      />
    {/if}
  </div>
{/snippet}

<div class="pane grow" role="presentation" {onkeydowncapture}>
  <Split name="graphql" initial={540} min={300} first={input} second={output} />
</div>

<style>
  .tabs {
    min-height: 34px;
  }
  .bar {
    width: 220px;
  }
  .variables {
    gap: 4px;
    padding: 6px 12px 10px;
  }
  textarea {
    resize: none;
  }
</style>
