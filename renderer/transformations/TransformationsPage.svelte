<script lang="ts">
  import Workflow from '@lucide/svelte/icons/workflow';
  import { api } from '../state/api.ts';
  import { openDialog } from '../state/dialogs.svelte.ts';
  import { navigate } from '../state/navigation.svelte.ts';
  import { Query } from '../state/query.svelte.ts';
  import Button from '../ui/Button.svelte';
  import EmptyState from '../ui/EmptyState.svelte';
  import Notice from '../ui/Notice.svelte';
  import Split from '../ui/Split.svelte';
  import { transformationsPage } from './pages.ts';
  import SettingsDialog from './SettingsDialog.svelte';
  import SideList from './SideList.svelte';
  import TransformationPane from './TransformationPane.svelte';
  import { unsavedQuery } from './unsaved.ts';
  import { STATUSES } from './words.ts';
  import WorkflowPane from './WorkflowPane.svelte';

  let { id, kind = 'transformation' }: { id?: string; kind?: 'transformation' | 'workflow' } = $props();

  const all = new Query((options) => api.transformations.list({}, options));
  const transformations = $derived(all.data?.transformations ?? []);
  const workflows = $derived(all.data?.workflows ?? []);
  const workflow = $derived(kind === 'workflow' || transformations.length === 0 ? chosen(workflows) : undefined);
  const transformation = $derived(workflow ? undefined : chosen(transformations));

  const entries = $derived([
    ...transformations.map((each) => {
      const { externalId, lastRun, query } = each;
      const isEdited = (unsavedQuery(externalId).value ?? query) !== query;
      return {
        ...{ group: 'Transformations', name: externalId, isShown: each === transformation },
        note: isEdited ? 'Edited' : lastRun ? STATUSES[lastRun.status] : undefined,
        isFault: !isEdited && lastRun?.status === 'failed',
        show: () => navigate(transformationsPage, { id: externalId }),
      };
    }),
    ...workflows.map((each) => ({
      ...{ group: 'Workflows', name: each.externalId, isShown: each === workflow },
      show: () => navigate(transformationsPage, { id: each.externalId, kind: 'workflow' }),
    })),
  ]);

  function chosen<Item extends { externalId: string }>(items: Item[]): Item | undefined {
    return items.find(({ externalId }) => externalId === id) ?? items[0];
  }

  async function add(): Promise<void> {
    const made = await openDialog(SettingsDialog, {});
    if (made !== undefined) navigate(transformationsPage, { id: made });
  }
</script>

{#snippet list()}
  <SideList label="Transformations and workflows" {entries} addLabel="New transformation" onadd={add} />
{/snippet}

{#snippet detail()}
  {#if transformation}
    {#key transformation.externalId}<TransformationPane {transformation} />{/key}
  {:else if workflow}
    {#key workflow.externalId}<WorkflowPane {workflow} />{/key}
  {/if}
{/snippet}

<Notice banner text={all.error}><Button small onclick={all.retry}>Try again</Button></Notice>
<div class="grow">
  {#if entries.length > 0}
    <Split name="transformations" initial={220} min={160} first={list} second={detail} />
  {:else if all.data}
    <EmptyState
      icon={Workflow}
      title="No transformations yet"
      text="A transformation is a Spark SQL query that turns RAW rows into assets, series or the instances of a view. Deploy a module that has some, or write one here."
    >
      <Button variant="primary" onclick={add}>New transformation</Button>
    </EmptyState>
  {/if}
</div>
