<!-- @component Links one series to one asset. Whichever of them is given is filled in. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import { quoted } from '#core/text.ts';
  import { assetChoice } from '../assets/editing/asset-choice.ts';
  import EditDialog from '../assets/editing/EditDialog.svelte';
  import { api, type Answer } from '../state/api.ts';
  import { allAssets } from '../state/catalog.svelte.ts';
  import type { DialogProps } from '../state/dialogs.svelte.ts';
  import { Query } from '../state/query.svelte.ts';
  import Field from '../ui/Field.svelte';
  import Notice from '../ui/Notice.svelte';
  import Picker from '../ui/Picker.svelte';

  interface Props extends DialogProps {
    given: { asset?: string; series?: string };
    choices: Answer<'links', 'choices'>;
  }

  let { given, choices, close }: Props = $props();

  let asset = $state(untrack(() => given.asset));
  let series = $state(untrack(() => given.series));
  let chosenRole = $state<string>();

  const role = $derived(chosenRole ?? choices.series.find(({ id }) => id === series)?.likelyRole ?? undefined);
  const link = $derived(asset && series && role ? { asset, series, role, create: true } : undefined);
  const trial = new Query((options) => link && api.links.add({ ...link, dryRun: true }, options));

  const seriesOptions = $derived(
    choices.series
      .toSorted((a, b) => Number(a.linked || a.virtual) - Number(b.linked || b.virtual))
      .map(({ id, linked, virtual }) => ({
        value: id,
        label: id,
        detail: virtual ? 'virtual' : linked ? 'linked' : '',
      })),
  );
  const roleOptions = $derived(choices.roles.map((value) => ({ value, label: value })));
  const newAsset = $derived(trial.data?.created[0]);
</script>

<EditDialog
  title="Link a series"
  action="Link"
  ready={link !== undefined && !trial.error}
  save={(options) => api.links.add(link!, options)}
  {close}
>
  <Field label="Series"><Picker label="Series" options={seriesOptions} bind:value={series} /></Field>
  <Field label="Asset" hint={newAsset && `${quoted(newAsset)} will be added at the top level.`}>
    <Picker label="Asset" options={(allAssets.items ?? []).map(assetChoice)} custom bind:value={asset} />
  </Field>
  <Field label="Role" hint="What the series is to the asset. Scripts find their inputs by role.">
    <Picker label="Role" options={roleOptions} custom value={role} onchange={(value) => (chosenRole = value)} />
  </Field>
  <Notice kind="warning" text={trial.data?.warnings[0]} />
  <Notice kind="warning" text={trial.data?.broken ?? undefined} />
  <Notice text={trial.error} />
</EditDialog>
