<script lang="ts">
  import Lightbulb from '@lucide/svelte/icons/lightbulb';
  import { lineAndColumn, type Diagnostic, type QuickFix } from '#lang/diagnostics.ts';
  import { NOTICE_ICONS } from '../ui/notice-icons.ts';
  import Prose from './Prose.svelte';

  interface Props {
    source: string;
    diagnostics: readonly Diagnostic[];
    onreveal: (problem: Diagnostic) => void;
    onfix: (fix: QuickFix) => void;
  }

  let { source, diagnostics, onreveal, onfix }: Props = $props();
</script>

{#if diagnostics.length > 0}
  <ul class="scroll small" aria-label="Problems">
    {#each diagnostics as problem, index (index)}
      {const Glyph = $derived(NOTICE_ICONS[problem.severity])}
      {const { line, column } = $derived(lineAndColumn(source, problem.from))}
      <li>
        <button type="button" class="problem" onclick={() => onreveal(problem)}>
          <span class={problem.severity} role="img" aria-label={problem.severity}><Glyph size={14} /></span>
          <span class="place muted" title="Line {line}, column {column}">{line}:{column}</span>
          <span><Prose text={problem.message} /></span>
        </button>
        {#each problem.fixes ?? [] as fix, position (position)}
          <button type="button" class="link row" onclick={() => onfix(fix)}>
            <Lightbulb size={13} /> <span class="truncate">{fix.label}</span>
          </button>
        {/each}
      </li>
    {/each}
  </ul>
{/if}

<style>
  ul {
    flex: none;
    max-height: 30%;
    padding: 2px 0;
    border-top: 1px solid var(--border);
    list-style: none;
  }
  li {
    display: flex;
    flex-wrap: wrap;
    justify-content: flex-end;
    gap: 0 12px;
    padding: 3px 12px;
  }
  li:hover {
    background: var(--hover);
  }
  .problem {
    display: flex;
    flex: 1 1 60%;
    gap: 6px;
    min-width: 0;
    overflow-wrap: anywhere;
  }
  [role='img'] {
    display: flex;
    padding-top: 2px;
  }
  .error {
    color: var(--danger);
  }
  .warning {
    color: var(--warning);
  }
  .place {
    flex: none;
    min-width: 32px;
    font-variant-numeric: tabular-nums;
  }
  .link {
    align-self: flex-start;
    gap: 3px;
  }
</style>
