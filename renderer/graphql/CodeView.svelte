<!-- @component Text to read, search and copy, of any length. -->
<script lang="ts">
  import { search, searchKeymap } from '@codemirror/search';
  import { EditorState, type Extension } from '@codemirror/state';
  import { EditorView, keymap } from '@codemirror/view';
  import Copy from '@lucide/svelte/icons/copy';
  import { viewing } from '../editor/setup.ts';
  import { attempt, toast } from '../state/toasts.svelte.ts';
  import IconButton from '../ui/IconButton.svelte';

  let { label, text, syntax = [] }: { label: string; text: string; syntax?: Extension } = $props();

  function show(parent: HTMLElement): () => void {
    const extensions = [
      viewing,
      syntax,
      search({ top: true }),
      keymap.of(searchKeymap),
      EditorState.readOnly.of(true),
      EditorView.contentAttributes.of({ 'aria-label': label }),
    ];
    const view = new EditorView({ parent, doc: text, extensions });
    return () => view.destroy();
  }

  async function copy(): Promise<void> {
    await navigator.clipboard.writeText(text);
    toast('Copied.');
  }
</script>

<div class="grow view">
  <div class="pane" {@attach show}></div>
  <span><IconButton small icon={Copy} label="Copy all" onclick={() => attempt(copy)} /></span>
</div>

<style>
  .view {
    position: relative;
    padding-left: 8px;
  }
  span {
    position: absolute;
    top: 6px;
    right: 18px;
  }
</style>
