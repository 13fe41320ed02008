<script lang="ts">
  import FileCode from '@lucide/svelte/icons/file-code';
  import FilePen from '@lucide/svelte/icons/file-pen';
  import Plus from '@lucide/svelte/icons/plus';
  import X from '@lucide/svelte/icons/x';
  import { counted } from '#core/text.ts';
  import { api } from '../../state/api.ts';
  import { openContextMenu } from '../../state/menus.svelte.ts';
  import { navigate, navigation, propsOf } from '../../state/navigation.svelte.ts';
  import { Query } from '../../state/query.svelte.ts';
  import IconButton from '../../ui/IconButton.svelte';
  import Notice from '../../ui/Notice.svelte';
  import { matcher } from '../../ui/search.ts';
  import SearchBox from '../../ui/SearchBox.svelte';
  import { movedIndex } from '../../ui/shortcuts.ts';
  import { scriptPage } from '../pages.ts';
  import { allUnsaved, discardUnsaved, isShown } from '../unsaved.ts';
  import { scriptItems } from './actions.ts';

  let search = $state('');

  const scripts = new Query((options) => api.scripts.list({}, options));
  const found = $derived.by(() => {
    const matches = matcher(search);
    return scripts.data?.filter(({ name, description, source }) => matches(`${name} ${description} ${source}`)) ?? [];
  });
  const unsaved = $derived(allUnsaved());

  function onkeydown(event: KeyboardEvent & { currentTarget: HTMLElement }): void {
    const rows = [...event.currentTarget.querySelectorAll<HTMLElement>('.entry')];
    const next = movedIndex(event.key, rows.indexOf(event.target as HTMLElement), rows.length);
    if (next === undefined) return;
    event.preventDefault();
    rows[next]!.focus();
  }
</script>

<div class="toolbar">
  <div class="grow"><SearchBox label="Search the scripts" bind:value={search} /></div>
  <IconButton small icon={Plus} label="New script" onclick={() => navigate(scriptPage, {})} />
</div>
<Notice banner text={scripts.error} />
<div class="grow scroll lists" role="presentation" {onkeydown}>
  <ul aria-label="Scripts">
    {#each found as script (script.name)}
      <li class={['row', { shown: propsOf(scriptPage)?.name === script.name }]}>
        <button
          type="button"
          class="entry row grow"
          title={script.description || undefined}
          onclick={() => navigate(scriptPage, { name: script.name })}
          oncontextmenu={(event) => openContextMenu(event, scriptItems(script))}
        >
          <FileCode size={14} strokeWidth={1.7} class="faint" />
          <span class="grow truncate">{script.name}</span>
          {#if script.usedBy.length > 0}<span class="uses muted">{counted(script.usedBy.length, 'use')}</span>{/if}
        </button>
      </li>
    {:else}
      {#if scripts.data}<li class="small faint none">{search ? 'No script matches.' : 'No scripts yet.'}</li>{/if}
    {/each}
  </ul>
  {#if unsaved.length > 0}
    <h2 class="small muted">Unsaved changes</h2>
    <ul aria-label="Unsaved changes">
      {#each unsaved as work (JSON.stringify(work.place))}
        <li class={['row', { shown: isShown(work) && propsOf(scriptPage)?.name === undefined }]}>
          <button type="button" class="entry row grow" onclick={() => navigation.show(work.place, 'push')}>
            <FilePen size={14} strokeWidth={1.7} class="faint" />
            <span class="grow truncate">{work.title}</span>
            <span class="uses muted">{work.place.page}</span>
          </button>
          <IconButton
            small
            icon={X}
            label="Discard the changes to {work.title}"
            onclick={() => discardUnsaved(work.place)}
          />
        </li>
      {/each}
    </ul>
  {/if}
</div>

<style>
  .toolbar {
    padding: 0 8px;
  }
  .lists {
    padding: 6px;
  }
  ul {
    padding: 0;
    list-style: none;
  }
  h2 {
    padding: 14px 6px 4px;
  }
  li.row {
    gap: 0;
    border-radius: 4px;
  }
  li.row:hover {
    background: var(--hover);
  }
  li.row.shown {
    background: var(--selected);
  }
  .entry {
    gap: 6px;
    height: var(--row-height);
    padding: 0 8px 0 6px;
  }
  .uses {
    font-size: 11px;
    white-space: nowrap;
  }
  .none {
    padding: 3px 6px;
  }
</style>
