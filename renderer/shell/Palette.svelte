<script lang="ts">
  import { tick } from 'svelte';
  import type { DialogProps } from '../state/dialogs.svelte.ts';
  import { attempt } from '../state/toasts.svelte.ts';
  import ChoiceList from '../ui/ChoiceList.svelte';
  import { modal } from '../ui/modal.ts';
  import { shortcutLabel } from '../ui/shortcuts.ts';
  import { windowItems } from './commands.ts';
  import { registered } from './registry.ts';

  let { close }: DialogProps = $props();

  const commands = windowItems(({ group }) => group !== 'palette')
    .filter(({ disabled }) => !disabled)
    .map(({ title, icon, shortcut, run }) => ({
      value: run,
      label: title,
      icon,
      detail: shortcut && shortcutLabel(shortcut),
    }));

  const destinations = registered('destinations').flatMap((list) => list());

  async function pick(run: () => unknown): Promise<void> {
    close();
    await tick();
    await attempt(run);
  }
</script>

<dialog aria-label="Command palette" closedby="any" {@attach modal(() => close())}>
  <ChoiceList options={[...commands, ...destinations]} label="Search or run a command" onpick={pick} />
</dialog>

<style>
  dialog {
    width: 560px;
    margin-top: 64px;
    padding: 0;
    border: 1px solid var(--border);
    border-radius: var(--radius-large);
    background: var(--surface-raised);
    box-shadow: var(--shadow);
    color: inherit;
  }
  dialog::backdrop {
    background: var(--backdrop);
  }
</style>
