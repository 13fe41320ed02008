<script lang="ts">
  import { untrack } from 'svelte';
  import { announce } from '../../assets/editing/announce.ts';
  import { api } from '../../state/api.ts';
  import type { DialogProps } from '../../state/dialogs.svelte.ts';
  import { Task } from '../../state/task.svelte.ts';
  import Button from '../../ui/Button.svelte';
  import Dialog from '../../ui/Dialog.svelte';
  import Field from '../../ui/Field.svelte';
  import { savedTrends, type SavedTrend } from '../saved.svelte.ts';

  let { trend, close }: DialogProps & { trend: Omit<SavedTrend, 'id'> } = $props();

  const isAlike = ({ series }: SavedTrend): boolean => JSON.stringify(series) === JSON.stringify(trend.series);
  let name = $state(untrack(() => savedTrends.items?.find(isAlike)?.name ?? trend.name));
  let keepsRange = $state(true);
  const replaces = $derived(savedTrends.byId.has(name.trim()));
  const saving = new Task();

  async function save(): Promise<void> {
    const settings = { ...trend.settings, range: keepsRange ? trend.settings.range : undefined };
    const result = await saving.run((options) => api.trends.save({ ...trend, name, settings }, options));
    if (!result) return;
    announce(result);
    close();
  }
</script>

<Dialog
  title="Save the trend"
  description="It is kept in the project, and listed under the assets."
  width={420}
  {close}
  onsubmit={save}
>
  <Field label="Name" error={saving.error} hint={replaces ? 'This replaces the saved trend of that name.' : undefined}>
    <input spellcheck="false" bind:value={name} />
  </Field>
  {#if trend.settings.range}
    <label class="row">
      <input type="checkbox" bind:checked={keepsRange} /> Open it on this range, not on all of the data
    </label>
  {/if}
  {#snippet footer()}
    <Button onclick={() => close()}>Cancel</Button>
    <Button type="submit" variant="primary" disabled={name.trim() === '' || saving.running}>
      {replaces ? 'Replace' : 'Save'}
    </Button>
  {/snippet}
</Dialog>
