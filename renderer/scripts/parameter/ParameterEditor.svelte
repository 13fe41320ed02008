<script lang="ts">
  import FileDown from '@lucide/svelte/icons/file-down';
  import FileUp from '@lucide/svelte/icons/file-up';
  import History from '@lucide/svelte/icons/history';
  import Trash2 from '@lucide/svelte/icons/trash-2';
  import Undo2 from '@lucide/svelte/icons/undo-2';
  import { selectedAssets } from '#core/selectors.ts';
  import { untrack } from 'svelte';
  import { counted, quoted } from '#core/text.ts';
  import MoreButton from '../../browse/MoreButton.svelte';
  import { assetPage, seriesPage, startPage } from '../../browse/pages.ts';
  import { runShortcut } from '../../shell/commands.ts';
  import { api } from '../../state/api.ts';
  import { openDialog } from '../../state/dialogs.svelte.ts';
  import type { MenuItem } from '../../state/menus.svelte.ts';
  import { navigate } from '../../state/navigation.svelte.ts';
  import { Task } from '../../state/task.svelte.ts';
  import { attempt, toast } from '../../state/toasts.svelte.ts';
  import Button from '../../ui/Button.svelte';
  import IconButton from '../../ui/IconButton.svelte';
  import Notice from '../../ui/Notice.svelte';
  import Picker from '../../ui/Picker.svelte';
  import { chooseScriptFiles, readScriptFile, saveScriptFile } from '../files.ts';
  import type { ScriptInfo } from '../library/actions.ts';
  import { parameterPage, scriptPage } from '../pages.ts';
  import { editable, freeName } from '../text.ts';
  import UnsavedNotice from '../UnsavedNotice.svelte';
  import { WorkingCopy } from '../working-copy.svelte.ts';
  import AssetPicker from '../workspace/AssetPicker.svelte';
  import { ScriptDraft } from '../workspace/draft.svelte.ts';
  import Workspace from '../workspace/Workspace.svelte';
  import { formOf, type Attachment, type ParameterForm, type ParameterInfo } from './form.ts';
  import { removeParameter } from './remove.ts';
  import SaveParameterDialog from './SaveParameterDialog.svelte';

  interface Props {
    opening: { id?: string; asset?: string; script?: string };
    parameters: ParameterInfo[];
    scripts: ScriptInfo[];
  }

  let { opening: given, parameters, scripts }: Props = $props();

  const opening = untrack(() => given);
  const saved = $derived(parameters.find(({ id }) => id === opening.id));
  const savedForm = $derived(formOf(saved ?? { asset: opening.asset }, scriptNamed(saved?.script ?? opening.script)));
  const copy = new WorkingCopy({ page: parameterPage.name, props: opening }, () => savedForm, 'New virtual parameter');
  const form = $derived(copy.form);
  const draft = new ScriptDraft(() => ({ ...form, replaces: saved?.id }));
  const saving = new Task();

  const script = $derived(scriptNamed(form.script));
  const isScriptChanged = $derived(script !== undefined && editable(script.source) !== form.source);
  const otherUsers = $derived(script?.usedBy.filter((id) => id !== saved?.id) ?? []);
  const suggestedName = $derived.by(() => {
    const neighbours = parameters.filter((other) => other !== saved && other.asset === form.asset);
    return freeName(
      script?.name.replaceAll('/', ' ') ?? 'Parameter',
      neighbours.map(({ name }) => name),
    );
  });
  const name = $derived(form.name.trim() || suggestedName);
  const ownUnit = $derived(draft.lastTrendable?.report.unit ?? null);
  const scriptChoices = $derived([
    { value: '', label: 'New script' },
    ...scripts.map((each) => ({ value: each.name, label: each.name, detail: each.description })),
  ]);

  function scriptNamed(wanted: string | null | undefined): ScriptInfo | undefined {
    return scripts.find((each) => each.name === wanted);
  }

  function change(changes: Partial<ParameterForm>): void {
    saving.error = undefined;
    copy.change(changes);
  }

  /** The text that this replaces may be the only copy. */
  function replaceScript(changes: Partial<ParameterForm>): void {
    const { script: before, source } = form;
    const losesText = source.trim() !== '' && (!script || isScriptChanged);
    change(changes);
    if (!losesText) return;
    toast('Replaced the text that you had written.', {
      action: { title: 'Undo', run: () => change({ script: before, source }) },
    });
  }

  function useLibraryScript(chosen: string): void {
    if (chosen === (script?.name ?? '')) return;
    replaceScript({ script: chosen || null, source: editable(scriptNamed(chosen)?.source ?? '') });
  }

  async function useFile(): Promise<void> {
    const [chosen] = await chooseScriptFiles({ multiple: false });
    if (!chosen) return;
    const file = await readScriptFile(chosen);
    replaceScript({ script: null, source: file.source, name: form.name || file.name });
  }

  async function save(): Promise<void> {
    if (saving.running) return;
    const attachment: Attachment = {
      name,
      asset: form.asset,
      unit: ownUnit === null ? form.unit : null,
      inputs: draft.request.inputs,
      replaces: saved?.id ?? null,
      script:
        script && !isScriptChanged
          ? { name: script.name }
          : { name: script?.name ?? name, source: form.source, shared: script ? 'change' : 'keep' },
    };
    const attached = await saving.run(async (options) => {
      const { affected, broken } = await api.parameters.impact(attachment, options);
      const offersCopy =
        isScriptChanged && (otherUsers.length > 0 || script!.name !== saved?.script || saved.having !== null);
      if (!offersCopy && affected.length + broken.length === 0) return api.parameters.attach(attachment, options);
      return openDialog(SaveParameterDialog, { attachment, offersCopy, takenNames: scripts.map((each) => each.name) });
    });
    if (!attached) return;
    const { asset } = form;
    copy.forget();
    toast(`${attached.replaced ? 'Saved' : 'Attached'} ${quoted(attached.id)}.`);
    leave(asset, [attached.id]);
  }

  function leave(asset: string | null, series?: string[]): void {
    if (asset !== null) navigate(assetPage, { id: asset, series }, { replace: true });
    else if (series) navigate(seriesPage, { series }, { replace: true });
    else navigate(startPage, {}, { replace: true });
  }

  function close(): void {
    if (copy.changed) {
      toast('Your unsaved changes are kept, under Scripts.', { action: { title: 'Discard', run: copy.discard } });
    }
    leave(savedForm.asset, saved && [saved.id]);
  }

  async function remove(): Promise<void> {
    const { id, asset } = saved!;
    if (await removeParameter(id)) leave(asset);
  }

  function moreItems(): MenuItem[] {
    return [
      {
        title: 'Show the history of the script',
        icon: History,
        disabled: !script,
        run: () => navigate(scriptPage, { name: script!.name, tab: 'history' }),
      },
      {
        title: 'Save the script as a file',
        icon: FileDown,
        run: () => saveScriptFile({ name: script?.name ?? name, source: form.source }),
      },
      { title: 'Discard the changes', icon: Undo2, group: 'remove', disabled: !copy.changed, run: copy.discard },
      { title: 'Remove the parameter', icon: Trash2, group: 'remove', danger: true, disabled: !saved, run: remove },
    ];
  }
