<!-- @component Cursors A and B on a chart. Each is dragged, or moved with the arrow keys. -->
<script lang="ts">
  import type { TimeRange } from '#core/samples.ts';
  import { session } from '../../state/session.svelte.ts';
  import { showExactTime } from '../../ui/format.ts';
  import { timeAt, xOf, type Layout } from '../chart/layout.ts';
  import { between, roundTime } from '../range.ts';

  let { layout, span, onchange }: { layout: Layout; span: TimeRange; onchange: (span: TimeRange) => void } = $props();
  /** The time of the other cursor, during a drag. */
  let fixed: number | undefined;

  const CURSORS = [
    { name: 'A', own: 'from', other: 'to' },
    { name: 'B', own: 'to', other: 'from' },
  ] as const;
  const { range } = $derived(layout);

  function timeOf(x: number): number {
    return Math.min(range.to, Math.max(range.from, roundTime(timeAt(layout, x), range, layout.width, session.zone)));
  }

  function grab(event: PointerEvent & { currentTarget: HTMLElement }, other: number): void {
    if (event.button !== 0) return;
    event.stopPropagation();
    event.currentTarget.setPointerCapture(event.pointerId);
    fixed = other;
  }

  function onpointermove({ clientX, currentTarget }: PointerEvent & { currentTarget: HTMLElement }): void {
    if (fixed === undefined) return;
    onchange(between(fixed, timeOf(clientX - currentTarget.offsetParent!.getBoundingClientRect().left)));
  }

  function nudge(event: KeyboardEvent, own: keyof TimeRange): void {
    const direction = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    if (!direction || event.altKey) return;
    event.preventDefault();
    event.stopPropagation();
    const moved = { ...span, [own]: timeOf(xOf(layout, span[own]) + direction * (event.shiftKey ? 40 : 4)) };
    if (moved.from < moved.to) onchange(moved);
  }
</script>

{#each CURSORS as { name, own, other } (name)}
  {#if span[own] >= range.from && span[own] <= range.to}
    <div
      role="slider"
      tabindex="0"
      aria-label="Cursor {name}"
      aria-valuemin={range.from}
      aria-valuemax={range.to}
      aria-valuenow={span[own]}
      aria-valuetext={showExactTime(span[own], session.zone)}
      style:left="{xOf(layout, span[own])}px"
      style:top="{layout.top}px"
      style:height="{layout.bottom - layout.top}px"
      onpointerdown={(event) => grab(event, span[other])}
      {onpointermove}
      onlostpointercapture={() => (fixed = undefined)}
      onkeydown={(event) => nudge(event, own)}
    >
      <span class={own}>{name}</span>
    </div>
  {/if}
{/each}

<style>
  div {
    position: absolute;
    width: 11px;
    margin-left: -5px;
    outline: 0;
    background: linear-gradient(var(--text), var(--text)) center / 1px 100% no-repeat;
    cursor: ew-resize;
  }
  span {
    position: absolute;
    width: 17px;
    background: var(--text);
    color: var(--surface);
    font-size: 11px;
    font-weight: 600;
    text-align: center;
  }
  .from {
    right: 5px;
    border-radius: 4px 0 0 4px;
  }
  .to {
    left: 5px;
    border-radius: 0 4px 4px 0;
  }
  div:is(:hover, :focus-visible) {
    --text: var(--accent-text);
    background-size: 3px 100%;
  }
</style>
