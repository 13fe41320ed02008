<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import { counted } from '#core/text.ts';
  import type { Answer } from '../state/api.ts';
  import IconButton from '../ui/IconButton.svelte';

  interface Props {
    patterns: string[];
    /** What the patterns matched when they were last tried. */
    found: Answer<'links', 'fromTags'>['patterns'];
  }

  let { patterns = $bindable(), found }: Props = $props();

  function matchesOf(pattern: string): string {
    const tried = found.find((other) => other.pattern === pattern);
    if (!tried) return '';
    return tried.example === null ? 'No tag fits' : `${counted(tried.tags, 'tag')}, such as ${tried.example}`;
  }
</script>

<section>
  <h2 class="row">
    <span class="grow">Patterns</span>
    <button type="button" class="link small" onclick={() => (patterns = [...patterns, ''])}>Add a pattern</button>
  </h2>
  <div class="list scroll">
    {#each patterns as pattern, index (index)}
      <div class="row">
        <input
          class="grow mono"
          aria-label="Pattern {index + 1}"
          placeholder={'{station}_{pump}_{role}'}
          spellcheck="false"
          bind:value={() => pattern, (text) => (patterns = patterns.with(index, text))}
        />
        <IconButton
          icon={X}
          label="Remove pattern {index + 1}"
          onclick={() => (patterns = patterns.toSpliced(index, 1))}
        />
      </div>
      <p class="truncate small muted">{matchesOf(pattern)}</p>
    {:else}
      <p class="muted">These tags follow no pattern that Weir knows. Add one, or link them from a table.</p>
    {/each}
  </div>
  <p class="small faint">
    Use <code>{'{station}'}</code>, <code>{'{pump}'}</code>, <code>{'{asset}'}</code>, <code>{'{role}'}</code>, and
    <code>*</code> for any text.
  </p>
</section>

<style>
  h2 {
    margin-bottom: 6px;
  }
  .link {
    font-weight: 400;
  }
  .list {
    max-height: 26vh;
  }
  .list p {
    min-height: 18px;
    margin: 1px 0 6px;
  }
</style>
