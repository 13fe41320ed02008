<!-- @component The SQL console: a query, its rows, and the tables that it can read. -->
<script lang="ts">
  import Download from '@lucide/svelte/icons/download';
  import Play from '@lucide/svelte/icons/play';
  import { counted } from '#core/text.ts';
  import CodeEditor from '../editor/CodeEditor.svelte';
  import { api, download, type Answer } from '../state/api.ts';
  import { Query } from '../state/query.svelte.ts';
  import { projectPreference } from '../state/session.svelte.ts';
  import { Task } from '../state/task.svelte.ts';
  import Button from '../ui/Button.svelte';
  import EmptyState from '../ui/EmptyState.svelte';
  import Notice from '../ui/Notice.svelte';
  import ProgressBar from '../ui/ProgressBar.svelte';
  import { matchesShortcut, shortcutLabel } from '../ui/shortcuts.ts';
  import Split from '../ui/Split.svelte';
  import { asSnippet, problemIn, sqlAnalyser, sqlLanguage } from './language.ts';
  import ResultGrid from './ResultGrid.svelte';
  import TableList from './TableList.svelte';

  const RUN = 'Mod+Enter';
  const SHOWN_ROWS = 10_000;
  const written = projectPreference('sql.query', 'SELECT *\nFROM series');
  const tables = new Query((options) => api.sql.tables({}, options));
  const analyse = $derived(sqlAnalyser(tables.data ?? []));
  const task = new Task();
  const saving = new Task();
  $effect(() => () => [task, saving].forEach(({ cancel }) => cancel()));

  let editor: CodeEditor | undefined = $state();
  let asked = $state('');
  /** The table whose rows are shown in place of the query's. */
  let shownTable = $state<string>();
  let answer = $state.raw<Answer<'sql', 'query'>>();
  const isCurrent = $derived(asked === written.value);

  async function run(table?: string): Promise<void> {
    const query = table ? `FROM ${table}` : written.value;
    saving.error = undefined;
    const given = await task.run((options) => api.sql.query({ query, limit: SHOWN_ROWS }, options));
    if (given || !task.running) [answer, asked, shownTable] = [given, query, table];
  }

  async function save(): Promise<void> {
    const file = await saving.run((options) => api.sql.save({ query: asked }, options));
    if (file?.download) download(file.download);
  }

  function onkeydowncapture(event: KeyboardEvent): void {
    if (!matchesShortcut(event, RUN)) return;
    event.preventDefault();
    event.stopPropagation();
    void run();
  }
</script>

{#snippet query()}
  <div class="pane">
    <CodeEditor
      bind:this={editor}
      label="Query"
      placeholder="SELECT * FROM assets"
      language={sqlLanguage}
      {analyse}
      text={written.value}
      diagnostics={isCurrent ? problemIn(asked, task.error) : []}
      onchange={(text) => (written.value = text)}
    >
      {#snippet heading()}
        <Button small variant="primary" icon={Play} title={shortcutLabel(RUN)} onclick={() => run()}>Run</Button>
      {/snippet}
    </CodeEditor>
  </div>
{/snippet}

{#snippet result()}
  <div class="pane">
    <div class="toolbar figures">
      {#if answer}
        <span role="status">{counted(answer.rows.length, 'row')}{shownTable ? ` of ${shownTable}` : ''}</span>
        {#if !isCurrent && !shownTable}<span class="small muted">Of the query before your changes</span>{/if}
      {/if}
      <span class="grow"></span>
      {#if task.running}<div class="bar"><ProgressBar {task} label="Running" /></div>{/if}
      {#if saving.running}<div class="bar"><ProgressBar task={saving} label="Saving" /></div>{/if}
      <Button small icon={Download} disabled={!answer || saving.running} onclick={save}>Save as CSV</Button>
    </div>
    <Notice banner text={task.error ?? saving.error} />
    {#if answer}
      {#each answer.warnings as text (text)}<Notice banner kind="warning" {text} />{/each}
      {#if answer.hasMore}
        <Notice
          banner
          kind="warning"
          text="These are only the first {counted(answer.rows.length, 'row')}. Save as CSV writes all of them."
        />
      {/if}
      <ResultGrid label="Result" columns={answer.columns} rows={answer.rows} />
    {:else if !task.running && !task.error}
      <EmptyState
        icon={Play}
        title={task.cancelled ? 'The query was cancelled' : 'Nothing has run yet'}
        text="{shortcutLabel(RUN)} runs the query. It cannot change the project."
      />
    {/if}
  </div>
{/snippet}

{#snippet work()}
  <Split name="sql.query" direction="column" initial={220} min={110} first={query} second={result} />
{/snippet}

{#snippet list()}
  <TableList tables={tables.data ?? []} oninsert={(name) => editor?.insert(asSnippet(name))} onshow={run} />
{/snippet}

<div class="toolbar">
  <h1>SQL</h1>
  <span class="small muted">DuckDB's dialect · times are UTC · samples are as imported, without corrections</span>
</div>
<Notice banner text={tables.error}><Button small onclick={tables.retry}>Try again</Button></Notice>
<div class="pane grow" role="presentation" {onkeydowncapture}>
  <Split name="sql.tables" sized="second" initial={270} min={200} first={work} second={list} />
</div>

<style>
  h1 {
    font-size: var(--text-large);
  }
  .figures {
    min-height: 34px;
  }
  .bar {
    width: 220px;
  }
</style>
