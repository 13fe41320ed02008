<script lang="ts">
  import Network from '@lucide/svelte/icons/network';
  import { counted } from '#core/text.ts';
  import { api } from '../../state/api.ts';
  import { rememberProps } from '../../state/navigation.svelte.ts';
  import { Query } from '../../state/query.svelte.ts';
  import EmptyState from '../../ui/EmptyState.svelte';
  import Notice from '../../ui/Notice.svelte';
  import Select from '../../ui/Select.svelte';
  import { diagramPage } from '../pages.ts';
  import Canvas from './Canvas.svelte';
  import { draw, type Line } from './layout.ts';
  import ViewCard from './ViewCard.svelte';

  let { model }: { model?: string } = $props();
  let pointedAt = $state<string>();

  const LEGIBLE_ZOOM = 0.55;
  const LEGEND: Record<Line['kind'], string> = { implements: 'implements', direct: 'relation', edges: 'edges' };
  const NO_MODEL =
    'This is the built-in model, which holds your assets and series. Deploy a module to add types of your own.';

  const schema = new Query((options) => api.model.schema({}, options));
  const ownViews = $derived((schema.data?.views ?? []).filter(({ builtIn }) => !builtIn).map(({ id }) => id));
  const choices = $derived.by(() => {
    const models = (schema.data?.dataModels ?? []).map((one) => ({
      ...one,
      value: one.id,
      label: `${one.name || one.externalId} (${one.space}/${one.version})`,
    }));
    const all = { value: '', label: "All of the project's views", views: ownViews, description: undefined };
    return [
      ...models.filter(({ builtIn }) => !builtIn),
      ...(ownViews.length > 0 ? [all] : []),
      ...models.filter(({ builtIn }) => builtIn),
    ];
  });
  const chosen = $derived(choices.find(({ value }) => value === model) ?? choices[0]);
  const drawing = $derived(draw(chosen?.views ?? [], schema.data?.views ?? []));
  const counts = new Query((options) => api.model.counts({ views: drawing.cards.map(({ view }) => view.id) }, options));

  const isLit = ({ from, to }: Line): boolean => from === pointedAt || to === pointedAt;
  const neighbours = $derived([pointedAt, ...drawing.lines.filter(isLit).flatMap(({ from, to }) => [from, to])]);
</script>

<header class="toolbar">
  <h1>Model diagram</h1>
  {#if chosen}
    <Select
      small
      label="Data model"
      value={chosen.value}
      options={choices}
      onchange={(value) => rememberProps(diagramPage, { model: value })}
    />
    <span class="grow truncate muted" title={chosen.description}>
      {chosen.description ?? counted(chosen.views.length, 'view')}
    </span>
  {/if}
  <svg width="0" height="0" aria-hidden="true">
    <marker id="model-tip" viewBox="0 0 10 10" refX="10" refY="5" markerWidth="6" markerHeight="6" orient="auto">
      <path d="M0,0 L10,5 0,10 z" fill="context-stroke" />
    </marker>
    <marker id="model-hollow" viewBox="-1 -1 12 12" refX="10" refY="5" markerWidth="9" markerHeight="9" orient="auto">
      <path d="M0,0 L10,5 0,10 z" fill="var(--surface-sunken)" stroke="context-stroke" stroke-width="1.3" />
    </marker>
  </svg>
  {#each Object.entries(LEGEND) as [kind, text] (kind)}
    <span class="legend row small muted">
      <svg width="34" height="14" aria-hidden="true"><path class="line {kind}" d="M1,7 H33" /></svg>{text}
    </span>
  {/each}
</header>
<Notice banner text={schema.error ?? counts.error} />
{#if schema.data && ownViews.length === 0}<Notice banner kind="info" text={NO_MODEL} />{/if}

{#if drawing.cards.length > 0}
  {#key chosen?.value}
    <Canvas label="Views of the model" width={drawing.width} height={drawing.height}>
      {#snippet children(zoom)}
        {const isFar = $derived(zoom < LEGIBLE_ZOOM)}
        <svg class={['lines', { far: isFar }]} width={drawing.width} height={drawing.height} aria-hidden="true">
          {#each drawing.lines as line, index (index)}
            <path class={['line', line.kind, { dimmed: pointedAt && !isLit(line) }]} d={line.path} />
          {/each}
        </svg>
        {#each drawing.cards as card (card.view.id)}
          <ViewCard
            {card}
            {isFar}
            count={counts.data?.[card.view.id]}
            dimmed={pointedAt !== undefined && !neighbours.includes(card.view.id)}
            onpoint={(isPointedAt) => (pointedAt = isPointedAt ? card.view.id : undefined)}
          />
        {/each}
      {/snippet}
    </Canvas>
  {/key}
{:else if chosen}
  <EmptyState icon={Network} title="This model lists no views" text="Add some to its definition, and deploy it." />
{/if}

<style>
  h1 {
    margin-right: 4px;
    font-size: 14px;
  }
  .legend {
    flex: none;
    gap: 5px;
    margin-left: 8px;
  }
  .lines {
    display: block;
    overflow: visible;
  }
  .line {
    fill: none;
    stroke: var(--accent-text);
    stroke-width: 1.4;
    marker-end: url(#model-tip);
    transition: opacity 120ms;
  }
  .far .line {
    stroke-width: 2.4;
  }
  .implements {
    stroke: var(--text-faint);
    stroke-dasharray: 5 4;
    marker-end: url(#model-hollow);
  }
  .edges {
    stroke: var(--series-1);
    stroke-dasharray: 10 3 2 3;
  }
  .dimmed {
    opacity: 0.12;
  }
</style>
