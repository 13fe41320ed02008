import { api } from '../../state/api.ts';
import { openDialog } from '../../state/dialogs.svelte.ts';
import OffersDialog from './OffersDialog.svelte';

export async function offerLibrary(): Promise<void> {
  await openDialog(OffersDialog, {});
}

/** For when assets have just got roles. */
export async function offerLibraryIfItFits(): Promise<void> {
  const offers = await api.library.offers({});
  if (offers.some(({ fits }) => fits.length > 0)) await openDialog(OffersDialog, { first: offers });
}
