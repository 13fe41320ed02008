<!-- @component The menu that `toggleMenu` or `openContextMenu` has opened. -->
<script lang="ts">
  import Check from '@lucide/svelte/icons/check';
  import { tick } from 'svelte';
  import { menus, type MenuItem } from '../state/menus.svelte.ts';
  import { attempt } from '../state/toasts.svelte.ts';
  import Popover from './Popover.svelte';
  import { movedIndex, shortcutLabel } from './shortcuts.ts';

  function close(): void {
    menus.open = undefined;
  }

  async function choose(item: MenuItem): Promise<void> {
    close();
    // The focus goes back first, so that a dialog knows where to return it.
    await tick();
    await attempt(item.run);
  }

  function onkeydown(event: KeyboardEvent & { currentTarget: HTMLElement }): void {
    const buttons = [...event.currentTarget.querySelectorAll<HTMLElement>('button:enabled')];
    const next = movedIndex(event.key, buttons.indexOf(event.target as HTMLElement), buttons.length);
    if (next !== undefined) buttons[next]!.focus();
    else if (event.key === 'ArrowLeft') menus.open?.onstep?.(-1);
    else if (event.key === 'ArrowRight') menus.open?.onstep?.(1);
    else if (event.key === 'Tab') close();
    else return;
    event.preventDefault();
  }
</script>

{#each menus.open ? [menus.open] : [] as menu (menu)}
  <Popover anchor={menu.anchor} {close}>
    <div role="menu" tabindex="-1" {onkeydown}>
      {#each menu.items as item, index (item)}
        {const Glyph = $derived(item.checked ? Check : item.icon)}
        {#if index > 0 && item.group !== menu.items[index - 1]!.group}<hr />{/if}
        <button
          type="button"
          role={item.checked === undefined ? 'menuitem' : 'menuitemradio'}
          aria-checked={item.checked}
          class={['row', { danger: item.danger }]}
          disabled={item.disabled}
          onclick={() => choose(item)}
          onpointermove={(event) => event.currentTarget.focus()}
        >
          <span class="icon">
            {#if Glyph}<Glyph size={14} strokeWidth={1.8} />{/if}
          </span>
          <span class="grow truncate">{item.title}</span>
          {#if item.shortcut}<kbd aria-hidden="true">{shortcutLabel(item.shortcut)}</kbd>{/if}
        </button>
      {/each}
    </div>
  </Popover>
{/each}

<style>
  div {
    min-width: 190px;
    max-width: 420px;
    padding: 4px;
    outline: 0;
  }
  button {
    width: 100%;
    height: 26px;
    padding: 0 10px 0 8px;
    border-radius: 4px;
    outline: 0;
  }
  button:focus {
    background: var(--selected);
  }
  button:disabled {
    opacity: 0.45;
  }
  .icon {
    display: flex;
    width: 14px;
    color: var(--text-muted);
  }
  .danger,
  .danger .icon {
    color: var(--danger);
  }
  kbd {
    margin-left: 20px;
  }
  hr {
    margin: 4px -4px;
    border: 0;
    border-top: 1px solid var(--border);
  }
</style>
