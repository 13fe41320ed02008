<script lang="ts">
  import { untrack } from 'svelte';
  import type { Row } from '#main/fleet/table.ts';
  import EditDialog from '../../assets/editing/EditDialog.svelte';
  import type { AssetTarget } from '../../shell/feature.ts';
  import { api } from '../../state/api.ts';
  import type { DialogProps } from '../../state/dialogs.svelte.ts';
  import { ROW_STATES } from '../table/rows.ts';

  let { asset, status, close }: DialogProps & { asset: AssetTarget; status: Row['status'] } = $props();
  let chosen = $state(untrack(() => status));

  const MEANINGS = [
    ['in-service', 'It is held to its limits, and should share the work with the other pumps.'],
    [
      'standby',
      'It may rest: that is no imbalance, and only lower limits of its own apply. Its faults are still found.',
    ],
    [
      'out-of-service',
      'It raises no findings and has no limits, and nor has anything under it. Its figures still show.',
    ],
  ] as const;
</script>

<EditDialog
  title="Service status of {asset.name}"
  action="Save"
  save={(options) => api.fleet.setStatus({ assets: [asset.id], status: chosen }, options)}
  {close}
>
  {#each MEANINGS as [value, meaning] (value)}
    <label>
      <input type="radio" name="status" {value} bind:group={chosen} />
      <strong>{ROW_STATES[value].label}</strong>
      <span class="muted">{meaning}</span>
    </label>
  {/each}
</EditDialog>

<style>
  label {
    display: grid;
    grid-template-columns: auto 1fr;
    align-items: center;
    gap: 0 8px;
  }
  span {
    grid-column: 2;
  }
</style>
