<script lang="ts">
  import Undo from '@lucide/svelte/icons/undo-2';
  import { counted } from '#core/text.ts';
  import { foldersPage } from '../../folders/pages.ts';
  import { playgroundPage } from '../../mappings/pages.ts';
  import CommandButtons from '../../shell/CommandButtons.svelte';
  import { windowItems } from '../../shell/commands.ts';
  import { api } from '../../state/api.ts';
  import { openDialog } from '../../state/dialogs.svelte.ts';
  import { navigate } from '../../state/navigation.svelte.ts';
  import { Query } from '../../state/query.svelte.ts';
  import { session } from '../../state/session.svelte.ts';
  import Button from '../../ui/Button.svelte';
  import EmptyState from '../../ui/EmptyState.svelte';
  import { showTime } from '../../ui/format.ts';
  import Notice from '../../ui/Notice.svelte';
  import SearchBox from '../../ui/SearchBox.svelte';
  import { drafts } from '../draft.svelte.ts';
  import Grid from '../Grid.svelte';
  import NothingYet from '../NothingYet.svelte';
  import { importPage } from '../pages.ts';
  import { zoneLabel } from '../preview/labels.ts';
  import UndoDialog from './UndoDialog.svelte';

  let search = $state('');

  const imports = new Query((options) => api.imports.list({}, options));
  const found = $derived(
    (imports.data ?? []).filter(({ file }) => file.toLowerCase().includes(search.trim().toLowerCase())).reverse(),
  );
  const waiting = $derived(drafts.current?.summary ? 0 : (drafts.current?.files.length ?? 0));

  const at = (instant: number | null): string => (instant === null ? '' : showTime(instant, session.zone));
</script>

<header class="toolbar">
  <h1 class="grow">Imports</h1>
  {#if imports.data?.length}
    <div class="search"><SearchBox label="Find a file" bind:value={search} /></div>
    <CommandButtons small items={windowItems(({ supplies }) => supplies === 'series')} />
  {/if}
  <Button small onclick={() => navigate(playgroundPage, {})}>Mappings</Button>
  <Button small onclick={() => navigate(foldersPage, {})}>History folders</Button>
</header>
<Notice banner text={imports.error}><Button small onclick={imports.retry}>Try again</Button></Notice>
{#if waiting > 0}
  <Notice banner kind="info" text="{counted(waiting, 'file is', 'files are')} not imported yet.">
    <Button small onclick={() => navigate(importPage, {})}>Go on</Button>
  </Notice>
{/if}

<div class="grow">
  {#if imports.data?.length === 0}
    <NothingYet title="Nothing has been imported" />
  {:else if imports.data && found.length === 0}
    <EmptyState title="No file has that in its name" />
  {:else if imports.data}
    <Grid
      label="Imports"
      columns={[
        { title: 'Import', width: 44, number: true },
        { title: 'File' },
        { title: 'Imported', width: 124 },
        { title: 'Read in', width: 140 },
        { title: 'From', width: 124 },
        { title: 'To', width: 124 },
        { title: 'Series', width: 48, number: true },
        { title: 'Samples', width: 90, number: true },
        { title: 'Bad', width: 64, number: true },
        { title: 'Rejected', width: 60, number: true },
        { title: '', width: 76 },
      ]}
      items={found}
      rowHeight={30}
      cells={({ importId, file, importedAt, zone, from, to, series, points, bad, rejected }) => [
        String(importId),
        file,
        at(importedAt),
        zoneLabel(zone),
        at(from),
        at(to),
        series,
        points,
        bad,
        rejected,
      ]}
    >
      {#snippet row(record)}
        <span role="cell">
          <Button
            small
            variant="ghost"
            icon={Undo}
            aria-label="Undo import {record.importId}"
            onclick={() => openDialog(UndoDialog, { record })}
          >
            Undo
          </Button>
        </span>
      {/snippet}
    </Grid>
  {/if}
</div>

<style>
  .search {
    display: grid;
    width: 220px;
    --control-height: var(--row-height);
  }
</style>