</script>

<svelte:window onkeydown={(event) => runShortcut(event, [{ title: 'Save', shortcut: 'Mod+S', run: save }])} />

<header class="toolbar">
  <label class="row name">
    <span class="small muted">Name</span>
    <input
      class="grow"
      placeholder={suggestedName}
      spellcheck="false"
      bind:value={() => form.name, (text) => change({ name: text })}
    />
  </label>
  <label class="row unit">
    <span class="small muted">Unit</span>
    <input
      class="grow"
      spellcheck="false"
      disabled={ownUnit !== null}
      title={ownUnit === null ? undefined : 'The script sets the unit'}
      bind:value={() => ownUnit ?? form.unit, (unit) => change({ unit })}
    />
  </label>
  <div class="row asset">
    <span class="small muted">Asset</span>
    <div class="grow"><AssetPicker label="Asset" value={form.asset} onchange={(asset) => change({ asset })} /></div>
  </div>
  <span class="grow"></span>
  {#if copy.changed}<span class="badge">Unsaved</span>{/if}
  <MoreButton name="this parameter" items={moreItems} />
  <Button onclick={close}>Close</Button>
  <Button
    variant="primary"
    disabled={saving.running || form.source.trim() === '' || (saved && !copy.changed)}
    onclick={save}
  >
    {saved ? 'Save' : 'Attach'}
  </Button>
</header>
<UnsavedNotice {copy} />
{#if opening.id !== undefined && !saved && !saving.running}
  <Notice banner kind="warning" text="{quoted(opening.id)} is no longer in the project. Attach makes it anew." />
{/if}
{#if saved?.having && copy.changed}
  <Notice
    banner
    kind="info"
    text="It is attached to every asset {selectedAssets(
      saved.having,
    )}. Any change but one to the shared script gives this asset a parameter of its own."
  />
{/if}
<Notice banner text={saving.error ?? (copy.changed ? undefined : (saved?.problem ?? undefined))} />

<Workspace {draft} label={name} needsInputs onchange={change}>
  {#snippet heading()}
    <div class="script">
      <Picker
        label="Script from the library"
        options={scriptChoices}
        bind:value={() => script?.name ?? '', (chosen) => useLibraryScript(chosen ?? '')}
      />
    </div>
    <IconButton small icon={FileUp} label="Take the script from a file" onclick={() => attempt(useFile)} />
    {#if otherUsers.length > 0}
      <span class="truncate small faint">Also used by {counted(otherUsers.length, 'other parameter')}</span>
    {/if}
  {/snippet}
</Workspace>

<style>
  header > .row {
    gap: 6px;
    margin-right: 8px;
  }
  .name {
    flex: 0 1 270px;
  }
  .name input {
    font-weight: 600;
  }
  .name input::placeholder {
    font-weight: 400;
  }
  .unit {
    flex: 0 1 110px;
  }
  .asset {
    flex: 0 1 260px;
  }
  .script {
    --control-height: var(--row-height);
    flex: 0 1 210px;
    min-width: 90px;
  }
</style>
