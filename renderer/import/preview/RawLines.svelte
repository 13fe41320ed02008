<script lang="ts">
  import { lineIn } from '../advice.ts';
  import type { FilePreview } from '../types.ts';

  let { file, pointedLine }: { file: FilePreview; pointedLine: number | undefined } = $props();

  const rejected = $derived(new Map(file.rejectedRows.map(({ line, reason }) => [line, reason])));
  const skipped = $derived(new Map(file.skippedRows.map(({ line, reason }) => [line, reason])));
  const atFault = $derived(lineIn(file.question?.text ?? file.problem ?? '', file.name));
</script>

<div class="grow scroll">
  <ol class="mono" aria-label="Lines of the file">
    {#each file.lines as text, index (index)}
      {const line = index + 1}
      <li
        class={{
          heading: line === file.plan.headingLine || line === file.plan.unitLine,
          faint: skipped.has(line),
          rejected: rejected.has(line),
          pointed: line === pointedLine || line === atFault,
        }}
        title={rejected.get(line) ?? skipped.get(line)}
      >
        <span class="number faint">{line}</span><span class="text">{text}</span>
      </li>
    {/each}
  </ol>
</div>

<style>
  ol {
    width: max-content;
    min-width: 100%;
    padding: 0;
  }
  li {
    display: flex;
    padding-right: 12px;
    /* As high as the rows of samples beside them. */
    line-height: calc(var(--row-height) + 2px);
  }
  .number {
    position: sticky;
    left: 0;
    width: 36px;
    margin-right: 8px;
    padding-right: 8px;
    background: var(--surface-sunken);
    font-weight: 400;
    user-select: none;
  }
  .text {
    white-space: pre;
  }
  .heading {
    font-weight: 700;
  }
  .rejected {
    background: var(--danger-surface);
    text-decoration: line-through var(--danger);
  }
  .pointed {
    background: var(--selected);
  }
</style>
