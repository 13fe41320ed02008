<!-- @component What the import comes to, or how far it is, and the button that starts it. -->
<script lang="ts">
  import { describeRecords } from '#core/records.ts';
  import { counted } from '#core/text.ts';
  import { session } from '../../state/session.svelte.ts';
  import Button from '../../ui/Button.svelte';
  import { showExactTime } from '../../ui/format.ts';
  import Notice from '../../ui/Notice.svelte';
  import ProgressBar from '../../ui/ProgressBar.svelte';
  import { adviceIn } from '../advice.ts';
  import { drafts, type Draft } from '../draft.svelte.ts';
  import type { FilePreview } from '../types.ts';

  let { draft, onshow }: { draft: Draft; onshow: (file: FilePreview) => void } = $props();

  const working = $derived([draft.importing, draft.loading, draft.reading].find(({ running }) => running));
  const asking = $derived(draft.inState('question'));
  const replacing = $derived(draft.inState('replaces'));
  const leftOut = $derived(draft.files.length - draft.included.length - asking.length);
  const refusal = $derived(draft.importing.error === undefined ? undefined : adviceIn(draft.importing.error));
  const refused = $derived(draft.subjectOf(draft.importing.error ?? ''));
  // A cancel can come too late, and then the files show as imported.
  const wasCancelled = $derived(draft.importing.cancelled && draft.inState('ready', 'replaces').length > 0);

  const totals = $derived.by(() => {
    const read = draft.included.map(({ understood }) => understood!);
    if (read.length === 0) return 'Nothing to import yet.';
    const ids = new Set(read.flatMap(({ series }) => series.map(({ id }) => id)));
    const points = read.reduce((sum, file) => sum + file.points, 0);
    const bad = read.reduce((sum, file) => sum + file.bad, 0);
    const records = describeRecords(...read.flatMap((file) => file.records ?? []));
    if (points === 0) return records ? `No samples, but ${records}.` : 'The mapping gives nothing to import.';
    const timed = read.filter((file) => file.points > 0);
    const from = showExactTime(Math.min(...timed.map((file) => file.from)), session.zone);
    const to = showExactTime(Math.max(...timed.map((file) => file.to)), session.zone);
    const samples = counted(points, 'sample') + (bad > 0 ? ` (${bad.toLocaleString('en-US')} bad)` : '');
    const rest = leftOut > 0 ? ` ${counted(leftOut, 'file is', 'files are')} left out.` : '';
    return `${counted(ids.size, 'series', 'series')}, ${samples}, ${from} to ${to}${records && `; ${records}`}.${rest}`;
  });

  const action = $derived.by(() => {
    if (draft.files.length === 1) {
      return replacing[0] ? `Replace import ${replacing[0].understood!.earlier!.importId}` : 'Import';
    }
    const files = `Import ${counted(draft.included.length + asking.length, 'file')}`;
    return replacing.length > 0 ? `${files}, replacing ${counted(replacing.length, 'earlier import')}` : files;
  });
</script>

<footer>
  <Notice banner text={refusal?.text}>
    {#each refusal?.remedies ?? [] as { label, choices } (label)}
      {#if refused}<Button small onclick={() => draft.choose(refused, choices)}>{label}</Button>{/if}
    {/each}
  </Notice>
  <Notice banner kind="info" text={wasCancelled ? 'The import was cancelled. The project is as it was.' : undefined} />
  <Notice
    banner
    kind={draft.reading.cancelled ? 'info' : 'error'}
    text={draft.reading.cancelled ? 'Reading was cancelled, so the preview is out of date.' : draft.reading.error}
  >
    <Button small onclick={() => draft.read()}>Read again</Button>
  </Notice>
  <div class="row bar">
    <div class="grow row">
      {#if working}
        <ProgressBar task={working} label={working === draft.importing ? 'Importing' : 'Reading'} />
      {:else if asking[0] && draft.files.length > 1}
        <button type="button" class="link" onclick={() => onshow(asking[0]!)}>
          {counted(asking.length, 'file needs', 'files need')} an answer
        </button>
      {:else}
        <p class="truncate muted" data-testid="totals">{asking[0] ? 'Answer the question above to go on.' : totals}</p>
      {/if}
    </div>
    <Button disabled={draft.importing.running} onclick={() => drafts.discard()}>Discard</Button>
    <Button variant="primary" disabled={!draft.canImport} onclick={() => draft.run()}>{action}</Button>
  </div>
</footer>

<style>
  footer {
    flex: none;
    border-top: 1px solid var(--border);
  }
  .bar {
    height: 48px;
    padding: 0 12px;
  }
  .bar > .grow {
    margin-right: 16px;
  }
</style>
