<!-- @component One workflow: its tasks in running order above, its preview and history below. -->
<script lang="ts">
  import Eye from '@lucide/svelte/icons/eye';
  import Play from '@lucide/svelte/icons/play';
  import { navigate } from '../state/navigation.svelte.ts';
  import Button from '../ui/Button.svelte';
  import EmptyState from '../ui/EmptyState.svelte';
  import Split from '../ui/Split.svelte';
  import Outcomes from './Outcomes.svelte';
  import { transformationsPage } from './pages.ts';
  import { Running } from './running.svelte.ts';
  import type { ListedWorkflow } from './types.ts';

  let { workflow }: { workflow: ListedWorkflow } = $props();

  // svelte-ignore state_referenced_locally
  const running = new Running({ externalId: workflow.externalId, kind: 'workflow' });
  const disabled = $derived(running.running || workflow.version === null);
</script>

{#snippet tasks()}
  {#if workflow.tasks.length === 0}
    <EmptyState title="It has no tasks" text="Deploy a WorkflowVersion file that lists them." />
  {:else}
    <div class="pane scroll">
      <table class="table" aria-label="Tasks">
        <thead><tr><th>Task</th><th>Runs</th><th>After</th><th>If it fails</th></tr></thead>
        <tbody>
          {#each workflow.tasks as { task, type, transformation, after, isSkippable }, at (at)}
            <tr>
              <td>{task}</td>
              <td>
                {#if transformation === null}
                  <span class="muted">Nothing: a {type} task is skipped</span>
                {:else}
                  <button
                    type="button"
                    class="link"
                    onclick={() => navigate(transformationsPage, { id: transformation })}
                  >
                    {transformation}
                  </button>
                {/if}
              </td>
              <td>{after.join(', ')}</td>
              <td>{transformation === null ? '' : isSkippable ? 'It is skipped' : 'The run is undone'}</td>
            </tr>
          {/each}
        </tbody>
      </table>
    </div>
  {/if}
{/snippet}

{#snippet outcomes()}
  <Outcomes {running} />
{/snippet}

<div class="pane">
  <header class="toolbar">
    <h1 class="truncate">{workflow.externalId}</h1>
    {#if workflow.version !== null}<span class="badge">Version {workflow.version}</span>{/if}
    <span class="grow muted truncate">{workflow.description}</span>
    <Button small icon={Eye} {disabled} onclick={() => running.preview()}>Preview</Button>
    <Button small variant="primary" icon={Play} {disabled} onclick={() => running.start()}>Run</Button>
  </header>
  <div class="grow">
    <Split name="workflow" direction="column" sized="second" initial={400} min={120} first={tasks} second={outcomes} />
  </div>
</div>
