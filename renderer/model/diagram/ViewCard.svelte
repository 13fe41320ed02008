<script lang="ts">
  import ArrowLeft from '@lucide/svelte/icons/arrow-left';
  import { navigate } from '../../state/navigation.svelte.ts';
  import { viewPage } from '../pages.ts';
  import { shortName, typeLabel } from '../values.ts';
  import { CARD, type Card } from './layout.ts';

  interface Props {
    card: Card;
    /** How many instances it holds, once that is known. */
    count: number | undefined;
    dimmed: boolean;
    /** From afar the name takes the whole heading, so that it can still be read. */
    isFar: boolean;
    onpoint: (isPointedAt: boolean) => void;
  }

  let { card, count, dimmed, isFar, onpoint }: Props = $props();
  const { view, rows, footnote } = $derived(card);
  const bodyId = $props.id();
</script>

<button
  type="button"
  class={{ outside: card.isOutside, dimmed, far: isFar }}
  aria-label={[view.externalId, ...view.implements.map((id) => `implements ${shortName(id)}`)].join(', ')}
  aria-describedby={bodyId}
  style:left="{card.x}px"
  style:top="{card.y}px"
  style:width="{CARD.width}px"
  style:height="{card.height}px"
  style:--row="{CARD.row}px"
  onclick={() => navigate(viewPage, { view: view.id })}
  onpointerenter={() => onpoint(true)}
  onpointerleave={() => onpoint(false)}
  onfocus={() => onpoint(true)}
  onblur={() => onpoint(false)}
>
  <span class="header" style:height="{CARD.header}px" title={[view.id, view.description].filter(Boolean).join('\n')}>
    <span class="row">
      <strong class="grow truncate">{view.externalId}</strong>
      {#if view.usedFor === 'edge'}<span class="badge">edges</span>{/if}
      {#if count !== undefined}<span class="badge" title="Instances">{count.toLocaleString('en-US')}</span>{/if}
    </span>
    <span class="truncate small muted">{view.space}/{view.version}</span>
  </span>
  <span id={bodyId} class="body" style:padding-top="{CARD.padding}px">
    {#each rows as property (property.identifier)}
      {const { identifier, required, target, unit, description } = $derived(property)}
      <span class="row small" title={[identifier, description].filter(Boolean).join('\n')}>
        <span class="grow truncate">{identifier}</span>
        {#if unit}<span class="faint">{unit}</span>{/if}
        {#if property.type.includes('reverse')}<ArrowLeft size={12} class="faint" aria-label="reverse" />{/if}
        <span class={['type truncate', target ? 'relation' : 'muted']}>{typeLabel(property)}{required ? '!' : ''}</span>
      </span>
    {/each}
    {#if footnote}<span class="row small faint">+ {footnote}</span>{/if}
  </span>
</button>

<style>
  button {
    position: absolute;
    display: flex;
    flex-direction: column;
    overflow: hidden;
    border-radius: var(--radius-large);
    background: var(--surface-raised);
    box-shadow: 0 1px 4px rgb(0 0 0 / 10%);
    outline: 1px solid var(--border-strong);
    transition: opacity 120ms;
  }
  .outside {
    box-shadow: none;
    outline-style: dashed;
  }
  button:is(:hover, :focus-visible) {
    outline: 2px solid var(--accent-text);
  }
  .dimmed {
    opacity: 0.4;
  }
  .header,
  .body {
    display: flex;
    flex: none;
    flex-direction: column;
    width: 100%;
    padding: 0 10px;
  }
  .header {
    justify-content: center;
    background: var(--selected);
    line-height: 18px;
  }
  .outside .header {
    background: var(--surface-chrome);
  }
  .far strong {
    font-size: 24px;
    line-height: 32px;
    letter-spacing: -0.04em;
  }
  .far .header :is(.badge, .muted) {
    display: none;
  }
  .body .row {
    gap: 5px;
    height: var(--row);
  }
  .type {
    max-width: 60%;
    font: 11px var(--font-mono);
  }
  .relation {
    color: var(--accent-text);
  }
</style>
