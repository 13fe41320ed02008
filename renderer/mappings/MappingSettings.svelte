<!-- @component In an import's preview: the mapping that the files are read through. -->
<script lang="ts">
  import type { Draft } from '../import/draft.svelte.ts';
  import type { FilePreview } from '../import/types.ts';
  import { attempt } from '../state/toasts.svelte.ts';
  import Button from '../ui/Button.svelte';
  import { mapFile } from './work.ts';

  let { draft, file }: { draft: Draft; file: FilePreview } = $props();
</script>

<section class="grow scroll stack" aria-label="How the file is read">
  <h2>{draft.mapping === undefined ? 'It needs a mapping' : 'Read through a mapping'}</h2>
  {#if draft.mapping === undefined}
    <p class="muted">A mapping says where the ids, the times and the values are in each message.</p>
  {/if}
  <div class="row">
    <Button small onclick={() => attempt(() => mapFile(draft, file))}>
      {draft.mapping === undefined ? 'Write a mapping…' : 'Edit the mapping…'}
    </Button>
    {#if draft.mapping !== undefined}<Button small onclick={() => draft.useMapping(undefined)}>
        Read without it
      </Button>{/if}
  </div>
  {#if draft.mapping !== undefined}<pre class="mono small muted">{draft.mapping}</pre>{/if}
</section>

<style>
  section {
    padding: 12px;
  }
  pre {
    overflow-wrap: anywhere;
    white-space: pre-wrap;
  }
</style>
