<!-- @component The functions and forms of a language, to search, read and insert. -->
<script lang="ts">
  import CornerDownLeft from '@lucide/svelte/icons/corner-down-left';
  import { listed } from '#core/text.ts';
  import type { ReferenceEntry } from '#lang/editor.ts';
  import IconButton from '../ui/IconButton.svelte';
  import SearchBox from '../ui/SearchBox.svelte';
  import { movedIndex } from '../ui/shortcuts.ts';
  import Doc from './Doc.svelte';
  import type { EditorLanguage } from './language.ts';

  let {
    language,
    search = $bindable(),
    oninsert,
  }: { language: EditorLanguage; search: string; oninsert: (snippet: string) => void } = $props();

  const isSearch = $derived(search.trim() !== '');
  const entries = $derived(language.reference(search));
  let open = $derived<ReferenceEntry | undefined>(isSearch ? entries[0] : undefined);

  let pointed = $state.raw<ReferenceEntry>();

  function onkeydown(event: KeyboardEvent): void {
    const next = event.key.startsWith('Arrow')
      ? movedIndex(event.key, open ? entries.indexOf(open) : -1, entries.length)
      : undefined;
    if (next !== undefined) open = entries[next];
    else if (event.key === 'Enter' && open) oninsert(language.usage(open));
    else return;
    event.preventDefault();
  }
</script>

<section class="pane grow" aria-label="Functions">
  <header class="row">
    <h2 class="small">Functions</h2>
    <div class="grow">
      <SearchBox
        label="Search the functions"
        placeholder={language.searchHint ?? 'Search, also as in Excel'}
        bind:value={search}
        {onkeydown}
      />
    </div>
  </header>
  <div class="grow scroll entries">
    {#each entries as entry, index (entry)}
      {#if !isSearch && entry.section !== entries[index - 1]?.section}<h3 class="small muted">{entry.section}</h3>{/if}
      <div
        class={['entry', { open: entry === open }]}
        role="presentation"
        onpointerenter={() => (pointed = entry)}
        onpointerleave={() => (pointed = undefined)}
        {@attach entry === open && ((element) => element.scrollIntoView({ block: 'nearest' }))}
      >
        <div class="row">
          <button
            type="button"
            class="row grow name"
            aria-label={entry.name}
            aria-expanded={entry === open}
            onclick={() => (open = entry === open ? undefined : entry)}
          >
            <code>{entry.name}</code>
            {#if entry !== open}<span class="truncate small faint">{entry.doc.replaceAll('`', '')}</span>{/if}
          </button>
          {#if entry === open || entry === pointed}<IconButton
              small
              icon={CornerDownLeft}
              label="Insert {entry.name}"
              onclick={() => oninsert(language.usage(entry))}
            />{/if}
        </div>
        {#if entry === open}
          {const notes = $derived(
            entry.spreadsheetNames.length > 0 ? [`In a spreadsheet: ${listed(entry.spreadsheetNames)}`] : [],
          )}
          <div class="details"><Doc title={entry.signature} {notes} doc={entry.doc} examples={entry.examples} /></div>
        {/if}
      </div>
    {:else}
      <p class="small faint">Nothing matches. Try a word such as “average”, or a type such as “time → int”.</p>
    {/each}
  </div>
</section>

<style>
  header {
    --control-height: var(--row-height);
    flex: none;
    height: 38px;
    padding: 0 12px;
  }
  .entries {
    padding: 0 6px 6px;
  }
  h3,
  p {
    padding: 6px 6px 2px;
  }
  .entry {
    border-radius: 4px;
  }
  .entry > .row {
    gap: 0;
  }
  .entry:hover:not(.open) {
    background: var(--hover);
  }
  .open {
    margin-block: 2px;
    background: var(--surface-sunken);
    box-shadow: inset 0 0 0 1px var(--border);
  }

  .name {
    height: var(--row-height);
    padding: 0 6px;
    white-space: nowrap;
  }
  .open code {
    font-weight: 600;
  }
  .details {
    padding: 0 6px 8px;
  }
</style>
