<!-- @component The words that tags have for roles, each with the role that it gives. -->
<script lang="ts">
  import type { Answer } from '../state/api.ts';

  interface Props {
    words: Answer<'links', 'fromTags'>['words'];
    /** The user's changes. */
    chosen: [word: string, role: string][];
  }

  let { words, chosen = $bindable() }: Props = $props();

  const MOST_SHOWN = 200;

  function choose(word: string, role: string): void {
    chosen = [...chosen.filter(([other]) => other !== word), [word, role]];
  }
</script>

<section class="pane grow">
  <h2>Roles</h2>
  <div class="frame grow scroll">
    <table class="table">
      <thead><tr><th>Word</th><th class="number">Tags</th><th>Role</th></tr></thead>
      <tbody>
        {#each words.slice(0, MOST_SHOWN) as { word, role, tags } (word)}
          <tr>
            <td class="word truncate mono" title={word}>{word}</td>
            <td class="number">{tags.toLocaleString('en-US')}</td>
            <td class="role">
              <input
                aria-label="Role for {word}"
                placeholder="not linked"
                spellcheck="false"
                bind:value={() => chosen.find(([other]) => other === word)?.[1] ?? role, (text) => choose(word, text)}
              />
            </td>
          </tr>
        {/each}
      </tbody>
    </table>
    {#if words.length > MOST_SHOWN}
      <p class="small faint">These are the {MOST_SHOWN} commonest of {words.length.toLocaleString('en-US')} words.</p>
    {/if}
  </div>
</section>

<style>
  h2 {
    margin-bottom: 6px;
  }
  .frame {
    border: 1px solid var(--border);
    border-radius: var(--radius);
  }
  .word {
    max-width: 160px;
  }
  .role {
    width: 160px;
    padding-block: 2px;
  }
  input {
    width: 100%;
    height: 24px;
  }
  p {
    padding: 6px 12px;
  }
</style>
