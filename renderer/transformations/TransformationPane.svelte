<!-- @component One transformation: its SQL above, its preview and history below. -->
<script lang="ts">
  import Eye from '@lucide/svelte/icons/eye';
  import Play from '@lucide/svelte/icons/play';
  import Settings from '@lucide/svelte/icons/settings-2';
  import Trash2 from '@lucide/svelte/icons/trash-2';
  import type { CallOptions } from '#core/api.ts';
  import { quoted } from '#core/text.ts';
  import { api } from '../state/api.ts';
  import { openDialog } from '../state/dialogs.svelte.ts';
  import { attempt, toast } from '../state/toasts.svelte.ts';
  import Button from '../ui/Button.svelte';
  import IconButton from '../ui/IconButton.svelte';
  import { matchesShortcut, shortcutLabel } from '../ui/shortcuts.ts';
  import Split from '../ui/Split.svelte';
  import Outcomes from './Outcomes.svelte';
  import QueryEditor from './QueryEditor.svelte';
  import { Running } from './running.svelte.ts';
  import SettingsDialog from './SettingsDialog.svelte';
  import type { Listed } from './types.ts';
  import { unsavedQuery } from './unsaved.ts';
  import { CONFLICT_MODES } from './words.ts';

  let { transformation }: { transformation: Listed } = $props();

  const [PREVIEW, SAVE] = ['Mod+Enter', 'Mod+S'];
  // svelte-ignore state_referenced_locally
  const { externalId } = transformation;
  const running = new Running({ externalId, kind: 'transformation' });
  const unsaved = unsavedQuery(externalId);
  const saved = $derived(transformation.query.replace(/\r\n?/g, '\n'));
  const draft = $derived({ ...transformation, query: unsaved.value ?? saved });
  const isEdited = $derived(draft.query !== saved);

  // The edit stays until the saved text has caught up, so that the old text never shows in between.
  $effect(() => {
    if (unsaved.value === saved) unsaved.value = null;
  });

  async function save(options?: CallOptions): Promise<void> {
    if (isEdited) await api.transformations.save({ transformation: draft }, options);
  }

  function discard(): void {
    const text = unsaved.value;
    unsaved.value = null;
    toast('Discarded the changes.', { action: { title: 'Undo', run: () => (unsaved.value = text) } });
  }

  async function remove(): Promise<void> {
    const removed = transformation;
    await api.transformations.remove({ externalId });
    const run = (): Promise<unknown> => api.transformations.save({ transformation: removed });
    toast(`Removed ${quoted(externalId)}. What it wrote stays.`, { action: { title: 'Undo', run } });
  }

  function onkeydowncapture(event: KeyboardEvent): void {
    if (![PREVIEW, SAVE].some((shortcut) => matchesShortcut(event, shortcut))) return;
    event.preventDefault();
    event.stopPropagation();
    if (matchesShortcut(event, SAVE)) void attempt(() => save());
    else if (!running.running) void running.preview(draft);
  }
</script>

{#snippet editor()}
  <QueryEditor {draft} onchange={(text) => (unsaved.value = text)}>
    {#snippet heading()}
      <span class="small muted truncate">
        {CONFLICT_MODES[transformation.conflictMode]}: {transformation.writes}{transformation.ignoreNullFields
          ? ''
          : '; nulls clear values'}
      </span>
    {/snippet}
  </QueryEditor>
{/snippet}

{#snippet outcomes()}
  <Outcomes {running} query={draft.query} />
{/snippet}

<div class="pane" role="presentation" {onkeydowncapture}>
  <header class="toolbar">
    <h1 class="truncate">{externalId}</h1>
    <span class="grow muted truncate">{transformation.name === externalId ? '' : transformation.name}</span>
    {#if isEdited}
      <Button small variant="ghost" onclick={discard}>Discard</Button>
      <Button small title={shortcutLabel(SAVE)} onclick={() => attempt(() => save())}>Save</Button>
    {/if}
    <Button
      small
      icon={Eye}
      title={shortcutLabel(PREVIEW)}
      disabled={running.running}
      onclick={() => running.preview(draft)}
    >
      Preview
    </Button>
    <Button small variant="primary" icon={Play} disabled={running.running} onclick={() => running.start(save)}>
      {isEdited ? 'Save and run' : 'Run'}
    </Button>
    <IconButton
      small
      icon={Settings}
      label="Destination and settings"
      onclick={() => openDialog(SettingsDialog, { transformation })}
    />
    <IconButton small icon={Trash2} label="Remove the transformation" onclick={() => attempt(remove)} />
  </header>
  <div class="grow">
    <Split
      name="transformation"
      direction="column"
      sized="second"
      initial={320}
      min={120}
      first={editor}
      second={outcomes}
    />
  </div>
</div>
