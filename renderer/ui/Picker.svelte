<!-- @component A choice among many, with a search. -->
<script lang="ts">
  import ChevronsUpDown from '@lucide/svelte/icons/chevrons-up-down';
  import { quoted } from '#core/text.ts';
  import type { Choice } from './choice.ts';
  import ChoiceList from './ChoiceList.svelte';
  import Popover from './Popover.svelte';

  interface Props {
    value: string | undefined;
    options: readonly Choice[];
    /** Needed where no `Field` names it. */
    label?: string;
    placeholder?: string;
    /** Also takes a text that is none of the options. */
    custom?: boolean;
    disabled?: boolean;
    onchange?: (value: string) => void;
  }

  let { value = $bindable(), options, label, placeholder = 'Choose…', custom, disabled, onchange }: Props = $props();
  const id = $props.id();

  let button = $state<HTMLElement>();
  let open = $state(false);
  let search = $state('');

  const shown = $derived(options.find((option) => option.value === value)?.label ?? value);
  const typed = $derived(search.trim());
  const isNew = $derived(custom && typed !== '' && !options.some((option) => option.value === typed));

  function toggle(): void {
    search = '';
    open = !open;
  }

  function pick(chosen: string): void {
    open = false;
    value = chosen;
    onchange?.(chosen);
  }
</script>

<button
  type="button"
  class="row"
  aria-haspopup="listbox"
  aria-expanded={open}
  aria-label={label}
  aria-describedby={id}
  {disabled}
  bind:this={button}
  onclick={toggle}
>
  <span {id} class={['grow truncate', { faint: !shown }]}>{shown || placeholder}</span>
  <ChevronsUpDown size={14} class="faint" />
</button>
{#if open && button}
  <Popover anchor={button} close={() => (open = false)}>
    <div style:width="{Math.max(320, button.offsetWidth - 2)}px">
      <ChoiceList
        {options}
        chosen={value === undefined ? [] : [value]}
        extra={isNew ? [{ value: typed, label: `Use ${quoted(typed)}` }] : []}
        bind:search
        onpick={pick}
      />
    </div>
  </Popover>
{/if}

<style>
  button {
    width: 100%;
    height: var(--control-height);
    padding: 0 7px 0 8px;
    border: 1px solid var(--border-strong);
    border-radius: var(--radius);
    background: var(--surface);
  }
  button:disabled {
    opacity: 0.55;
  }
</style>
