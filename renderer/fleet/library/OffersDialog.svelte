<!-- @component What of the pump library fits, what nearly does, and one button that attaches it. -->
<script lang="ts">
  import { onDestroy } from 'svelte';
  import { counted, listed } from '#core/text.ts';
  import type { Offer } from '#main/library/offers.ts';
  import { api } from '../../state/api.ts';
  import type { DialogProps } from '../../state/dialogs.svelte.ts';
  import { navigate, propsOf } from '../../state/navigation.svelte.ts';
  import { Query } from '../../state/query.svelte.ts';
  import { Task } from '../../state/task.svelte.ts';
  import { toast } from '../../state/toasts.svelte.ts';
  import Button from '../../ui/Button.svelte';
  import Dialog from '../../ui/Dialog.svelte';
  import Notice from '../../ui/Notice.svelte';
  import ProgressBar from '../../ui/ProgressBar.svelte';
  import Tabs from '../../ui/Tabs.svelte';
  import { fleetPage } from '../pages.ts';
  import Lacking from './Lacking.svelte';

  let { first, close }: DialogProps & { first?: Offer[] } = $props();
  let tab = $state<'fits' | 'nearly'>('fits');

  const attaching = new Task();
  onDestroy(attaching.cancel);
  const fresh = new Query((options) => api.library.offers({}, options));
  const offers = $derived(fresh.data ?? first);
  const fitting = $derived(offers?.filter(({ fits, had }) => fits.length + had.length > 0) ?? []);
  const nearly = $derived(offers?.filter((offer) => offer.nearly.length > 0) ?? []);
  const fits = $derived(fitting.flatMap((offer) => offer.fits));

  async function attach(): Promise<void> {
    if (fits.length === 0 || attaching.running) return;
    const outcome = await attaching.run((options) => api.library.attachAll({}, options));
    if (!outcome) return;
    toast(`${outcome.summary}.`);
    close();
    if (!propsOf(fleetPage)) navigate(fleetPage, {});
  }
</script>

<Dialog
  title="Attach the pump library"
  description="Each script goes to every asset that has what it needs, now or later. You can read and change them all."
  width={820}
  {close}
  onsubmit={attach}
>
  <Tabs
    label="Scripts"
    bind:value={tab}
    tabs={[
      { value: 'fits', label: 'These fit', count: offers && fitting.length },
      { value: 'nearly', label: 'Something is missing', count: offers && nearly.length },
    ]}
  />
  <div class="list scroll">
    {#if !offers}
      <ProgressBar task={fresh} label="Trying the scripts" cancellable={false} />
    {:else if tab === 'nearly'}
      <Lacking offers={nearly} />
    {:else if fitting.length === 0}
      <p class="muted">
        No script fits yet. Link each pump's status under the role "run", or else its "flow" or "amps".
      </p>
    {:else}
      <table class="table">
        <thead>
          <tr><th>Parameter</th><th>Gives</th><th class="number">New</th><th class="number">Have it</th></tr>
        </thead>
        <tbody>
          {#each fitting as { name, as, description, fits, had } (name)}
            <tr>
              <th scope="row">{as}</th>
              <td class="muted">{description}</td>
              <td class="number" title={listed(fits, 12)}>{fits.length || ''}</td>
              <td class="number" title={listed(had, 12)}>{had.length || ''}</td>
            </tr>
          {/each}
        </tbody>
      </table>
    {/if}
  </div>
  <Notice text={attaching.error ?? fresh.error} />
  {#snippet footer()}
    <p class="grow truncate muted" role="status">
      {#if fits.length > 0}
        {counted(fits.length, 'new parameter')} on {counted(new Set(fits).size, 'asset')}
      {:else if fitting.length > 0}
        All that fits is attached.
      {/if}
    </p>
    <Button onclick={() => close()}>{fits.length > 0 ? 'Not now' : 'Done'}</Button>
    <Button type="submit" variant="primary" disabled={fits.length === 0 || attaching.running}>
      Attach all that fit
    </Button>
  {/snippet}
</Dialog>

<style>
  .list {
    height: min(420px, 86vh - 220px);
  }
</style>
