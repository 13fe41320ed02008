<!-- @component What an import would do with each file, with every guess open to change. -->
<script lang="ts">
  import MappingSettings from '../../mappings/MappingSettings.svelte';
  import Split from '../../ui/Split.svelte';
  import type { Draft } from '../draft.svelte.ts';
  import FileList from './FileList.svelte';
  import FileView from './FileView.svelte';
  import Footer from './Footer.svelte';
  import Messages from './Messages.svelte';
  import Settings from './Settings.svelte';

  let { draft }: { draft: Draft } = $props();
  let selected = $state<string>();

  const file = $derived(
    draft.files.find(({ name }) => name === selected) ??
      draft.inState('question')[0] ??
      draft.included[0] ??
      draft.files[0]!,
  );

  // The file stays in view when its question is answered.
  $effect(() => {
    if (selected !== file.name) selected = file.name;
  });

  $effect(() => draft.followProject());
</script>

<div class="grow" inert={draft.importing.running}>
  <Split name="import.settings" initial={344} min={280}>
    {#snippet first()}
      <div class="pane side">
        {#if draft.files.length > 1}<FileList {draft} shown={file} onshow={({ name }) => (selected = name)} />{/if}
        {#if draft.mapping !== undefined || file.mapping === 'needed'}<MappingSettings
            {draft}
            {file}
          />{:else}{#key file.name}<Settings {draft} {file} />{/key}{/if}
      </div>
    {/snippet}
    {#snippet second()}
      <section class="pane" aria-label="Preview" aria-busy={draft.reading.running}>
        <Messages {draft} {file} />
        <FileView {draft} {file} />
      </section>
    {/snippet}
  </Split>
</div>
<Footer {draft} onshow={({ name }) => (selected = name)} />

<style>
  .side {
    background: var(--surface-sunken);
  }
</style>
