<script lang="ts">
  import BookOpen from '@lucide/svelte/icons/book-open';
  import FileCode from '@lucide/svelte/icons/file-code';
  import FilePlus from '@lucide/svelte/icons/file-plus';
  import FileUp from '@lucide/svelte/icons/file-up';
  import { counted } from '#core/text.ts';
  import MoreButton from '../../browse/MoreButton.svelte';
  import { pumpLibraryPage } from '../../fleet/pages.ts';
  import CommandButtons from '../../shell/CommandButtons.svelte';
  import { api } from '../../state/api.ts';
  import { openContextMenu } from '../../state/menus.svelte.ts';
  import { navigate } from '../../state/navigation.svelte.ts';
  import { Query } from '../../state/query.svelte.ts';
  import { session } from '../../state/session.svelte.ts';
  import EmptyState from '../../ui/EmptyState.svelte';
  import { showTime } from '../../ui/format.ts';
  import Notice from '../../ui/Notice.svelte';
  import { scriptPage } from '../pages.ts';
  import { shortType } from '../text.ts';
  import { importScripts, scriptItems } from './actions.ts';

  const scripts = new Query((options) => api.scripts.list({}, options));
  const items = [
    { title: 'New script', icon: FilePlus, run: () => navigate(scriptPage, {}) },
    { title: 'Add from files…', icon: FileUp, run: importScripts },
    { title: 'Pump library', icon: BookOpen, run: () => navigate(pumpLibraryPage, {}) },
  ];
</script>

<Notice banner text={scripts.error} />
{#if scripts.data?.length === 0}
  <EmptyState
    icon={FileCode}
    title="The library is empty"
    text="A script works out a figure from series, such as daily runtime. Write it once, and attach it to any number of assets."
  >
    <CommandButtons lead {items} />
  </EmptyState>
{:else if scripts.data}
  <header class="toolbar">
    <h1>Script library</h1>
    <span class="grow small muted count">{counted(scripts.data.length, 'script')}</span>
    <CommandButtons small {items} />
  </header>
  <div class="grow scroll">
    <table class="table">
      <thead>
        <tr>
          <th>Script</th><th>Inputs</th><th>Result</th><th class="number">Uses</th><th class="number">Version</th><th>
            Saved
          </th>
          <th aria-label="Actions"></th>
        </tr>
      </thead>
      <tbody>
        {#each scripts.data as script (script.name)}
          {const { name } = $derived(script)}
          <tr oncontextmenu={(event) => openContextMenu(event, scriptItems(script))}>
            <th scope="row">
              <button type="button" class="link" onclick={() => navigate(scriptPage, { name })}>{name}</button>
              <p class="small muted">{script.description}</p>
            </th>
            <td>
              {#each script.inputs as input (input.name)}
                <code>{input.name} <span class="faint">: {shortType(input.type)}</span></code>
              {/each}
            </td>
            <td><code>{shortType(script.type)}</code></td>
            <td class="number">
              <button
                type="button"
                class="link"
                aria-label="Uses of {name}"
                onclick={() => navigate(scriptPage, { name, tab: 'uses' })}
              >
                {script.usedBy.length}
              </button>
            </td>
            <td class="number">
              <button
                type="button"
                class="link"
                aria-label="History of {name}"
                onclick={() => navigate(scriptPage, { name, tab: 'history' })}
              >
                {script.version}
              </button>
            </td>
            <td class="muted saved">{showTime(script.savedAt, session.zone)}</td>
            <td class="more"><MoreButton {name} items={() => scriptItems(script)} /></td>
          </tr>
        {/each}
      </tbody>
    </table>
  </div>
{/if}

<style>
  .count {
    margin-left: 6px;
  }
  tbody :is(th, td) {
    padding-block: 6px;
    vertical-align: baseline;
  }
  tbody th {
    width: 100%;
    min-width: 200px;
    overflow-wrap: anywhere;
  }
  code {
    display: block;
    max-width: 340px;
    overflow: hidden;
    text-overflow: ellipsis;
    white-space: nowrap;
  }
  .saved {
    font-variant-numeric: tabular-nums;
    white-space: nowrap;
  }
  tbody .more {
    width: 0;
    padding: 3px 8px;
    vertical-align: top;
  }
</style>
