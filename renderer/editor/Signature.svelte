<script lang="ts">
  import type { SignatureHelp } from '#lang/editor.ts';
  import Prose from './Prose.svelte';

  let { help }: { help: SignatureHelp } = $props();
</script>

<div class="small" role="tooltip" aria-label="Signature">
  <code class="muted">
    {help.name} :
    {#each help.parameters as parameter, index (index)}
      {#if index === help.active}<strong>{parameter}</strong>{:else}{parameter}{/if}&nbsp;→&#32;
    {/each}{help.result}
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
