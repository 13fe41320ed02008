<!-- @component Asks for a new name, and stays open, with the reason, for as long as `apply` refuses it by throwing. -->
<script lang="ts">
  import type { DialogProps } from '../state/dialogs.svelte.ts';
  import { Task } from '../state/task.svelte.ts';
  import Button from './Button.svelte';
  import Dialog from './Dialog.svelte';
  import Field from './Field.svelte';

  interface Props extends DialogProps<string> {
    title: string;
    name: string;
    hint?: string;
    label?: string;
    action?: string;
    apply: (name: string) => unknown;
  }

  let { title, name, hint, label = 'New name', action = 'Rename', apply, close }: Props = $props();
  // svelte-ignore state_referenced_locally
  let typed = $state(name);
  const task = new Task();

  async function submit(): Promise<void> {
    const chosen = typed.trim();
    const applied = await task.run(async () => {
      await apply(chosen);
      return true;
    });
    if (applied) close(chosen);
  }
</script>

<Dialog {title} width={400} {close} onsubmit={submit}>
  <Field {label} {hint} error={task.error}><input spellcheck="false" bind:value={typed} /></Field>
  {#snippet footer()}
    <Button onclick={() => close()}>Cancel</Button>
    <Button type="submit" variant="primary" disabled={typed.trim() === '' || task.running}>{action}</Button>
  {/snippet}
</Dialog>
