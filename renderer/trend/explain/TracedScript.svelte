<!-- @component A script, with the value of each `let` on its line. -->
<script lang="ts">
  import { highlightCode, tagHighlighter, tags } from '@lezer/highlight';
  import { highlightingParser } from '#lang/inferno/editor/highlight.ts';
  import type { Answer } from '../../state/api.ts';

  type Explanation = Answer<'explain', 'point'>;

  let { source, bindings, error }: { source: string } & Pick<Explanation, 'bindings' | 'error'> = $props();

  const HIGHLIGHTER = tagHighlighter([
    { tag: tags.keyword, class: 'keyword' },
    { tag: [tags.number, tags.bool, tags.atom], class: 'literal' },
    { tag: tags.string, class: 'text' },
    { tag: tags.special(tags.variableName), class: 'implicit' },
    { tag: [tags.namespace, tags.typeName], class: 'type' },
    { tag: tags.comment, class: 'faint' },
  ]);

  const lines = $derived.by(() => {
    const found: { text: string; kind: string }[][] = [[]];
    const text = source.trimEnd();
    highlightCode(
      text,
      highlightingParser.parse(text),
      HIGHLIGHTER,
      (piece, kind) => found.at(-1)!.push({ text: piece, kind }),
      () => found.push([]),
    );
    return found;
  });
  const values = $derived(
    bindings
      .filter(({ value }) => value !== '<<function>>')
      .map((binding) => ({ ...binding, line: lineOf(binding.from) })),
  );
  const failedLine = $derived(error && lineOf(error.from));

  function lineOf(offset: number): number {
    return source.slice(0, offset).split('\n').length - 1;
  }
</script>

<ol class="mono">
  {#each lines as pieces, line (line)}
    <li class={{ failed: line === failedLine }}>
      <span class="code">
        {#each pieces as { text, kind }, index (index)}<span class={kind}>{text}</span>{/each}
      </span>
      {#each values.filter((binding) => binding.line === line) as { name, value, count }, index (index)}
        <mark>{name} = {value}{count > 1 ? ` (the last of ${count.toLocaleString('en-US')})` : ''}</mark>
      {/each}
      {#if line === failedLine}<mark>fails here</mark>{/if}
    </li>
  {/each}
</ol>

<style>
  ol {
    padding: 8px 10px 8px 44px;
    border: 1px solid var(--border);
    border-radius: var(--radius);
    background: var(--surface-sunken);
    line-height: 19px;
    overflow-wrap: anywhere;
  }
  li {
    min-height: 19px;
  }
  li::marker {
    color: var(--text-faint);
    content: counter(list-item) '  ';
    font-size: 11px;
  }
  .code {
    margin-right: 6px;
    white-space: pre-wrap;
  }
  mark {
    display: inline-block;
    margin-right: 6px;
    padding: 0 6px;
    border-radius: 4px;
    background: var(--selected);
    color: var(--accent-text);
    line-height: 17px;
  }
  .failed {
    background: var(--danger-surface);
  }
  .keyword {
    color: var(--syntax-keyword);
  }
  .literal {
    color: var(--syntax-literal);
  }
  .text {
    color: var(--syntax-text);
  }
  .implicit {
    color: var(--syntax-implicit);
  }
  .type {
    color: var(--syntax-type);
  }
</style>
