<!-- @component What a script read of one stored series, and where that came from. -->
<script lang="ts">
  import { counted } from '#core/text.ts';
  import type { Answer } from '../../state/api.ts';
  import { session } from '../../state/session.svelte.ts';
  import { showExactTime, showTime } from '../../ui/format.ts';
  import VirtualList from '../../ui/VirtualList.svelte';
  import { showSpan } from '../words.ts';

  let { read, open }: { read: Answer<'explain', 'point'>['reads'][number]; open: boolean } = $props();

  const ROW_HEIGHT = 21;
  const MOST_ROWS = 8;
  const { series, count, samples, imports, lookups, empty, unit } = $derived(read);
  let isOpen = $derived(open);
</script>

<div class="read small">
  <strong>{series}</strong>
  <p class="muted">{showSpan(read, session.zone)}</p>
  {#if lookups > 0}<p class="muted">
      valueAt made {counted(lookups, 'look-up')}, of which {empty.toLocaleString('en-US')} found an empty chunk.
    </p>{/if}
  {#each imports as { importId, file, importedAt, samples: share } (importId)}
    <p class="muted" title="Imported on {showTime(importedAt, session.zone)}">
      {counted(share, 'sample')} from <span class="file">{file}</span> ({importId === null
        ? 'read in place'
        : `import ${importId}`})
    </p>
  {:else}
    <p class="muted">There are no samples in that time.</p>
  {/each}
  {#if samples.length > 0}
    <details bind:open={isOpen}>
      <summary class="link">
        {samples.length < count ? `The first ${counted(samples.length, 'sample')}` : 'The samples'}
      </summary>
      {#if isOpen}
        <div class="samples" style:height="{Math.min(MOST_ROWS, samples.length) * ROW_HEIGHT + 2}px">
          <VirtualList items={samples} rowHeight={ROW_HEIGHT} role="list" aria-label="Samples of {series}" tabindex={0}>
            {#snippet row({ time, value, reason })}
              <div class="row sample" role="listitem">
                <span class="number muted">{showExactTime(time, session.zone)}</span>
                <span class={['grow truncate number', { bad: value === null }]}>
                  {value === null ? reason : `${value} ${unit ?? ''}`}
                </span>
              </div>
            {/snippet}
          </VirtualList>
        </div>
      {/if}
    </details>
  {/if}
</div>

<style>
  .read {
    margin-bottom: 10px;
    overflow-wrap: anywhere;
  }
  .file {
    color: var(--text);
  }
  summary {
    cursor: pointer;
  }
  .samples {
    margin-top: 4px;
    border: 1px solid var(--border);
    border-radius: var(--radius);
  }
  .sample {
    padding: 0 8px;
  }
  .bad {
    color: var(--warning);
  }
</style>
