<!-- @component Why a run failed, with its bad rows, and what it warned of. -->
<script lang="ts">
  import { counted } from '#core/text.ts';
  import Notice from '../ui/Notice.svelte';
  import type { Run } from './types.ts';

  let { run }: { run: Run } = $props();

  const { faults = [], faultCount = 0, message } = $derived<Partial<NonNullable<Run['failure']>>>(run.failure ?? {});
</script>

{#if faults.length > 0}
  {const some = $derived(faultCount > faults.length ? ` These are the first ${faults.length}.` : '')}
  <Notice banner text="{counted(faultCount, 'row')} of {run.rows.toLocaleString('en-US')} cannot be written.{some}" />
  <table class="table" aria-label="Bad rows">
    <thead><tr><th class="number">Row</th><th>Id</th><th>Property</th><th>Fault</th></tr></thead>
    <tbody>
      {#each faults as fault, at (at)}
        <tr>
          <td class="number">{fault.row}</td><td>{fault.externalId}</td><td>{fault.property}</td><td>
            {fault.message}
          </td>
        </tr>
      {/each}
    </tbody>
  </table>
{:else}
  <Notice banner text={message} />
{/if}
{#each run.warnings as text, at (at)}<Notice banner kind="warning" {text} />{/each}

<style>
  th.number {
    width: 60px;
  }
</style>
