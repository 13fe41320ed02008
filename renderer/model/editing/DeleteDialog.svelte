<!-- @component Asks before an instance takes anything else with it. -->
<script lang="ts">
  import { counted } from '#core/text.ts';
  import EditDialog from '../../assets/editing/EditDialog.svelte';
  import { api, type Answer } from '../../state/api.ts';
  import type { DialogProps } from '../../state/dialogs.svelte.ts';
  import Notice from '../../ui/Notice.svelte';
  import type { Reference } from '../values.ts';

  let { id, loss, close }: DialogProps & { id: Reference; loss: Answer<'model', 'remove'> } = $props();
</script>

<EditDialog
  title="Delete {id.externalId}"
  action="Delete {counted(loss.nodes, 'node')}"
  danger
  save={(options) => api.model.remove({ ids: [id], subtree: true }, options)}
  {close}
>
  <p>It leaves every view that holds it. This also deletes:</p>
  <ul>
    {#if loss.nodes > 1}<li>{counted(loss.nodes - 1, 'asset')} below it</li>{/if}
    {#each Object.entries( { edge: loss.edges, link: loss.links, 'virtual parameter': loss.parameters } ) as [what, count] (what)}
      {#if count > 0}<li>{counted(count, what)}</li>{/if}
    {/each}
  </ul>
  <Notice kind="warning" text={loss.broken ?? undefined} />
  <p class="muted">Imported samples stay in the project, and you can undo this.</p>
</EditDialog>
