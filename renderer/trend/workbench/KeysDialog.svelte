<script lang="ts">
  import type { Command } from '../../shell/feature.ts';
  import type { DialogProps } from '../../state/dialogs.svelte.ts';
  import Dialog from '../../ui/Dialog.svelte';
  import { shortcutLabel } from '../../ui/shortcuts.ts';

  let { commands, close }: DialogProps & { commands: Pick<Command, 'title' | 'shortcut'>[] } = $props();

  const ON_THE_CHART = [
    ['Pan', '← →'],
    ['Zoom in and out', '+ −, or ↑ ↓'],
    ['Move the crosshair to the next point', 'Shift+← →'],
    ['Free the crosshair', 'Esc'],
    ['Show all of the data', 'Home'],
    ['Reach cursors A and B, then move them', 'Tab, then ← →'],
  ];
  const WITH_THE_POINTER = [
    ['Zoom', 'Drag, or the wheel'],
    ['Pan', 'Shift+drag, or drag the axis'],
    ['Measure a span', `${shortcutLabel('Mod')}+drag`],
    ['Leave the crosshair there', 'Click'],
    ['Go back a zoom', 'Double-click'],
    ['All commands', 'Right-click'],
  ];
</script>

{#snippet list(title: string, rows: string[][])}
  <section>
    <h2>{title}</h2>
    <dl>
      {#each rows as [what, keys] (what)}
        <dt>{what}</dt>
        <dd><kbd>{keys}</kbd></dd>
      {/each}
    </dl>
  </section>
{/snippet}

<Dialog title="Keys of the trend" width={780} {close}>
  <div class="columns">
    {@render list(
      'Anywhere on the page',
      commands.map(({ title, shortcut }) => [title.replace('…', ''), shortcutLabel(shortcut!)]),
    )}
    <div class="stack">
      {@render list('On the chart', ON_THE_CHART)}
      {@render list('With the pointer', WITH_THE_POINTER)}
    </div>
  </div>
</Dialog>

<style>
  .columns {
    display: grid;
    grid-template-columns: 1fr 1fr;
    gap: 36px;
  }
  dl {
    display: grid;
    grid-template-columns: 1fr auto;
    gap: 4px 12px;
    margin-top: 6px;
  }
  dd {
    text-align: right;
  }
  kbd {
    padding: 1px 6px;
    border-radius: 4px;
    background: var(--hover);
    color: var(--text);
  }
</style>
