<!-- @component What assets lack for more of the library, each with the ways to supply it. -->
<script lang="ts">
  import Link from '@lucide/svelte/icons/link';
  import ListPlus from '@lucide/svelte/icons/list-plus';
  import Ruler from '@lucide/svelte/icons/ruler';
  import { listed } from '#core/text.ts';
  import type { Offer } from '#main/library/offers.ts';
  import { editProperties, importAssetTable } from '../../assets/editing/actions.ts';
  import { named } from '../../browse/labels.ts';
  import LinkDialog from '../../links/LinkDialog.svelte';
  import { api } from '../../state/api.ts';
  import { allAssets, allSeries } from '../../state/catalog.svelte.ts';
  import { openDialog } from '../../state/dialogs.svelte.ts';
  import { toggleMenu, type MenuItem } from '../../state/menus.svelte.ts';
  import Button from '../../ui/Button.svelte';
  import { editReading } from '../settings/actions.ts';

  let { offers }: { offers: Offer[] } = $props();

  const lacks = $derived.by(() => {
    const all = offers.flatMap(({ name, nearly }) => nearly.map((lack) => ({ ...lack, script: name })));
    return [...new Set(all.map(({ missing }) => missing))].map((missing) => {
      const alike = all.filter((lack) => lack.missing === missing);
      return {
        missing,
        scripts: [...new Set(alike.map(({ script }) => script))],
        assets: [...new Set(alike.map(({ asset }) => asset))],
      };
    });
  });

  /** What a pump lacks may have to be given to its station. */
  function remedies(id: string): MenuItem[] {
    const parent = allAssets.byId.get(id)?.parent;
    const places = [id, ...(parent ? [parent] : [])].map((place) => named(allAssets.byId.get(place)!));
    const unitless = allSeries.items?.filter(
      ({ kind, unit, asset }) => kind === 'number' && unit === null && places.some((place) => place.id === asset),
    );
    return [
      ...places.map((place) => ({
        title: `Properties of ${place.name}…`,
        icon: ListPlus,
        group: 'properties',
        run: () => editProperties(place),
      })),
      ...places.map((place) => ({
        title: `Link a series to ${place.name}…`,
        icon: Link,
        group: 'links',
        run: async () => openDialog(LinkDialog, { given: { asset: place.id }, choices: await api.links.choices({}) }),
      })),
      ...(unitless ?? []).map((series) => ({
        title: `Unit of ${series.id}…`,
        icon: Ruler,
        group: 'units',
        run: () => editReading(series.id),
      })),
    ];
  }
</script>

<div class="stack">
  {#each lacks as { missing, scripts, assets } (missing)}
    <div>
      <p><strong>{listed(scripts)}:</strong> {missing}</p>
      <div class="row assets">
        {#each assets as id (id)}
          <Button small aria-haspopup="menu" onclick={({ currentTarget }) => toggleMenu(currentTarget, remedies(id))}>
            {id}
          </Button>
        {/each}
      </div>
    </div>
  {:else}
    <p class="muted">Nothing is missing.</p>
  {/each}
  {#if lacks.length > 0}
    <p class="muted">
      Choose an asset to supply what it lacks, or
      <button type="button" class="link" onclick={importAssetTable}>import a table of properties</button> for many at once.
    </p>
  {/if}
</div>

<style>
  .assets {
    flex-wrap: wrap;
    gap: 4px;
    margin-top: 4px;
  }
</style>
