<script lang="ts">
  import Trash2 from '@lucide/svelte/icons/trash-2';
  import { untrack } from 'svelte';
  import type { Column } from '#main/fleet/columns.ts';
  import type { ListedLimit } from '#main/fleet/settings.ts';
  import { announce } from '../../assets/editing/announce.ts';
  import { assetChoice } from '../../assets/editing/asset-choice.ts';
  import EditDialog from '../../assets/editing/EditDialog.svelte';
  import { api } from '../../state/api.ts';
  import { allAssets } from '../../state/catalog.svelte.ts';
  import type { DialogProps } from '../../state/dialogs.svelte.ts';
  import { Query } from '../../state/query.svelte.ts';
  import { attempt } from '../../state/toasts.svelte.ts';
  import Field from '../../ui/Field.svelte';
  import IconButton from '../../ui/IconButton.svelte';
  import Picker from '../../ui/Picker.svelte';
  import { showLimit } from '../table/text.ts';
  import { numberError, typedNumber } from './typed-number.ts';

  interface Form extends Record<'asset' | 'low' | 'high' | 'unit', string> {
    parameter: string | undefined;
    days: number;
  }

  interface Props extends DialogProps {
    given: { parameter?: string; asset?: string };
    /** As they were when the dialog opened. */
    limits: ListedLimit[];
    columns: Column[];
  }

  let { given, limits: first, columns, close }: Props = $props();

  const fresh = new Query((options) => api.fleet.limits({}, options));
  const limits = $derived(fresh.data ?? first);
  let form = $state(untrack(() => formFor(given.parameter, given.asset ?? '')));

  const names = $derived([
    ...new Set([...columns.map(({ name }) => name), ...limits.map(({ parameter }) => parameter)]),
  ]);
  const assets = $derived([{ value: '', label: 'All assets' }, ...(allAssets.items ?? []).map(assetChoice)]);
  const [low, high] = $derived([typedNumber(form.low), typedNumber(form.high)]);
  const isOff = $derived(low === null && high === null);

  /** Starts from the limit that holds there now. */
  function formFor(parameter: string | undefined, asset: string): Form {
    const at = (place: string | null): ListedLimit | undefined =>
      limits.find((limit) => limit.parameter === parameter && limit.asset === place);
    const limit = at(asset) ?? at(null);
    const unit = limit?.unit ?? columns.find(({ name }) => name === parameter)?.unit ?? '';
    return {
      parameter,
      asset,
      low: String(limit?.low ?? ''),
      high: String(limit?.high ?? ''),
      unit,
      days: limit?.days ?? 1,
    };
  }

  function changeAsset(asset: string): void {
    const hasOwn = limits.some((limit) => limit.parameter === form.parameter && limit.asset === asset);
    form = hasOwn ? formFor(form.parameter, asset) : { ...form, asset };
  }
</script>

<EditDialog
  title="Limits"
  description="Each day's value is held to its limit. A day beyond it is marked in the table, and makes a finding."
  width={680}
  action={isOff && form.parameter !== undefined ? 'Do not check it' : 'Set the limit'}
  ready={form.parameter !== undefined && !Number.isNaN(low) && !Number.isNaN(high)}
  save={(options) =>
    api.fleet.setLimit(
      {
        parameter: form.parameter!,
        asset: form.asset || null,
        low,
        high,
        unit: form.unit.trim() || undefined,
        days: form.days,
      },
      options,
    )}
  {close}
>
  <div class="fields">
    <Field label="Parameter or role">
      <Picker
        value={form.parameter}
        options={names.map((value) => ({ value, label: value }))}
        onchange={(name) => (form = formFor(name, form.asset))}
      />
    </Field>
    <Field label="On"><Picker value={form.asset} options={assets} onchange={changeAsset} /></Field>
  </div>
  <div class="fields">
    <Field label="At least" error={numberError(form.low)}>
      <input inputmode="decimal" placeholder="No limit" bind:value={form.low} />
    </Field>
    <Field label="At most" error={numberError(form.high)}>
      <input inputmode="decimal" placeholder="No limit" bind:value={form.high} />
    </Field>
    <Field label="Unit"><input spellcheck="false" placeholder="None" bind:value={form.unit} /></Field>
    <Field label="Days in a row"><input type="number" required min="1" max="14" bind:value={form.days} /></Field>
  </div>
  <div class="list scroll">
    <table class="table" aria-label="Limits that hold">
      <thead><tr><th>Parameter</th><th>On</th><th>Limit</th><th aria-label="Actions"></th></tr></thead>
      <tbody>
        {#each limits as limit (JSON.stringify([limit.parameter, limit.asset]))}
          {const { parameter, asset } = $derived(limit)}
          <tr class={{ selected: parameter === form.parameter && (asset ?? '') === form.asset }}>
            <th scope="row">
              <button type="button" class="link" onclick={() => (form = formFor(parameter, asset ?? ''))}>
                {parameter}
              </button>
            </th>
            <td>{asset ?? 'All assets'}</td>
            <td>{showLimit(limit)}</td>
            <td class="number">
              {#if limit.usual}
                <span class="badge">usual</span>
              {:else}
                <IconButton
                  small
                  icon={Trash2}
                  label="Remove this limit"
                  onclick={() => attempt(async () => announce(await api.fleet.removeLimit({ parameter, asset })))}
                />
              {/if}
            </td>
          </tr>
        {/each}
      </tbody>
    </table>
  </div>
  <p class="small faint">
    Usually, too, a motor above 20 hp is held to 4 starts an hour, and a level to its overflowLevel.
  </p>
</EditDialog>

<style>
  .fields {
    display: grid;
    grid-auto-columns: minmax(0, 1fr);
    grid-auto-flow: column;
    gap: 12px;
  }
  .list {
    max-height: 240px;
    border: 1px solid var(--border);
    border-radius: var(--radius);
  }
</style>
