<script lang="ts">
  import Search from '@lucide/svelte/icons/search';
  import { menus, toggleMenu } from '../state/menus.svelte.ts';
  import { session } from '../state/session.svelte.ts';
  import { shortcutLabel } from '../ui/shortcuts.ts';
  import { byGroup, windowItems } from './commands.ts';
  import { MENUS } from './feature.ts';
  import logo from './logo.svg';
  import { registered } from './registry.ts';
  import { showPalette } from './view-commands.ts';

  const names = MENUS.filter((name) => registered('commands').some(({ menu }) => menu === name));
  const buttons = $state<HTMLElement[]>([]);
  const opened = $derived(buttons.findIndex((button) => button === menus.open?.anchor));

  function toggle(index: number): void {
    const items = byGroup(windowItems(({ menu }) => menu === names[index]));
    toggleMenu(buttons[index]!, items, (step) => toggle((index + step + names.length) % names.length));
  }
</script>

<header>
  <nav class="row" aria-label="Menus">
    <img src={logo} alt="Weir" width="18" height="18" />
    {#each names as name, index (name)}
      <button
        type="button"
        aria-haspopup="menu"
        aria-expanded={opened === index}
        bind:this={buttons[index]}
        onclick={(event) => (opened !== index || event.detail === 0) && toggle(index)}
        onpointerenter={() => opened >= 0 && opened !== index && toggle(index)}
      >
        {name}
      </button>
    {/each}
  </nav>
  <button type="button" class="palette row" aria-label={showPalette.title} onclick={showPalette.run}>
    <Search size={13} />
    <span class="grow truncate">{session.project ? `Search in ${session.project.name}` : 'Run a command'}</span>
    <kbd>{shortcutLabel(showPalette.shortcut)}</kbd>
  </button>
</header>

<style>
  header {
    display: grid;
    flex: none;
    grid-template-columns: 1fr minmax(160px, 380px) 1fr;
    align-items: center;
    height: 36px;
    border-bottom: 1px solid var(--border);
    background: var(--surface-chrome);
    user-select: none;
  }
  nav {
    gap: 0;
    min-width: auto;
  }
  img {
    margin: 0 14px 0 21px;
  }
  button {
    height: var(--row-height);
    padding: 0 9px;
    border-radius: var(--radius);
  }
  nav button:hover,
  [aria-expanded='true'] {
    background: var(--pressed);
  }
  .palette {
    border: 1px solid var(--border);
    background: var(--surface);
    color: var(--text-faint);
    font-size: var(--text-small);
  }
  .palette:hover {
    border-color: var(--border-strong);
  }
</style>
