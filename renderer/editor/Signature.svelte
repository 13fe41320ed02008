<script lang="ts">
  import type { SignatureHelp } from '#lang/editor.ts';
  import Prose from './Prose.svelte';

  let { help }: { help: SignatureHelp } = $props();

  const isCurried = $derived(help.result !== undefined);
  const after = (index: number): string => (isCurried ? '\u00a0→ ' : index < help.parameters.length - 1 ? ', ' : '');
</script>

<div class="small" role="tooltip" aria-label="Signature">
  <code class="muted">
    {help.name}{isCurried ? ' : ' : '('}{#each help.parameters as parameter, index (index)}
      {#if index === help.active}<strong>{parameter}</strong>{:else}{parameter}{/if}{after(index)}
    {/each}{help.result ?? ')'}
  </code>
  {#if help.doc}<p class="truncate muted"><Prose text={help.doc} /></p>{/if}
</div>

<style>
  strong {
    color: var(--accent-text);
    text-decoration: underline;
    text-underline-offset: 3px;
  }
</style>
