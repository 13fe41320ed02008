<!-- @component Corrections in the order in which they apply, each with a way to its span and a way to remove it. -->
<script lang="ts">
  import Trash from '@lucide/svelte/icons/trash-2';
  import { session } from '../state/session.svelte.ts';
  import { attempt } from '../state/toasts.svelte.ts';
  import { showSpan } from '../trend/words.ts';
  import { showTime } from '../ui/format.ts';
  import IconButton from '../ui/IconButton.svelte';
  import { removeCorrection } from './actions.ts';
  import { showAction, type ListedCorrection } from './words.ts';

  let { corrections, onshow }: { corrections: ListedCorrection[]; onshow: (one: ListedCorrection) => void } = $props();
</script>

<table class="table small" aria-label="Corrections">
  <thead>
    <tr>
      <th class="number">No.</th><th>Series</th><th>Span</th><th>Action</th><th>Reason</th><th>Made</th><td></td>
    </tr>
  </thead>
  <tbody>
    {#each corrections as correction (correction.id)}
      {const { id, series, reason, method, problem, madeAt } = $derived(correction)}
      <tr>
        <td class="number faint">{id}</td>
        <th scope="row" class="short truncate" title={series}>{series}</th>
        <td class="whole">
          <button type="button" class="link" title="Show it" onclick={() => onshow(correction)}>
            {showSpan(correction, session.zone)}
          </button>
        </td>
        <td class="short truncate" title={method ?? undefined}>{showAction(correction)}</td>
        <td class="reason">
          {reason}
          {#if problem}<p>{problem}</p>{/if}
        </td>
        <td class="whole muted">{showTime(madeAt, session.zone, 'day')}</td>
        <td class="actions">
          <IconButton
            small
            icon={Trash}
            label="Remove correction {id}"
            onclick={() => attempt(() => removeCorrection(correction))}
          />
        </td>
      </tr>
    {/each}
  </tbody>
</table>

<style>
  .short {
    max-width: 250px;
  }
  .whole {
    font-variant-numeric: tabular-nums;
    white-space: nowrap;
  }
  .table .reason {
    width: 100%;
    min-width: 110px;
    padding-block: 3px;
    overflow-wrap: anywhere;
    white-space: normal;
  }
  p {
    color: var(--warning);
  }
  .table .actions {
    padding: 0 6px 0 0;
    line-height: 0;
  }
</style>
