<!-- @component Names in groups, to search and choose from, beside the one that is chosen. -->
<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import IconButton from '../ui/IconButton.svelte';
  import { matcher } from '../ui/search.ts';
  import SearchBox from '../ui/SearchBox.svelte';
  import { movedIndex } from '../ui/shortcuts.ts';

  interface Entry {
    group: string;
    name: string;
    note?: string;
    isFault?: boolean;
    isShown: boolean;
    show: () => void;
  }

  let { label, entries, addLabel, onadd }: { label: string; entries: Entry[]; addLabel: string; onadd: () => void } =
    $props();
  let search = $state('');

  const found = $derived(entries.filter(({ group, name }) => matcher(search)(`${group} ${name}`)));

  function onkeydown(event: KeyboardEvent & { currentTarget: HTMLElement }): void {
    const rows = [...event.currentTarget.querySelectorAll('button')];
    const next = movedIndex(event.key, rows.indexOf(event.target as HTMLButtonElement), rows.length);
    if (next === undefined) return;
    event.preventDefault();
    rows[next]!.focus();
  }
</script>

<nav class="pane" aria-label={label}>
  <div class="toolbar">
    <SearchBox label="Search" bind:value={search} />
    <IconButton small icon={Plus} label={addLabel} onclick={onadd} />
  </div>
  <div class="grow scroll entries" role="presentation" {onkeydown}>
    {#each found as { group, name, note, isFault, isShown, show }, at (JSON.stringify([group, name]))}
      {#if group !== found[at - 1]?.group}<h2 class="small muted truncate">{group}</h2>{/if}
      <button type="button" class="row" aria-current={isShown || undefined} title={name} onclick={show}>
        <span class="grow truncate">{name}</span>
        {#if note}<span class={['small', isFault ? 'fault' : 'muted']}>{note}</span>{/if}
      </button>
    {:else}
      <p class="small faint">Nothing matches.</p>
    {/each}
  </div>
</nav>

<style>
  .toolbar {
    padding: 0 8px;
    --control-height: var(--row-height);
  }
  .entries {
    padding: 0 6px 6px;
  }
  h2,
  p {
    padding: 10px 6px 4px;
  }
  button.row {
    width: 100%;
    height: var(--row-height);
    padding: 0 6px;
    border-radius: 4px;
    text-align: left;
  }
  button.row:hover {
    background: var(--hover);
  }
  button.row[aria-current] {
    background: var(--selected);
  }
  .fault {
    color: var(--danger);
  }
</style>
