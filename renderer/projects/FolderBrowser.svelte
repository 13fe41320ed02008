<!-- @component The folders and projects of the backend's disk, for a browser, which has no dialog that gives a path. -->
<script lang="ts">
  import ArrowUp from '@lucide/svelte/icons/arrow-up';
  import Database from '@lucide/svelte/icons/database';
  import Folder from '@lucide/svelte/icons/folder';
  import { untrack } from 'svelte';
  import { api } from '../state/api.ts';
  import { Query } from '../state/query.svelte.ts';
  import IconButton from '../ui/IconButton.svelte';
  import Notice from '../ui/Notice.svelte';

  interface Props {
    /** What the address field holds: the folder that is listed, or whatever was typed over it. */
    address: string;
    /** The folder to list first, if not the project's. */
    start?: string;
    /** Without it, projects are listed but cannot be chosen. */
    onproject?: (path: string) => void;
  }

  let { address = $bindable(), start, onproject }: Props = $props();
  let wanted = $state<{ path?: string }>({ path: untrack(() => start) });

  const listing = new Query((options) => api.projects.folder({ ...wanted }, options));

  // Not on a refresh, which would wipe out what has been typed.
  let listed: unknown;
  $effect(() => {
    const path = listing.data?.path;
    if (path === undefined || listed === untrack(() => wanted)) return;
    [listed, address] = [untrack(() => wanted), path];
  });

  function onkeydown(event: KeyboardEvent): void {
    if (event.key !== 'Enter') return;
    event.preventDefault();
    // Explorer's "Copy as path" adds quotes.
    const path = address.trim().replace(/^"(.*)"$/, '$1');
    if (onproject && /\.weir$/i.test(path)) onproject(path);
    else wanted = { path: path || undefined };
  }
</script>

<div class="browser">
  <div class="row address">
    <input class="grow" aria-label="Folder" spellcheck="false" bind:value={address} {onkeydown} />
    <IconButton
      variant="plain"
      icon={ArrowUp}
      label="Up one folder"
      disabled={!listing.data?.parent}
      onclick={() => (wanted = { path: listing.data!.parent! })}
    />
  </div>
  <div class="entries scroll">
    {#each listing.data?.entries ?? [] as { name, path, kind } (path)}
      {const Glyph = $derived(kind === 'folder' ? Folder : Database)}
      <button
        type="button"
        class="row"
        disabled={kind === 'project' && !onproject}
        onclick={({ detail }) => detail < 2 && (kind === 'folder' ? (wanted = { path }) : onproject?.(path))}
      >
        <Glyph size={15} strokeWidth={1.8} class={kind === 'project' && onproject ? 'link' : 'faint'} />
        <span class="truncate">{name}</span>
      </button>
    {:else}
      {#if listing.data}<p class="faint">No folders or projects here.</p>{/if}
    {/each}
  </div>
  <Notice text={listing.error} />
</div>

<style>
  .browser {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 6px;
  }
  .address {
    gap: 6px;
  }
  .entries {
    height: 190px;
    padding: 3px;
    border: 1px solid var(--border);
    border-radius: var(--radius);
    background: var(--surface-sunken);
  }
  .entries > * {
    width: 100%;
    padding: 0 6px;
    border-radius: 4px;
    line-height: 26px;
  }
  button:enabled:hover {
    background: var(--hover);
  }
  button:disabled {
    color: var(--text-faint);
  }
</style>
