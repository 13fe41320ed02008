<script lang="ts">
  import BellOff from '@lucide/svelte/icons/bell-off';
  import CircleAlert from '@lucide/svelte/icons/circle-alert';
  import DatabaseZap from '@lucide/svelte/icons/database-zap';
  import TriangleAlert from '@lucide/svelte/icons/triangle-alert';
  import Undo2 from '@lucide/svelte/icons/undo-2';
  import type { Finding } from '#main/findings/findings.ts';
  import { showTrend } from '../../browse/pages.ts';
  import { attempt } from '../../state/toasts.svelte.ts';
  import IconButton from '../../ui/IconButton.svelte';

  let { finding, rank, ontoggle }: { finding: Finding; rank: number; ontoggle: () => Promise<void> } = $props();
  let expanded = $state(false);

  const SEVERITIES = {
    urgent: { icon: TriangleAlert, label: 'Urgent' },
    plan: { icon: CircleAlert, label: 'Plan a repair' },
    data: { icon: DatabaseZap, label: 'Spoils the figures' },
  };
  const RETURNS = { recurred: 'Back again', worse: 'Got worse' };

  const severity = $derived(SEVERITIES[finding.severity]);

  function open(): void {
    const { series, ...view } = finding.trend;
    showTrend(series, { asset: finding.asset, ...view });
  }
</script>

<li class={{ dismissed: finding.dismissed }}>
  <div class="line">
    <button type="button" class="main grow" title="Show the trend" onclick={open}>
      <span class="number faint">{finding.dismissed ? '' : rank}</span>
      <span class={['icon', finding.severity]} title={severity.label}>
        <severity.icon size={15} aria-label={severity.label} />
      </span>
      <strong class="truncate">{finding.title}</strong>
      <span class="truncate muted">{finding.asset}</span>
      <span>{finding.text}</span>
    </button>
    <div class="row side">
      {#if finding.also.length > 0}
        <button type="button" class="link small" aria-expanded={expanded} onclick={() => (expanded = !expanded)}>
          {finding.also.length} more {finding.also.length === 1 ? 'sign' : 'signs'}
        </button>
      {/if}
      {#if finding.returned}<span class="badge">{RETURNS[finding.returned]}</span>{/if}
      <span class={['badge', { ongoing: finding.ongoing && !finding.dismissed }]}>
        {finding.dismissed ? 'Dismissed' : finding.ongoing ? 'Ongoing' : 'Over'}
      </span>
      <IconButton
        small
        icon={finding.dismissed ? Undo2 : BellOff}
        label={finding.dismissed ? 'Restore' : 'Dismiss'}
        onclick={() => attempt(ontoggle)}
      />
    </div>
  </div>
  {#if expanded}
    <ul class="muted">
      {#each finding.also as { text }, index (index)}<li>{text}</li>{/each}
    </ul>
  {/if}
</li>

<style>
  .line {
    display: flex;
    align-items: start;
    border-top: 1px solid var(--border);
  }
  .line:hover {
    background: var(--hover);
  }
  .main {
    display: grid;
    grid-template-columns: 16px 16px 136px 72px minmax(0, 1fr);
    gap: 8px;
    padding: 4px 8px 4px 12px;
  }
  .icon {
    padding-top: 2px;
    line-height: 0;
  }
  .urgent {
    color: var(--danger);
  }
  .plan {
    color: var(--warning);
  }
  .data {
    color: var(--text-muted);
  }
  .side {
    flex: none;
    justify-content: flex-end;
    height: 27px;
    padding-right: 8px;
    white-space: nowrap;
  }
  .ongoing {
    background: var(--warning-surface);
    color: var(--warning);
  }
  .dismissed .main {
    color: var(--text-faint);
  }
  ul {
    padding: 0 12px 6px 300px;
  }
</style>
