import Link from '@lucide/svelte/icons/link';
import Table from '@lucide/svelte/icons/table';
import Tags from '@lucide/svelte/icons/tags';
import Unlink from '@lucide/svelte/icons/unlink';
import { announce } from '../assets/editing/announce.ts';
import type { Feature, SeriesTarget } from '../shell/feature.ts';
import { api } from '../state/api.ts';
import { openDialog } from '../state/dialogs.svelte.ts';
import GridDialog from './GridDialog.svelte';
import LinkDialog from './LinkDialog.svelte';
import TagsDialog from './TagsDialog.svelte';

const inDataMenu = { menu: 'Data', group: 'links' } as const;

async function link(given: { asset?: string; series?: string }): Promise<void> {
  await openDialog(LinkDialog, { given, choices: await api.links.choices({}) });
}

/** A virtual parameter fills the role of its name on its own asset, with no link. */
function isLinked({ id, asset, role, isLoose }: SeriesTarget): boolean {
  if (isLoose) return true;
  return asset !== undefined && role !== undefined && id !== `${asset.id}/${role}`;
}

export const linking: Feature = {
  commands: [
    { ...inDataMenu, title: 'Assets from tags…', icon: Tags, supplies: 'links', run: () => openDialog(TagsDialog, {}) },
    { ...inDataMenu, title: 'Links from a table…', icon: Table, run: () => openDialog(GridDialog, {}) },
    { ...inDataMenu, title: 'Link a series…', icon: Link, run: () => link({}) },
  ],
  assetCommands: [
    { title: 'Link a series…', icon: Link, group: 'add', panel: 'series', run: ({ id }) => link({ asset: id }) },
  ],
  seriesCommands: [
    {
      title: 'Give it a role…',
      icon: Link,
      group: 'links',
      when: ({ isLoose }) => isLoose === true,
      run: ({ id, asset }) => link({ series: id, asset: asset?.id }),
    },
    { title: 'Link to an asset…', icon: Link, group: 'links', run: ({ id }) => link({ series: id }) },
    {
      title: 'Unlink',
      icon: Unlink,
      group: 'links',
      when: isLinked,
      run: async ({ id, asset, role }) => announce(await api.links.remove({ series: id, asset: asset?.id, role })),
    },
  ],
};
