<script lang="ts">
  import FileDown from '@lucide/svelte/icons/file-down';
  import SquareFunction from '@lucide/svelte/icons/square-function';
  import Undo2 from '@lucide/svelte/icons/undo-2';
  import { untrack } from 'svelte';
  import { quoted } from '#core/text.ts';
  import MoreButton from '../../browse/MoreButton.svelte';
  import { runShortcut } from '../../shell/commands.ts';
  import type { MenuItem } from '../../state/menus.svelte.ts';
  import { navigate, rememberProps } from '../../state/navigation.svelte.ts';
  import { Task } from '../../state/task.svelte.ts';
  import { toast } from '../../state/toasts.svelte.ts';
  import Button from '../../ui/Button.svelte';
  import Notice from '../../ui/Notice.svelte';
  import Tabs from '../../ui/Tabs.svelte';
  import { saveScriptFile } from '../files.ts';
  import { parameterPage, scriptPage, type ScriptTab } from '../pages.ts';
  import type { ParameterInfo } from '../parameter/form.ts';
  import { editable, freeName } from '../text.ts';
  import UnsavedNotice from '../UnsavedNotice.svelte';
  import { WorkingCopy } from '../working-copy.svelte.ts';
  import AssetPicker from '../workspace/AssetPicker.svelte';
  import { ScriptDraft } from '../workspace/draft.svelte.ts';
  import Workspace from '../workspace/Workspace.svelte';
  import { BLANK_FORM, saveScript, scriptItems, type ScriptForm, type ScriptInfo } from './actions.ts';
  import ScriptHistory from './ScriptHistory.svelte';
  import ScriptUses from './ScriptUses.svelte';

  interface Props {
    opening: { name?: string; draft?: string };
    tab: ScriptTab;
    parameters: ParameterInfo[];
    scripts: ScriptInfo[];
  }

  let { opening: given, tab, parameters, scripts }: Props = $props();

  const opening = untrack(() => given);
  const saved = $derived(scripts.find(({ name }) => name === opening.name));
  const savedForm = $derived(
    saved ? { name: saved.name, description: saved.description, source: editable(saved.source) } : BLANK_FORM,
  );
  const users = $derived(parameters.filter(({ script }) => script === saved?.name));
  const copy = new WorkingCopy({ page: scriptPage.name, props: opening }, () => savedForm, 'New script');
  const form = $derived(copy.form);
  const saving = new Task();

  // What the script is tried on is no part of it, and is not saved.
  let trial = $state.raw(untrack(() => ({ asset: users[0]?.asset ?? null, inputs: users[0]?.inputs ?? {} })));
  const draft = new ScriptDraft(() => ({ source: form.source, ...trial }));

  const suggestedName = $derived(
    freeName(
      'Script',
      scripts.map((script) => script.name),
    ),
  );
  const name = $derived(saved?.name ?? (form.name.trim() || suggestedName));
  const shownTab = $derived(saved ? tab : 'script');

  function change({ inputs, ...changes }: Partial<ScriptForm> & { inputs?: Record<string, string> }): void {
    saving.error = undefined;
    if (inputs) trial = { ...trial, inputs };
    else copy.change(changes);
  }

  async function save(): Promise<void> {
    if (!copy.changed || saving.running) return;
    const saves = { ...form, name };
    const isNew = !saved;
    // Other line breaks alone make no new version.
    const source = saved && form.source === savedForm.source ? saved.source : form.source;
    if (!(await saving.run(() => saveScript({ ...saves, source, replaces: saved?.name ?? null })))) return;
    toast(`Saved ${quoted(saves.name)}.`);
    if (!isNew) return copy.markSaved(saves);
    copy.forget();
    navigate(scriptPage, { name: saves.name }, { replace: true });
  }

  function attach(): void {
    navigate(parameterPage, {
      asset: users.some(({ asset }) => asset === trial.asset) ? undefined : (trial.asset ?? undefined),
      script: name,
    });
  }

  function moreItems(): MenuItem[] {
    const discard = {
      title: 'Discard the changes',
      icon: Undo2,
      group: 'changes',
      disabled: !copy.changed,
      run: copy.discard,
    };
    if (!saved) {
      return [discard, { title: 'Save as a file', icon: FileDown, run: () => saveScriptFile({ ...form, name }) }];
    }
    return [discard, ...scriptItems(saved, form.source)];
  }
</script>

<svelte:window onkeydown={(event) => runShortcut(event, [{ title: 'Save', shortcut: 'Mod+S', run: save }])} />

<header class="toolbar">
  {#if saved}
    <h1 class="truncate">{saved.name}</h1>
    <Tabs
      label="Views of the script"
      tabs={[
        { value: 'script', label: 'Script' },
        { value: 'history', label: 'History', count: saved.version },
        { value: 'uses', label: 'Used by', count: users.length },
      ]}
      bind:value={() => tab, (chosen) => rememberProps(scriptPage, { tab: chosen })}
    />
  {:else}
    <label class="row name">
      <span class="small muted">Name</span>
      <input
        class="grow"
        placeholder={suggestedName}
        spellcheck="false"
        bind:value={() => form.name, (text) => change({ name: text })}
      />
    </label>
  {/if}
  <span class="grow"></span>
  {#if copy.changed}<span class="badge">Unsaved</span>{/if}
  <MoreButton name="this script" items={moreItems} />
  {#if saved}
    <Button
      icon={SquareFunction}
      disabled={copy.changed}
      title={copy.changed ? 'Save the script first' : undefined}
      onclick={attach}
    >
      Attach to an asset
    </Button>
  {/if}
  <Button variant="primary" disabled={!copy.changed || saving.running} onclick={save}>Save</Button>
</header>
<UnsavedNotice {copy} />
{#if opening.name !== undefined && !saved}
  <Notice
    banner
    kind="warning"
    text="The library has no script {quoted(opening.name)} any more. Saving makes a new one."
  />
{/if}
<Notice banner text={saving.error} />

<!-- Hidden rather than removed, so that the editor keeps its undo history. -->
<div class="pane grow" style:display={shownTab === 'script' ? undefined : 'none'}>
  <Workspace {draft} label={name} onchange={change}>
    {#snippet heading()}
      <input
        class="description"
        aria-label="Description"
        placeholder="Describe what it works out"
        bind:value={() => form.description, (description) => change({ description })}
      />
    {/snippet}
    {#snippet aboveInputs()}
      <div class="row trial">
        <span class="small muted">Try it on</span>
        <div class="grow">
          <AssetPicker label="Try it on" value={trial.asset} onchange={(asset) => (trial = { ...trial, asset })} />
        </div>
      </div>
    {/snippet}
  </Workspace>
</div>
{#if saved && shownTab === 'history'}
  <ScriptHistory script={saved} unsaved={form.source === savedForm.source ? undefined : form.source} />
{:else if shownTab === 'uses'}
  <ScriptUses {users} {attach} />
{/if}

<style>
  h1 {
    margin-right: 14px;
  }
  .name {
    flex: 0 1 340px;
  }
  .description {
    --control-height: var(--row-height);
    flex: 100 1 0;
    margin-left: -4px;
    border-color: transparent;
    color: var(--text-muted);
    text-overflow: ellipsis;
  }
  .description:hover {
    border-color: var(--border-strong);
  }
  .trial {
    padding: 0 12px 12px;
  }
</style>
