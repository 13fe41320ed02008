<!-- @component A dialog that makes one edit. It stays open on an error, and otherwise closes with an Undo toast. -->
<script lang="ts" generics="Result extends Edited">
  import { onDestroy, type Snippet } from 'svelte';
  import type { CallOptions } from '#core/api.ts';
  import type { Edited } from '#main/journal/edit.ts';
  import type { DialogProps } from '../../state/dialogs.svelte.ts';
  import { Task } from '../../state/task.svelte.ts';
  import Button from '../../ui/Button.svelte';
  import Dialog from '../../ui/Dialog.svelte';
  import Notice from '../../ui/Notice.svelte';
  import { announce } from './announce.ts';

  interface Props extends DialogProps {
    title: string;
    description?: string;
    width?: number;
    /** The text of the main button. */
    action: string;
    danger?: boolean;
    ready?: boolean;
    /** What would happen, beside the buttons. */
    status?: string;
    save: (options: CallOptions) => Promise<Result>;
    onsaved?: (result: Result) => void;
    children: Snippet;
  }

  let { action, danger = false, ready = true, status, save, onsaved, close, children, ...frame }: Props = $props();

  const saving = new Task();
  onDestroy(saving.cancel);

  async function submit(): Promise<void> {
    if (!ready || saving.running) return;
    const result = await saving.run(save);
    if (!result) return;
    announce(result);
    onsaved?.(result);
    close();
  }
</script>

<Dialog {...frame} {close} onsubmit={submit}>
  {@render children()}
  <Notice text={saving.error} />
  {#snippet footer()}
    <p class="grow truncate muted" role="status">{saving.running ? 'Saving…' : status}</p>
    <Button onclick={() => close()}>Cancel</Button>
    <Button type="submit" variant={danger ? 'danger' : 'primary'} disabled={!ready || saving.running}>{action}</Button>
  {/snippet}
</Dialog>
