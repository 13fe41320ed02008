<!-- @component One input of a script: its type, the choice of what it reads, and what came of that. -->
<script lang="ts">
  import ArrowRight from '@lucide/svelte/icons/arrow-right';
  import ChevronsUpDown from '@lucide/svelte/icons/chevrons-up-down';
  import { listed } from '#core/text.ts';
  import Prose from '../../editor/Prose.svelte';
  import { allSeries } from '../../state/catalog.svelte.ts';
  import ChoiceList from '../../ui/ChoiceList.svelte';
  import Popover from '../../ui/Popover.svelte';
  import { shortType } from '../text.ts';
  import type { InputReport } from './draft.svelte.ts';
  import { sourceLabel, suits, valueChoice, type SourceChoice } from './source-choices.ts';

  interface Props {
    input: InputReport;
    /** Undefined leaves it to the script's header, or to the role or property of its own name. */
    source: string | undefined;
    choices: SourceChoice[];
    onchange: (source: string | undefined) => void;
  }

  let { input, source, choices, onchange }: Props = $props();
  let button = $state<HTMLElement>();
  let open = $state(false);
  let search = $state('');

  const byName = $derived(
    choices.find(({ value }) => value === `role:${input.name}` || value === `prop:${input.name}`),
  );
  const effective = $derived(source ?? input.source ?? (input.problem === null ? byName?.value : undefined));
  const label = $derived(effective && (allSeries.byId.has(effective) ? effective : sourceLabel(effective)));
  const takesValue = $derived(suits('value', input.wanted));
  const options = $derived([
    ...choices.filter(({ gives }) => suits(gives, input.wanted)),
    ...(source === undefined ? [] : [{ value: '', label: 'Clear the choice' }]),
  ]);
  const bound = $derived.by(() => {
    const [only, ...others] = input.series;
    if (only === undefined) return choices.find(({ value }) => value === effective)?.detail;
    if (others.length > 0) return listed(input.series, 4);
    const unit = allSeries.byId.get(only)?.unit;
    return [only !== effective && only, unit && `in ${unit}`].filter(Boolean).join(', ');
  });

  function toggle(): void {
    search = source?.startsWith('value:') ? source.slice('value:'.length) : '';
    open = !open;
  }

  function pick(chosen: string): void {
    open = false;
    onchange(chosen || undefined);
  }
</script>

<li aria-label={input.name}>
  <div class="row">
    <code class="truncate">{input.name}</code>
    <code class="grow truncate faint type">{shortType(input.type ?? input.wanted)}</code>
  </div>
  <button
    type="button"
    class={['row', { wanting: input.problem !== null }]}
    aria-haspopup="listbox"
    aria-expanded={open}
    aria-label="Source of {input.name}"
    bind:this={button}
    onclick={toggle}
  >
    <span class={['grow truncate', { faint: !label }]}>
      {label ?? (takesValue ? 'Choose a value…' : 'Choose a series…')}
    </span>
    <ChevronsUpDown size={14} class="faint" />
  </button>
  {#if input.problem !== null}
    <p class={['small', source === undefined ? 'muted' : 'problem']}><Prose text={input.problem} /></p>
  {:else if bound}
    <p class="row small muted"><ArrowRight size={12} /> <span>{bound}</span></p>
  {/if}
</li>
{#if open && button}
  <Popover anchor={button} close={() => (open = false)}>
    <div class="choices">
      <ChoiceList
        {options}
        label={takesValue ? 'Search, or type a value such as 2.5' : 'Search'}
        chosen={effective === undefined ? [] : [effective]}
        extra={takesValue && search.trim() ? [valueChoice(search.trim())] : []}
        bind:search
        onpick={pick}
      />
    </div>
  </Popover>
{/if}

<style>
  li {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 4px;
    padding: 0 12px 12px;
  }
  code:first-child {
    color: var(--syntax-input);
    font-weight: 600;
  }
  .type {
    text-align: right;
  }
  button {
    height: var(--control-height);
    padding: 0 7px 0 8px;
    border: 1px solid var(--border-strong);
    border-radius: var(--radius);
  }
  .wanting {
    border-color: var(--warning);
  }
  p {
    gap: 4px;
    overflow-wrap: anywhere;
  }
  .problem {
    color: var(--danger);
  }
  .choices {
    width: 400px;
  }
</style>
