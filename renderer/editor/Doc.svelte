<!-- @component What is said of a name: in a tooltip, beside a completion, or in the reference. -->
<script lang="ts">
  import Prose from './Prose.svelte';

  interface Props {
    title?: string;
    notes?: readonly string[];
    doc?: string;
    examples?: Readonly<Record<string, string>>;
  }

  let { title, notes = [], doc, examples = {} }: Props = $props();
</script>

<div class="doc small">
  {#if title}<code class="title">{title}</code>{/if}
  {#each notes as note (note)}<p class="muted">{note}</p>{/each}
  {#if doc}<p><Prose text={doc} /></p>{/if}
  {#each Object.entries(examples) as [source, gives] (source)}
    <pre>{source} <span class="faint">// {gives}</span></pre>
  {/each}
</div>

<style>
  .doc {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 5px;
    font-family: var(--font);
    overflow-wrap: anywhere;
    white-space: normal;
  }
  .title {
    color: var(--syntax-type);
  }
  pre {
    padding: 3px 6px;
    border-radius: 4px;
    background: var(--hover);
    font-size: 11px;
    white-space: pre-wrap;
  }
</style>
