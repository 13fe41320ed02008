<!-- @component The messages that a mapping is tried on. -->
<script lang="ts">
  import FileUp from '@lucide/svelte/icons/file-up';
  import WandSparkles from '@lucide/svelte/icons/wand-sparkles';
  import { importFiles } from '../import/actions.ts';
  import { api } from '../state/api.ts';
  import { attempt } from '../state/toasts.svelte.ts';
  import Button from '../ui/Button.svelte';
  import IconButton from '../ui/IconButton.svelte';
  import { changeWork, currentWork, openSource } from './work.ts';

  const { samples, topic } = $derived(currentWork());

  async function suggest(): Promise<void> {
    openSource(await api.mappings.suggest({ samples }), null);
  }
</script>

<section class="pane" aria-label="Samples">
  <div class="toolbar">
    <h2 class="grow truncate">Sample messages</h2>
    <IconButton small icon={FileUp} label="Take messages from a file" onclick={() => attempt(importFiles)} />
    <Button small icon={WandSparkles} disabled={samples.trim() === ''} onclick={() => attempt(suggest)}>
      Suggest a mapping
    </Button>
  </div>
  <textarea
    class="grow mono"
    aria-label="Sample messages"
    placeholder="Paste JSON messages here, or drop a file of them."
    spellcheck="false"
    value={samples}
    oninput={(event) => changeWork({ samples: event.currentTarget.value })}></textarea>
  <label class="row small">
    <code class="muted">context.topic</code>
    <input
      class="grow"
      spellcheck="false"
      title="In an import, it is the name of each file"
      value={topic}
      oninput={(event) => changeWork({ topic: event.currentTarget.value })}
    />
  </label>
</section>

<style>
  .toolbar {
    min-height: 34px;
  }
  textarea {
    height: auto;
    padding: 6px 12px;
    border: none;
    border-radius: 0;
    outline-offset: -2px;
    font-size: var(--text-small);
    resize: none;
    word-break: break-all;
  }
  label {
    flex: none;
    padding: 4px 12px;
    border-top: 1px solid var(--border);
    --control-height: var(--row-height);
  }
</style>
