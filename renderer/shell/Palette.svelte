<script lang="ts">
  import { tick } from 'svelte';
  import type { DialogProps } from '../state/dialogs.svelte.ts';
  import { navigation } from '../state/navigation.svelte.ts';
  import { session } from '../state/session.svelte.ts';
  import { attempt } from '../state/toasts.svelte.ts';
  import ChoiceList from '../ui/ChoiceList.svelte';
  import { modal } from '../ui/modal.ts';
  import { shortcutLabel } from '../ui/shortcuts.ts';
  import { windowItems } from './commands.ts';
  import type { Destination } from './feature.ts';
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

  const sections = registered('sections').map(({ title, icon, home }) => ({
    value: () => navigation.show({ page: home.name, props: {} }, 'push'),
    label: `Go to ${title}`,
    icon,
  }));

  const ofShown = registered('shown')
    .flatMap((shown) => shown() ?? [])
    .flatMap(({ name, items }) =>
      items.map(({ title, icon, run }) => ({ value: run, label: title, icon, detail: name })),
    );

  // Those that the backend has to list join when they arrive, and hold up no other.
  const asked = session.project ? registered('destinations').map((list) => list()) : [];
  const atHand = asked.flatMap((list) => (Array.isArray(list) ? list : []));
  const late = asked.filter((list) => list instanceof Promise);
  let arrived = $state.raw<Destination[]>([]);
  void attempt(async () => (arrived = (await Promise.all(late)).flat()));

  // The commands of what is shown come last, or part of its name and Enter would run one.
  const options = $derived(session.project ? [...commands, ...sections, ...atHand, ...arrived, ...ofShown] : commands);

  async function pick(run: () => unknown): Promise<void> {
    close();
    await tick();
    await attempt(run);
  }
</script>

<dialog aria-label="Command palette" closedby="any" {@attach modal(() => close())}>
  <ChoiceList {options} label="Search or run a command" onpick={pick} />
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
