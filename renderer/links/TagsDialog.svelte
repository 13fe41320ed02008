<script lang="ts">
  import Tags from '@lucide/svelte/icons/tags';
  import { counted } from '#core/text.ts';
  import EditDialog from '../assets/editing/EditDialog.svelte';
  import { offerLibraryIfItFits } from '../fleet/library/offer.ts';
  import { api } from '../state/api.ts';
  import type { DialogProps } from '../state/dialogs.svelte.ts';
  import { Query } from '../state/query.svelte.ts';
  import { settled } from '../state/settled.svelte.ts';
  import { attempt } from '../state/toasts.svelte.ts';
  import EmptyState from '../ui/EmptyState.svelte';
  import Notice from '../ui/Notice.svelte';
  import ProgressBar from '../ui/ProgressBar.svelte';
  import PatternList from './PatternList.svelte';
  import RoleWords from './RoleWords.svelte';
  import TagsOutcome from './TagsOutcome.svelte';

  let { close }: DialogProps = $props();

  const TYPING_PAUSE_MS = 250;

  /** Undefined while the suggestions stand. */
  let patterns = $state.raw<string[]>();
  let roles = $state.raw<[word: string, role: string][]>([]);
  let create = $state(true);

  const choices = $derived({ patterns: patterns?.filter((pattern) => pattern !== ''), roles, create });
  const asked = settled(() => choices, TYPING_PAUSE_MS);
  const preview = new Query((options) => api.links.fromTags({ ...asked.value, dryRun: true }, options));
  const plan = $derived(preview.data);
  const isCurrent = $derived(asked.value === choices && !preview.running && !preview.error);
</script>

<EditDialog
  title="Assets from tags"
  description="Weir reads stations, pumps and roles from the ids of the series that have no link yet."
  width={1080}
  action="Apply"
  ready={isCurrent && plan !== undefined && plan.linked > 0}
  status={plan?.tags
    ? `${plan.linked.toLocaleString('en-US')} of ${counted(plan.tags, 'tag')} linked, ${counted(plan.created.length, 'new asset')}`
    : undefined}
  save={(options) => api.links.fromTags(choices, options)}
  onsaved={() => attempt(offerLibraryIfItFits)}
  {close}
>
  {#if plan?.tags === 0}
    <div class="empty">
      <EmptyState icon={Tags} title="No series is waiting for a link" text="Import a historian's export first." />
    </div>
  {:else if plan}
    <div class="panes">
      <div class="pane stack">
        <PatternList
          found={plan.patterns}
          bind:patterns={() => patterns ?? plan.patterns.map(({ pattern }) => pattern), (next) => (patterns = next)}
        />
        <Notice text={preview.error} />
        <RoleWords words={plan.words} bind:chosen={roles} />
        <label class="row"><input type="checkbox" bind:checked={create} />Add the assets that are missing</label>
      </div>
      <TagsOutcome {plan} />
    </div>
  {:else}
    <ProgressBar task={preview} label="Reading the tags" cancellable={false} />
    <Notice text={preview.error} />
  {/if}
</EditDialog>

<style>
  .empty {
    height: 220px;
  }
  .panes {
    display: grid;
    grid-template-columns: 400px minmax(0, 1fr);
    grid-template-rows: calc(86vh - 160px);
    gap: 24px;
  }
</style>
