<script lang="ts">
  import type { Snippet } from 'svelte';
  import { seriesChoice } from '../../browse/labels.ts';
  import { allSeries } from '../../state/catalog.svelte.ts';
  import { Query } from '../../state/query.svelte.ts';
  import type { ScriptDraft } from './draft.svelte.ts';
  import InputRow from './InputRow.svelte';
  import { choicesAround } from './source-choices.ts';

  interface Props {
    draft: ScriptDraft;
    onchange: (inputs: Record<string, string>) => void;
    children?: Snippet;
  }

  let { draft, onchange, children }: Props = $props();

  const { asset, inputs: sources, replaces } = $derived(draft.read());
  const nearby = new Query((options) => (asset ? choicesAround(asset, options) : undefined));
  const series = $derived((allSeries.items ?? []).map((each) => ({ ...seriesChoice(each), gives: 'series' as const })));
  // Until the asset's own roles are there, a search for "run" would put another pump's status first.
  const choices = $derived(
    (nearby.loading ? [] : [...(nearby.data ?? []), ...series]).filter(
      ({ value, detail }) => !replaces || (value !== replaces && detail !== replaces),
    ),
  );

  function bind(name: string, source: string | undefined): void {
    const others = Object.entries(sources).filter(([other]) => other !== name);
    onchange(Object.fromEntries(source === undefined ? others : [...others, [name, source]]));
  }
</script>

<section class="scroll" aria-label="Inputs">
  <header class="row">
    <h2 class="small">Inputs</h2>
    <span class="small faint">{draft.inputs.length}</span>
  </header>
  {@render children?.()}
  {#if draft.inputs.length === 0}
    <p class="small muted">
      A name that the script uses but does not define becomes an input, such as <code>level</code> in
      <code>latestValue level</code>. You choose here what it reads.
    </p>
  {/if}
  <ul>
    {#each draft.inputs as input (input.name)}
      <InputRow
        {input}
        source={Object.hasOwn(sources, input.name) ? sources[input.name] : undefined}
        {choices}
        onchange={(source) => bind(input.name, source)}
      />
    {/each}
  </ul>
</section>

<style>
  section {
    flex: none;
    max-height: 55%;
    border-bottom: 1px solid var(--border);
  }
  section:last-child {
    max-height: 100%;
    border: 0;
  }
  header {
    height: 34px;
    padding: 0 12px;
  }
  p {
    padding: 0 12px 12px;
  }
  ul {
    padding: 0;
    list-style: none;
  }
</style>
