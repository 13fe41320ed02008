<!-- @component A text, with the lines that an earlier one had in their place. -->
<script lang="ts">
  import { unifiedMergeView } from '@codemirror/merge';
  import { EditorState } from '@codemirror/state';
  import { EditorView } from '@codemirror/view';
  import type { EditorLanguage } from './language.ts';
  import { viewing } from './setup.ts';

  let { language, before, after }: { language: EditorLanguage; before: string; after: string } = $props();

  function show(parent: HTMLElement): () => void {
    const extensions = [
      viewing,
      language.syntax,
      EditorState.readOnly.of(true),
      EditorView.contentAttributes.of({ 'aria-label': 'Differences' }),
      unifiedMergeView({
        original: before,
        mergeControls: false,
        collapseUnchanged: before === after ? undefined : { margin: 6, minSize: 20 },
      }),
    ];
    const view = new EditorView({ parent, doc: after, extensions });
    return () => view.destroy();
  }
</script>

<div class="grow" {@attach show}></div>

<style>
  div {
    padding-left: 8px;
  }
</style>
