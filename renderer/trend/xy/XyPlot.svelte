<!-- @component One series against another, over the range. -->
<script lang="ts">
  import ArrowLeftRight from '@lucide/svelte/icons/arrow-left-right';
  import type { TimeRange } from '#core/samples.ts';
  import { session } from '../../state/session.svelte.ts';
  import Button from '../../ui/Button.svelte';
  import { showExactTime, showNumber, showTime } from '../../ui/format.ts';
  import IconButton from '../../ui/IconButton.svelte';
  import Notice from '../../ui/Notice.svelte';
  import Select from '../../ui/Select.svelte';
  import { chartTheme, createCanvas } from '../chart/echarts.ts';
  import Swatch from '../Swatch.svelte';
  import type { Workbench } from '../workbench/workbench.svelte.ts';
  import { THIRD_COLOURS, describePairs, layOutXy, placeOf, thirdsOf, xyOptions } from './options.ts';

  let { bench, range, xy }: { bench: Workbench; range: TimeRange; xy: NonNullable<Workbench['xy']> } = $props();
  let width = $state(0);
  let height = $state(0);

  const REACH = 24;
  const { pairs: query, view } = $derived(bench);
  // The last answer stays on screen under its own names, until the next is here.
  const data = $derived(query.error ? undefined : query.data);
  const asked = $derived(data && (JSON.parse(data.asked) as { x: string; y: string; range: TimeRange }));
  const isCurrent = $derived(data?.asked === bench.pairsRequest);
  const layout = $derived(data && layOutXy(data, { width, height }));
  const options = $derived(bench.plottable.map(({ key }) => ({ value: key, label: key })));
  let index = $derived(data && -1);
  const pair = $derived(data?.pairs[index ?? -1]);

  // The legend reads the reduced lines, which need not have the very samples of a pair.
  $effect(() => {
    view.cursor = undefined;
  });

  function change(changes: Partial<typeof xy>): void {
    view.change({ xy: { ...xy, ...changes } });
  }

  function draw(element: HTMLElement): () => void {
    const canvas = createCanvas(element);
    $effect(() => {
      if (width > 0 && height > 0) {
        canvas.draw(data ? xyOptions(data, asked!, asked!.range, layout!, chartTheme()) : {}, { width, height });
      }
    });
    return canvas.dispose;
  }

  function onpointermove({ offsetX, offsetY }: PointerEvent): void {
    let [nearest, least] = [-1, REACH];
    data?.pairs.forEach((other, position) => {
      const [left, top] = placeOf(layout!, other);
      const distance = Math.hypot(left - offsetX, top - offsetY);
      if (distance < least) [nearest, least] = [position, distance];
    });
    index = nearest;
  }

  function onkeydown(event: KeyboardEvent): void {
    const by = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    if (!by || !data || event.altKey) return;
    event.preventDefault();
    index = Math.min(data.pairs.length - 1, Math.max(0, index! + by));
  }
</script>

<div class="pane">
  <div class="row choices small">
    <Select small label="Y axis" {options} bind:value={() => xy.y, (y) => change({ y })} />
    <span class="muted">against</span>
    <Select small label="X axis" {options} bind:value={() => xy.x, (x) => change({ x })} />
    <IconButton small icon={ArrowLeftRight} label="Exchange the axes" onclick={() => change({ x: xy.y, y: xy.x })} />
    <label class="row zeros" title="Leave out the pairs in which either is 0, as while a pump is off">
      <input
        type="checkbox"
        bind:checked={() => xy.withoutZeros ?? false, (withoutZeros) => change({ withoutZeros })}
      /> Without zeros
    </label>
    <span class="grow truncate number muted" data-testid="pairs">{data ? describePairs(data) : ''}</span>
    {#if query.running && query.progress}<Button small onclick={query.cancel}>Cancel</Button>{/if}
    {#if query.cancelled}<Button small onclick={query.retry}>Run again</Button>{/if}
  </div>
  <Notice banner text={query.error} />
  <!-- An application takes the focus and the keys, which the compiler does not know. -->
  <!-- svelte-ignore a11y_no_noninteractive_tabindex, a11y_no_noninteractive_element_interactions -->
  <div
    class={['plot grow', { stale: !isCurrent }]}
    role="application"
    aria-label="XY plot"
    aria-busy={!isCurrent && !query.error}
    tabindex="0"
    bind:clientWidth={width}
    bind:clientHeight={height}
    {onpointermove}
    onpointerleave={() => (index = -1)}
    {onkeydown}
  >
    <div class="canvas" {@attach draw}></div>
    <div class="row key muted">
      {#each thirdsOf(asked?.range ?? range) as { from }, third (third)}
        <Swatch colour={THIRD_COLOURS[third]!} /><span>from {showTime(from, session.zone)}</span>
      {/each}
    </div>
    {#if data && pair}
      {const [left, top] = $derived(placeOf(layout!, pair))}
      <div class="ring" style:left="{left}px" style:top="{top}px"></div>
      <div
        class="readout small"
        role="tooltip"
        style:left="{left}px"
        style:top="{top}px"
        style:translate="{left > width / 2 ? 'calc(-100% - 12px)' : '12px'}
        {top > height / 2 ? '-100%' : '0'}"
      >
        <p class="muted">{showExactTime(pair[0], session.zone)}</p>
        <p>{asked!.y} <strong>{showNumber(pair[2])} {data.yUnit}</strong></p>
        <p>{asked!.x} <strong>{showNumber(pair[1])} {data.xUnit}</strong></p>
      </div>
    {/if}
  </div>
  {#each data?.warnings.filter((text) => !view.entries.some( ({ warnings }) => warnings.includes(text) )) ?? [] as text (text)}
    <Notice banner kind="warning" {text} />
  {/each}
</div>

<style>
  .choices {
    gap: 6px;
    padding: 6px 12px 0;
  }
  .zeros {
    flex: none;
    gap: 5px;
  }
  .plot {
    position: relative;
    overflow: hidden;
    outline-width: 1px;
  }
  .plot > * {
    position: absolute;
    pointer-events: none;
  }
  .stale .canvas {
    opacity: 0.4;
  }
  .key {
    top: 7px;
    right: 24px;
    gap: 5px;
    font-size: 11px;
  }
  .key span {
    margin-right: 8px;
  }
  .ring {
    width: 13px;
    height: 13px;
    border: 2px solid var(--text);
    border-radius: 50%;
    translate: -50% -50%;
  }
  .readout {
    width: max-content;
    max-width: 45%;
    padding: 5px 9px;
    border: 1px solid var(--border);
    border-radius: var(--radius);
    background: var(--surface-raised);
    box-shadow: var(--shadow);
    font-variant-numeric: tabular-nums;
    overflow-wrap: anywhere;
  }
</style>
