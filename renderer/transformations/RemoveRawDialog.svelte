<!-- @component No Undo could bring the rows back, so this asks first. -->
<script lang="ts">
  import { counted } from '#core/text.ts';
  import { api, type Answer } from '../state/api.ts';
  import type { DialogProps } from '../state/dialogs.svelte.ts';
  import { Task } from '../state/task.svelte.ts';
  import Button from '../ui/Button.svelte';
  import Dialog from '../ui/Dialog.svelte';
  import Notice from '../ui/Notice.svelte';

  let { table, close }: DialogProps & { table: Answer<'raw', 'list'>[number] } = $props();

  const task = new Task();

  async function remove(): Promise<void> {
    if (await task.run((options) => api.raw.remove(table, options))) close();
  }
</script>

<Dialog title="Remove {table.dbName}.{table.tableName}" {close} onsubmit={remove}>
  <p>The table and its {counted(table.rows, 'row')} are removed for good. What transformations made of them stays.</p>
  <Notice text={task.error} />
  {#snippet footer()}
    <Button onclick={() => close()}>Cancel</Button>
    <Button type="submit" variant="danger" disabled={task.running}>Remove</Button>
  {/snippet}
</Dialog>
