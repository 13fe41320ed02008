<!-- @component The versions of a script, each compared with the one before it or with the present one. -->
<script lang="ts">
  import RotateCcw from '@lucide/svelte/icons/rotate-ccw';
  import DiffView from '../../editor/DiffView.svelte';
  import { inferno } from '../../editor/inferno/language.ts';
  import { api } from '../../state/api.ts';
  import { Query } from '../../state/query.svelte.ts';
  import { session } from '../../state/session.svelte.ts';
  import { Task } from '../../state/task.svelte.ts';
  import { toast } from '../../state/toasts.svelte.ts';
  import Button from '../../ui/Button.svelte';
  import { showTime } from '../../ui/format.ts';
  import Notice from '../../ui/Notice.svelte';
  import Segmented from '../../ui/Segmented.svelte';
  import { editable } from '../text.ts';
  import { saveScript, type ScriptInfo } from './actions.ts';

  /** `unsaved` is the text in the editor, where it differs from the saved one. */
  let { script, unsaved }: { script: ScriptInfo; unsaved: string | undefined } = $props();
  let chosen = $state<number>();
  let against = $state<'before' | 'present'>('before');

  const UNSAVED = Infinity;
  const name = $derived(script.name);
  const history = new Query((options) => api.scripts.history({ name }, options));
  const restoring = new Task();

  const versions = $derived([
    ...(unsaved === undefined ? [] : [{ version: UNSAVED, source: unsaved, title: 'Unsaved changes', when: '' }]),
    ...(history.data ?? []).map(({ version, source, savedAt }) => ({
      version,
      source,
      title: `Version ${version}`,
      when: showTime(savedAt, session.zone),
    })),
  ]);
  const shown = $derived(versions.find(({ version }) => version === chosen) ?? versions[0]);
  const present = $derived(versions.find(({ version }) => version !== UNSAVED));
  const isOld = $derived(shown !== undefined && shown.version < script.version);
  const [older, newer] = $derived(
    isOld && against === 'present' ? [shown, present] : [versions[versions.indexOf(shown!) + 1], shown],
  );

  async function restore(): Promise<void> {
    const { version, source } = shown!;
    if (!(await restoring.run(() => saveScript({ name, source, replaces: name })))) return;
    toast(`Restored version ${version}, as a new version.`);
    chosen = undefined;
  }
</script>

<div class="history grow">
  <ul class="scroll" aria-label="Versions">
    {#each versions as entry (entry.version)}
      <li>
        <button type="button" class="row" aria-current={entry === shown} onclick={() => (chosen = entry.version)}>
          <span>{entry.title}</span>
          {#if entry === present}<span class="badge">present</span>{/if}
          <span class="grow small muted number">{entry.when}</span>
        </button>
      </li>
    {/each}
  </ul>
  <div class="pane">
    {#if history.data && shown && newer}
      <div class="toolbar">
        <h2 class="grow truncate">
          {older ? `From ${older.title.toLowerCase()} to ${newer.title.toLowerCase()}` : `${shown.title}, the first`}
        </h2>
        {#if isOld}
          <Segmented
            label="Compare"
            options={[
              { value: 'before', label: 'What it changed' },
              { value: 'present', label: 'What changed since' },
            ]}
            bind:value={against}
          />
          <Button
            small
            icon={RotateCcw}
            disabled={restoring.running || shown.source === script.source}
            onclick={restore}
          >
            Restore version {shown.version}
          </Button>
        {/if}
      </div>
      <Notice banner text={restoring.error} />
      <DiffView language={inferno} before={editable((older ?? newer).source)} after={editable(newer.source)} />
    {/if}
    <Notice banner text={history.error} />
  </div>
</div>

<style>
  .history {
    display: grid;
    grid-template: minmax(0, 1fr) / 290px minmax(0, 1fr);
  }
  ul {
    padding: 6px;
    border-right: 1px solid var(--border);
    list-style: none;
  }
  button {
    width: 100%;
    height: 28px;
    padding: 0 8px;
    border-radius: 4px;
    white-space: nowrap;
  }
  button:hover {
    background: var(--hover);
  }
  button[aria-current='true'] {
    background: var(--selected);
  }
</style>
