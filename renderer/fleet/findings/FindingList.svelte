<script lang="ts">
  import CircleCheck from '@lucide/svelte/icons/circle-check';
  import CircleHelp from '@lucide/svelte/icons/circle-question-mark';
  import type { TimeRange } from '#core/samples.ts';
  import { counted } from '#core/text.ts';
  import type { Finding } from '#main/findings/findings.ts';
  import { api } from '../../state/api.ts';
  import { Query } from '../../state/query.svelte.ts';
  import { toast } from '../../state/toasts.svelte.ts';
  import Button from '../../ui/Button.svelte';
  import Popover from '../../ui/Popover.svelte';
  import QueryState from '../QueryState.svelte';
  import FindingRow from './FindingRow.svelte';

  let { range }: { range: TimeRange } = $props();
  let showsDismissed = $state(false);
  let help = $state<HTMLElement>();

  const found = new Query((options) => api.findings.list(range, options));
  const open = $derived(found.data?.findings.filter(({ dismissed }) => !dismissed) ?? []);
  const dismissed = $derived(found.data?.findings.filter((finding) => finding.dismissed) ?? []);
  const shown = $derived(showsDismissed ? [...open, ...dismissed] : open);

  async function toggle({ asset, parameter, kind, title, dismissed: wasDismissed }: Finding): Promise<void> {
    const choice = { ...range, asset, parameter, kind };
    if (wasDismissed) return void (await api.findings.restore(choice));
    await api.findings.dismiss(choice);
    toast(`Dismissed: ${title} at ${asset}. It comes back if it recurs or gets much worse.`, {
      action: { title: 'Undo', run: () => api.findings.restore(choice) },
    });
  }

  function onkeydown(event: KeyboardEvent & { currentTarget: HTMLElement }): void {
    const by = { ArrowUp: -1, ArrowDown: 1 }[event.key];
    if (!by) return;
    event.preventDefault();
    const rows = [...event.currentTarget.children];
    rows[rows.findIndex((row) => row.contains(event.target as Node)) + by]?.querySelector('button')?.focus();
  }
</script>

<section class="pane" aria-label="Findings" aria-busy={found.running}>
  <header class="row">
    <h2>Findings</h2>
    {#if found.data}<span class="badge">{open.length}</span>{/if}
    <Button
      small
      variant="ghost"
      icon={CircleHelp}
      onclick={({ currentTarget }) => (help = help ? undefined : currentTarget)}
    >
      How they are ranked
    </Button>
    <div class="grow"><QueryState query={found} label="Looking for faults" warnings={found.data?.warnings} /></div>
    {#if dismissed.length > 0}
      <label class="row small muted">
        <input type="checkbox" bind:checked={showsDismissed} />Show {dismissed.length} dismissed
      </label>
    {/if}
  </header>
  {#if shown.length > 0}
    <!-- The arrow keys only move the focus between the buttons inside. -->
    <!-- svelte-ignore a11y_no_noninteractive_element_interactions -->
    <ol class={['grow scroll', { stale: found.running || found.cancelled || found.error }]} {onkeydown}>
      {#each shown as finding, index (JSON.stringify([finding.asset, finding.kind, finding.parameter]))}
        <FindingRow {finding} rank={index + 1} ontoggle={() => toggle(finding)} />
      {/each}
    </ol>
  {:else if found.data && !found.running && !found.cancelled && !found.error}
    <p class="grow row muted none">
      {#if found.data.checked > 0}
        <CircleCheck size={16} />No findings among the {counted(found.data.checked, 'asset')} that could be checked.
      {:else}
        {found.data.warnings.at(-1)}
      {/if}
    </p>
  {/if}
</section>

{#if help}
  <Popover anchor={help} close={() => (help = undefined)}>
    <div class="help stack" tabindex="-1">
      <ol>
        <li>What is <strong>ongoing</strong> at the end of the period comes before what is over.</li>
        <li>
          Then what risks a spill or a pump, or breaks a limit of yours; what costs capacity; and what spoils the
          figures.
        </li>
        <li>Then how many times its limit it is, multiplied by its days.</li>
      </ol>
      <p class="muted">The signs of one fault make one finding. An asset that is out of service raises none.</p>
    </div>
  </Popover>
{/if}

<style>
  header {
    flex: none;
    height: 36px;
    padding: 0 12px;
  }
  ol.scroll {
    padding: 0;
    list-style: none;
  }
  .stale {
    opacity: 0.6;
  }
  .none {
    justify-content: center;
  }
  .help {
    gap: 8px;
    width: 400px;
    padding: 12px;
    outline: none;
  }
  .help ol {
    padding-left: 18px;
  }
</style>
