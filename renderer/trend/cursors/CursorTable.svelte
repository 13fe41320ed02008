<!-- @component The values at two cursors, and the figures between them. -->
<script lang="ts">
  import MessageSquarePlus from '@lucide/svelte/icons/message-square-plus';
  import X from '@lucide/svelte/icons/x';
  import ZoomIn from '@lucide/svelte/icons/zoom-in';
  import { orProblem } from '#core/errors.ts';
  import type { TimeRange } from '#core/samples.ts';
  import { api } from '../../state/api.ts';
  import { Query } from '../../state/query.svelte.ts';
  import { session } from '../../state/session.svelte.ts';
  import { settled } from '../../state/settled.svelte.ts';
  import Button from '../../ui/Button.svelte';
  import IconButton from '../../ui/IconButton.svelte';
  import Notice from '../../ui/Notice.svelte';
  import Popover from '../../ui/Popover.svelte';
  import { rangeBefore } from '../overlay.ts';
  import RangeForm from '../range/RangeForm.svelte';
  import Swatch from '../Swatch.svelte';
  import { showLength, showShare, showShift, showSpan } from '../words.ts';
  import { writeNote } from '../workbench/actions.ts';
  import type { Workbench } from '../workbench/workbench.svelte.ts';
  import { describeBasis, figuresOf, summaryOf, type Statistics } from './figures.ts';

  type Request = Parameters<typeof api.trends.statistics>[0];

  let { bench, span }: { bench: Workbench; span: TimeRange } = $props();
  let anchor = $state<HTMLElement>();

  const { view, units } = $derived(bench);
  const requests = $derived.by(() => {
    const { pixels, settings } = view;
    // A virtual parameter waits for its line, so that both have the same step.
    const ready = view.entries.filter(({ virtual, evaluation }) => !virtual || evaluation);
    return JSON.stringify(
      ready.map(({ key, source, shift, evaluation }): [string, Request] => {
        const range = shift ? rangeBefore(span, shift, session.zone) : span;
        return [key, { source, range, units, pixels, every: evaluation?.every, resolution: settings.resolution }];
      }),
    );
  });
  const wanted = settled(() => requests, 150);
  const query = new Query(async (options) => {
    const asked = wanted.value;
    const answers: [string, Statistics | string][] = [];
    for (const [key, request] of JSON.parse(asked) as [string, Request][]) {
      answers.push([key, await orProblem(api.trends.statistics(request, options))]);
    }
    return { asked, byKey: new Map(answers) };
  });
  const isCurrent = $derived(query.data?.asked === requests && !query.running);

  function measure(typed: TimeRange): void {
    anchor = undefined;
    bench.measure(typed);
  }
</script>

<div class="toolbar small">
  <Button
    small
    variant="ghost"
    title="Type the times of the cursors"
    aria-haspopup="dialog"
    aria-expanded={anchor !== undefined}
    onclick={(event) => (anchor = anchor ? undefined : event.currentTarget)}
  >
    <span class="number" data-testid="span">{showSpan(span, session.zone)}</span>
  </Button>
  {#if anchor}<Popover {anchor} close={() => (anchor = undefined)}>
      <RangeForm range={span} onrange={measure} />
    </Popover>{/if}
  <strong class="number">{showLength(span.to - span.from)}</strong>
  <span class="grow"></span>
  {#if query.running && query.progress}<Button small onclick={query.cancel}>Cancel</Button>{/if}
  {#if query.cancelled}<Button small onclick={query.retry}>Run again</Button>{/if}
  <Button small variant="ghost" icon={ZoomIn} onclick={() => view.showRange(span)}>Zoom to</Button>
  <Button small variant="ghost" icon={MessageSquarePlus} onclick={() => writeNote(bench)}>Add a note</Button>
  <IconButton small icon={X} label="Remove the cursors" shortcut="C" onclick={() => bench.measure(undefined)} />
</div>
<Notice banner text={query.error} />
<table class={['table small', { stale: !isCurrent }]} aria-label="Between the cursors" aria-busy={!isCurrent}>
  <thead>
    <tr>
      <th>Series</th>
      {#each ['At A', 'At B', 'B − A', 'Mean', 'Min', 'Max', 'Known'] as heading (heading)}<th class="number">
          {heading}
        </th>{/each}
      <th>In all</th>
    </tr>
  </thead>
  <tbody>
    {#each view.entries as { key, label, colour, shift } (key)}
      {const answer = $derived(query.data?.byKey.get(key))}
      <tr title={typeof answer === 'object' ? `${label}\n${describeBasis(answer, session.zone)}` : label}>
        <th scope="row">
          <div class="row name">
            <Swatch {colour} dashed={shift !== undefined} />
            <span class={['truncate', { muted: shift }]}>{shift ? showShift(shift) : label}</span>
            <span class="faint">{typeof answer === 'object' ? answer.unit : ''}</span>
          </div>
        </th>
        {#if typeof answer === 'object'}
          {#each figuresOf(answer) as figure, index (index)}<td class="number">{figure}</td>{/each}
          <td class={['number', { partial: answer.coverage < 1 }]}>{showShare(answer.coverage)}</td>
          <td class="summary">
            {#each summaryOf(answer) as part, index (index)}<span>{`${part} `}</span>{/each}
          </td>
        {:else}
          <td colspan="8" class="summary faint">{answer ?? '…'}</td>
        {/if}
      </tr>
    {/each}
  </tbody>
</table>

<style>
  .toolbar {
    min-height: 30px;
    padding: 0 6px 0 5px;
  }
  .table :is(th, td) {
    height: 25px;
    padding: 0 0 0 clamp(10px, 4cqw - 20px, 28px);
  }
  .table th:first-child {
    padding-left: 12px;
  }
  .name {
    gap: 6px;
    max-width: 22cqw;
  }
  .table .summary {
    width: 100%;
    min-width: 112px;
    padding-right: 4px;
    font-size: 11px;
    line-height: 12px;
    overflow-wrap: anywhere;
  }
  .summary span {
    display: inline-block;
    white-space: pre-wrap;
  }
  .stale tbody {
    opacity: 0.45;
  }
  .partial {
    color: var(--warning);
  }
</style>
