<!-- @component The way through the main job, with what is done of it ticked. -->
<script lang="ts">
  import Check from '@lucide/svelte/icons/check';
  import { counted } from '#core/text.ts';
  import CommandButtons from '../shell/CommandButtons.svelte';
  import { windowItems } from '../shell/commands.ts';
  import { allAssets, allSeries } from '../state/catalog.svelte.ts';
  import { session } from '../state/session.svelte.ts';

  const stored = $derived(allSeries.items?.filter(({ kind }) => kind !== 'virtual') ?? []);
  const steps = $derived([
    {
      supplies: 'series',
      title: 'Import your history',
      text: "Drop a historian's CSV export anywhere on this window. Each tag becomes a series that you can trend at once.",
      count: stored.length,
      noun: ['series', 'series'],
    },
    {
      supplies: 'assets',
      title: 'Lay out your assets',
      text: 'Stations, pumps and meters, from a table or one by one.',
      count: allAssets.items?.length ?? 0,
      noun: ['asset', 'assets'],
    },
    {
      supplies: 'links',
      title: 'Link series to assets',
      text: 'A link gives a series a role, such as run or level. Scripts read roles, so one script serves every pump.',
      count: stored.filter(({ asset }) => asset !== null).length,
      noun: ['linked', 'linked'],
    },
    {
      supplies: 'parameters',
      title: 'Attach a script',
      text: 'A virtual parameter, such as daily runtime, is worked out over all your history. Trend and export it like any series.',
      count: (allSeries.items?.length ?? 0) - stored.length,
      noun: ['parameter', 'parameters'],
    },
  ] as const);
  const next = $derived(steps.find(({ count }) => count === 0));
</script>

<div class="grow scroll">
  {#if allSeries.items && allAssets.items}
    <div class="start">
      <h1 class="truncate">{session.project?.name}</h1>
      <p class="muted">
        {stored.length > 0
          ? 'Choose an asset or a series at the left to see its trend.'
          : 'Four steps lead from a file to a figure that you can report.'}
      </p>
      <ol>
        {#each steps as step, index (step.supplies)}
          <li>
            <span class={['mark', { done: step.count > 0 }]}>
              {#if step.count > 0}<Check size={13} strokeWidth={2.5} />{:else}{index + 1}{/if}
            </span>
            <div class="grow">
              <h2 class="row">
                {step.title}
                {#if step.count > 0}<span class="badge">{counted(step.count, step.noun[0], step.noun[1])}</span>{/if}
              </h2>
              <p class="muted">{step.text}</p>
              <div class="row buttons">
                <CommandButtons
                  lead={step === next}
                  items={windowItems(({ supplies }) => supplies === step.supplies)}
                />
              </div>
            </div>
          </li>
        {/each}
      </ol>
    </div>
  {/if}
</div>

<style>
  .start {
    max-width: 660px;
    margin: 0 auto;
    padding: max(24px, 16vh - 96px) 24px 24px;
  }
  h1 {
    font-size: 20px;
  }
  ol {
    margin-top: 18px;
    padding: 0;
    border: 1px solid var(--border);
    border-radius: var(--radius-large);
  }
  li {
    display: flex;
    gap: 14px;
    padding: 14px 16px;
  }
  li + li {
    border-top: 1px solid var(--border);
  }
  .mark {
    display: grid;
    flex: none;
    place-items: center;
    width: 22px;
    height: 22px;
    border-radius: 50%;
    background: var(--hover);
    color: var(--text-muted);
    font-size: var(--text-small);
    font-weight: 600;
  }
  .done {
    background: var(--success-surface);
    color: var(--success);
  }
  h2 {
    line-height: 22px;
  }
  .buttons {
    flex-wrap: wrap;
  }
  .buttons:has(:global(button)) {
    margin-top: 10px;
  }
</style>
