<!-- @component Asks before a whole subtree goes. An asset without children is deleted at once, with Undo. -->
<script lang="ts">
  import { counted } from '#core/text.ts';
  import type { AssetTarget } from '../../shell/feature.ts';
  import { api, type Answer } from '../../state/api.ts';
  import type { DialogProps } from '../../state/dialogs.svelte.ts';
  import Notice from '../../ui/Notice.svelte';
  import EditDialog from './EditDialog.svelte';

  interface Props extends DialogProps {
    asset: AssetTarget;
    loss: Answer<'assets', 'remove'>;
    ondeleted: () => void;
  }

  let { asset, loss, ondeleted, close }: Props = $props();
</script>

<EditDialog
  title="Delete {asset.name}"
  action="Delete {counted(loss.assets, 'asset')}"
  danger
  save={(options) => api.assets.remove({ id: asset.id, subtree: true }, options)}
  onsaved={ondeleted}
  {close}
>
  <p>This also deletes:</p>
  <ul>
    <li>{counted(loss.assets - 1, 'asset')} below it</li>
    {#if loss.links > 0}<li>{counted(loss.links, 'link')}</li>{/if}
    {#if loss.parameters > 0}<li>{counted(loss.parameters, 'virtual parameter')}</li>{/if}
  </ul>
  <Notice kind="warning" text={loss.broken ?? undefined} />
  <p class="muted">Imported samples stay in the project, and you can undo this.</p>
</EditDialog>

<style>
  ul {
    margin-top: -8px;
    padding-left: 20px;
  }
</style>
