<script lang="ts">
  import { counted } from '#core/text.ts';
  import VirtualList from '../../ui/VirtualList.svelte';
  import type { Draft, FileState } from '../draft.svelte.ts';
  import type { FilePreview } from '../types.ts';

  let { draft, shown, onshow }: { draft: Draft; shown: FilePreview; onshow: (file: FilePreview) => void } = $props();

  const ROW_HEIGHT = 26;
  const STATES: Record<FileState, string> = {
    ready: 'Ready',
    replaces: 'Replaces',
    imported: 'Imported before',
    question: 'Question',
    refused: 'Unreadable',
    assets: 'Asset table',
    'left-out': 'Left out',
  };

  const active = $derived(draft.files.indexOf(shown));
  /** What all the names start with would crowd out what tells them apart. */
  const folder = $derived.by(() => {
    const first = draft.files[0]!.name.replace(/[^/]*$/, '');
    return draft.files.every(({ name }) => name.startsWith(first)) ? first : '';
  });

  function onkeydown(event: KeyboardEvent): void {
    const next = draft.files[active + ({ ArrowUp: -1, ArrowDown: 1 }[event.key] ?? NaN)];
    if (!next) return;
    event.preventDefault();
    onshow(next);
  }
</script>

<div class="files" style:height="{draft.files.length * ROW_HEIGHT + 9}px">
  <VirtualList items={draft.files} rowHeight={ROW_HEIGHT} {active} role="list" aria-label="Files" {onkeydown}>
    {#snippet row(file)}
      {const state = $derived(draft.stateOf(file))}
      {const isBarred = $derived(state === 'refused' || state === 'assets')}
      {const isWarned = $derived(state === 'ready' && file.warnings.length > 0)}
      <div role="listitem" class={['row file', { selected: file === shown }]}>
        <input
          type="checkbox"
          aria-label="Include {file.name}"
          checked={!isBarred && state !== 'left-out'}
          disabled={isBarred}
          onchange={(event) => draft.tick(file, event.currentTarget.checked)}
        />
        <button
          type="button"
          class="grow row"
          title={file.name}
          aria-current={file === shown}
          onclick={() => onshow(file)}
        >
          <span class="grow truncate">{file.name.slice(folder.length)}</span>
          <span class="badge" data-state={isWarned ? 'warned' : state}>
            {isWarned ? counted(file.warnings.length, 'note') : STATES[state]}
          </span>
        </button>
      </div>
    {/snippet}
  </VirtualList>
</div>

<style>
  .files {
    flex: none;
    max-height: 38%;
    padding: 4px 0;
    border-bottom: 1px solid var(--border);
  }
  .file {
    padding: 0 12px;
  }
  .file:hover {
    background: var(--hover);
  }
  .file.selected {
    background: var(--selected);
  }
  button {
    align-self: stretch;
  }
  [data-state='ready'] {
    background: var(--success-surface);
    color: var(--success);
  }
  [data-state='replaces'],
  [data-state='warned'] {
    background: var(--warning-surface);
    color: var(--warning);
  }
  [data-state='question'] {
    background: var(--accent);
    color: var(--on-accent);
  }
  [data-state='refused'] {
    background: var(--danger-surface);
    color: var(--danger);
  }
</style>
