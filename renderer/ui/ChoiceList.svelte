<!-- @component A search box over a list of any length, walked with the arrow keys. -->
<script lang="ts" generics="Value">
  import Check from '@lucide/svelte/icons/check';
  import type { Choice } from './choice.ts';
  import { matcher } from './search.ts';
  import { movedIndex } from './shortcuts.ts';
  import VirtualList from './VirtualList.svelte';

  interface Props {
    options: readonly Choice<Value>[];
    chosen?: readonly Value[];
    label?: string;
    search?: string;
    /** Choices that follow from the search itself. They are listed last, as they are. */
    extra?: readonly Choice<Value>[];
    onpick: (value: Value) => void;
  }

  let { options, chosen = [], label = 'Search', search = $bindable(''), extra = [], onpick }: Props = $props();

  const ROW_HEIGHT = 26;
  const MOST_ROWS = 12;
  const id = $props.id();

  const found = $derived.by(() => {
    const matches = matcher(search);
    const all = options.filter((option) => matches(option.label, option.detail));
    const exact = search.trim().toLowerCase();
    const isExact = ({ label }: Choice<Value>): boolean =>
      label.length === exact.length && label.toLowerCase() === exact;
    return [...all.filter(isExact), ...all.filter((option) => !isExact(option)), ...extra];
  });
  const hasIcons = $derived(options.some(({ icon }) => icon));
  let active = $derived(search || chosen.length !== 1 ? 0 : Math.max(0, found.findIndex(isChosen)));

  function isChosen(option: Choice<Value>): boolean {
    return chosen.includes(option.value);
  }

  function onkeydown(event: KeyboardEvent): void {
    const next = ['Home', 'End'].includes(event.key) ? undefined : movedIndex(event.key, active, found.length);
    if (next === undefined && event.key !== 'Enter') return;
    event.preventDefault();
    if (next !== undefined) active = next;
    else if (found[active]) onpick(found[active]!.value);
  }
</script>

<input
  role="combobox"
  aria-label={label}
  aria-expanded="true"
  aria-controls={id}
  aria-activedescendant={found.length > 0 ? `${id}-${active}` : undefined}
  placeholder={label}
  spellcheck="false"
  bind:value={search}
  {onkeydown}
/>
<div class="list" style:height="{Math.max(1, Math.min(MOST_ROWS, found.length)) * ROW_HEIGHT}px">
  {#if found.length === 0}
    <p class="faint">{search ? 'Nothing matches.' : 'There is nothing to choose from yet.'}</p>
  {:else}
    <VirtualList {id} role="listbox" aria-label="Choices" tabindex={-1} items={found} rowHeight={ROW_HEIGHT} {active}>
      {#snippet row(option, index)}
        <button
          type="button"
          role="option"
          id="{id}-{index}"
          tabindex="-1"
          aria-selected={isChosen(option)}
          class={['row', { active: index === active }]}
          onpointermove={() => (active = index)}
          onmousedown={(event) => event.preventDefault()}
          onclick={() => onpick(option.value)}
        >
          {#if option.icon}<option.icon size={14} strokeWidth={1.8} class="faint" />{:else if hasIcons}<span
              class="no-icon"
            ></span>{/if}
          <span class="truncate">{option.label}</span>
          <span class="detail truncate small faint">{option.detail}</span>
          {#if isChosen(option)}<Check size={14} />{/if}
        </button>
      {/snippet}
    </VirtualList>
  {/if}
</div>

<style>
  input {
    width: 100%;
    height: 36px;
    padding: 0 12px;
    border-width: 0 0 1px;
    border-color: var(--border);
    border-radius: 0;
    outline: 0;
    background: none;
  }
  .list {
    margin: 4px;
  }
  button,
  p {
    padding: 0 8px;
    border-radius: 4px;
    line-height: 26px;
  }
  .active {
    background: var(--selected);
  }
  .no-icon {
    flex: 0 0 14px;
  }
  .detail {
    flex: 1;
    text-align: right;
  }
</style>
