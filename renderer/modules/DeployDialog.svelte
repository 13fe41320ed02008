<script lang="ts">
  import PackageOpen from '@lucide/svelte/icons/package-open';
  import { onDestroy } from 'svelte';
  import FolderBrowser from '../projects/FolderBrowser.svelte';
  import { api, type Answer } from '../state/api.ts';
  import type { DialogProps } from '../state/dialogs.svelte.ts';
  import { Query } from '../state/query.svelte.ts';
  import { projectPreference } from '../state/session.svelte.ts';
  import { Task } from '../state/task.svelte.ts';
  import Button from '../ui/Button.svelte';
  import Dialog from '../ui/Dialog.svelte';
  import EmptyState from '../ui/EmptyState.svelte';
  import Field from '../ui/Field.svelte';
  import Notice from '../ui/Notice.svelte';
  import ProgressBar from '../ui/ProgressBar.svelte';
  import Select from '../ui/Select.svelte';
  import Outcome from './Outcome.svelte';
  import { typedFolder, typedVariables } from './typed.ts';

  let { close }: DialogProps = $props();

  // The variables are not remembered, since they may be secrets.
  const last = projectPreference<{ path?: string; environment?: string; run?: boolean }>('deploy', {});
  let address = $state('');
  let chosen = $state(last.value.environment);
  let lines = $state('');
  let run = $state(last.value.run ?? true);
  let shown = $state.raw<{ request: string; dryRun: boolean; result: Answer<'deploy', 'run'> }>();

  const folder = $derived(typedFolder(address));
  const environments = new Query((options) => folder && api.deploy.environments({ folder }, options));
  const names = $derived(environments.error ? [] : (environments.data?.names ?? []));
  const environment = $derived(
    [chosen, environments.data?.usual, names[0]].find((name): name is string => names.includes(name!)),
  );
  const variables = $derived(typedVariables(lines));
  const request = $derived(
    folder && typeof variables !== 'string' ? { folder, environment, variables, run } : undefined,
  );
  const outcome = $derived(shown?.request === JSON.stringify(request) ? shown : undefined);
  const deploying = new Task();
  const ready = $derived(request !== undefined && !deploying.running);
  onDestroy(deploying.cancel);

  async function start(dryRun: boolean): Promise<void> {
    if (!ready) return;
    const asked = request!;
    shown = undefined;
    const result = await deploying.run((options) => api.deploy.run({ ...asked, dryRun }, options));
    if (!result) return;
    shown = { request: JSON.stringify(asked), dryRun, result };
    last.value = { path: asked.folder.path, environment: asked.environment, run: asked.run };
  }
</script>

<Dialog
  title="Deploy a module"
  description="A Toolkit module, or a folder of them. It is applied wholly or not at all."
  width={1120}
  {close}
  onsubmit={() => start(true)}
>
  <div class="panes">
    <div class="stack">
      <FolderBrowser bind:address start={last.value.path} />
      {#if names.length > 0}
        <Field label="Environment">
          <Select
            options={names.map((value) => ({ value, label: value }))}
            bind:value={() => environment!, (next) => (chosen = next)}
          />
        </Field>
      {/if}
      <Field
        label="Variables"
        hint="One name=value a line, over those of the config files."
        error={typeof variables === 'string' ? variables : undefined}
      >
        <textarea class="mono" rows="3" spellcheck="false" bind:value={lines}></textarea>
      </Field>
      <label class="row"><input type="checkbox" bind:checked={run} /> Run its transformations</label>
    </div>
    <section class="pane" aria-label="Outcome">
      {#if outcome}
        <Outcome result={outcome.result} dryRun={outcome.dryRun} />
      {:else if deploying.running}
        <div class="padded"><ProgressBar task={deploying} label="Reading the modules" /></div>
      {:else}
        <Notice banner text={deploying.error} />
        <EmptyState
          icon={PackageOpen}
          title="Open the module's folder"
          text="A dry run shows what a deploy would create and change, and all that is wrong with it."
        />
      {/if}
    </section>
  </div>
  {#snippet footer()}
    <Button onclick={() => close()}>Close</Button>
    <Button type="submit" disabled={!request}>Dry run</Button>
    <Button variant="primary" disabled={!request} onclick={() => start(false)}>Deploy</Button>
  {/snippet}
</Dialog>

<style>
  .panes {
    display: grid;
    grid-template-columns: 320px minmax(0, 1fr);
    grid-template-rows: max(430px, calc(86vh - 170px));
    gap: 16px;
  }
  section {
    overflow: hidden;
    border: 1px solid var(--border);
    border-radius: var(--radius);
  }
  .padded {
    padding: 16px;
  }
  textarea {
    resize: none;
  }
</style>
