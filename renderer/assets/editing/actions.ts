import { assetPage, startPage } from '../../browse/pages.ts';
import { importAsSeries } from '../../import/actions.ts';
import type { AssetTarget } from '../../shell/feature.ts';
import { api } from '../../state/api.ts';
import { openDialog } from '../../state/dialogs.svelte.ts';
import { navigate, propsOf } from '../../state/navigation.svelte.ts';
import AddAssetDialog from './AddAssetDialog.svelte';
import { announce } from './announce.ts';
import DeleteDialog from './DeleteDialog.svelte';
import ImportTableDialog from './ImportTableDialog.svelte';
import MoveDialog from './MoveDialog.svelte';
import PropertiesDialog from './PropertiesDialog.svelte';

export function addAsset(under?: string): Promise<unknown> {
  return openDialog(AddAssetDialog, { under, onadded: (id) => navigate(assetPage, { id }) });
}

export function importAssetTable(): Promise<unknown> {
  return openDialog(ImportTableDialog, { onseries: importAsSeries });
}

export async function moveAsset(asset: AssetTarget): Promise<void> {
  const { parent } = await api.assets.get({ id: asset.id });
  await openDialog(MoveDialog, { asset, under: parent ?? '' });
}

export async function editProperties({ id }: AssetTarget): Promise<void> {
  await openDialog(PropertiesDialog, { asset: await api.assets.get({ id }) });
}

export async function deleteAsset(asset: AssetTarget): Promise<void> {
  const { id } = asset;
  const { parent, children } = await api.assets.get({ id });
  const shown = propsOf(assetPage)?.id;
  const shownPath = shown === undefined ? [] : (await api.assets.get({ id: shown }).catch(() => undefined))?.path;
  const leaveItsPage = (): void => {
    if (!shownPath?.some((step) => step.id === id)) return;
    if (parent === null) navigate(startPage, {}, { replace: true });
    else navigate(assetPage, { id: parent }, { replace: true });
  };

  if (children.length > 0) {
    const loss = await api.assets.remove({ id, subtree: true, dryRun: true });
    await openDialog(DeleteDialog, { asset, loss, ondeleted: leaveItsPage });
  } else {
    announce(await api.assets.remove({ id }));
    leaveItsPage();
  }
}
