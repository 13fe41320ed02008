<!-- @component An editor for any of Weir's languages, with its toolbar and its list of problems. -->
<script lang="ts">
  import { snippet } from '@codemirror/autocomplete';
  import { Compartment, Prec } from '@codemirror/state';
  import { EditorView, keymap, placeholder as showPlaceholder } from '@codemirror/view';
  import Ellipsis from '@lucide/svelte/icons/ellipsis';
  import { onMount, untrack, type Snippet } from 'svelte';
  import type { Diagnostic } from '#lang/diagnostics.ts';
  import { openContextMenu, toggleMenu, type MenuItem } from '../state/menus.svelte.ts';
  import { settled } from '../state/settled.svelte.ts';
  import { attempt } from '../state/toasts.svelte.ts';
  import IconButton from '../ui/IconButton.svelte';
  import { setAnnotations, type Annotation } from './annotations.ts';
  import { EDITOR_COMMANDS, goToDefinition, keyName, type Editing, type EditorCommand } from './commands.ts';
  import { clipboardItems, replaceText } from './edits.ts';
  import { analyser, type Analyser, type EditorLanguage } from './language.ts';
  import ProblemList from './ProblemList.svelte';
  import { applyFix, reveal, showProblems } from './problems.ts';
  import Prose from './Prose.svelte';
  import { writing } from './setup.ts';

  interface Props extends Pick<Editing, 'onlookup' | 'onrename'> {
    label: string;
    placeholder: string;
    language: EditorLanguage;
    analyse: Analyser;
    /** With `\n` for line breaks. The diagnostics and annotations are of this text. */
    text: string;
    diagnostics: readonly Diagnostic[];
    annotations?: readonly Annotation[];
    onchange: (text: string) => void;
    /** At the left and at the right of the toolbar. */
    heading?: Snippet;
    tools?: Snippet;
  }

  let {
    label,
    placeholder,
    language,
    analyse,
    text,
    diagnostics,
    annotations = [],
    onchange,
    onlookup,
    onrename,
    heading,
    tools,
  }: Props = $props();
  let parent: HTMLElement;
  let view: EditorView;
  let remark = $state<string>();
  let height = $state(0);
  let earlierHeight = 0;
  let isFollowing = false;

  const LIST_DELAY_MS = 250;
  const analysing = new Compartment();
  // The underlines follow each keystroke. The list waits for a pause, as its height moves what is under it.
  const listed = settled(() => ({ source: text, diagnostics }), LIST_DELAY_MS);

  onMount(() => {
    const keys = EDITOR_COMMANDS.map((command) => ({
      key: keyName(command.shortcut),
      run: () => (void run(command), true),
    }));
    const extensions = [
      Prec.high(keymap.of(keys)),
      analysing.of(analyser.of(analyse)),
      writing,
      language.syntax,
      showPlaceholder(placeholder),
      EditorView.contentAttributes.of({ 'aria-label': label }),
      EditorView.domEventHandlers({ mousedown, contextmenu }),
      EditorView.updateListener.of(({ docChanged, selectionSet, state }) => {
        if (isFollowing) return;
        if (docChanged || selectionSet) remark = undefined;
        if (docChanged) onchange(state.doc.toString());
      }),
    ];
    view = new EditorView({ parent, doc: text, extensions });
    view.focus();
    return () => view.destroy();
  });

  $effect(() => view.dispatch({ effects: analysing.reconfigure(analyser.of(analyse)) }));

  $effect(() => {
    void [text, diagnostics, annotations];
    untrack(follow);
  });

  // The list of problems takes its room from the text, and must not cover the line that is being typed.
  $effect(() => {
    const lost = earlierHeight - height;
    earlierHeight = height;
    if (lost <= 0 || !view.hasFocus) return;
    const { head } = view.state.selection.main;
    const beyond = view.documentTop + view.lineBlockAt(head).top - parent.getBoundingClientRect().bottom;
    if (beyond < lost && beyond > -2 * view.defaultLineHeight) {
      view.dispatch({ effects: EditorView.scrollIntoView(head) });
    }
  });

  /** Writes a CodeMirror snippet in place of the selection. */
  export function insert(template: string): void {
    const { from, to } = view.state.selection.main;
    const gap = /[\p{L}\p{N}_)\]]/u.test(view.state.sliceDoc(Math.max(0, from - 1), from)) ? ' ' : '';
    // Without a field, the cursor would stay in front of it.
    const end = template.includes('${') ? '' : '${}';
    snippet(gap + template + end)(view, null, from, to);
    view.focus();
  }

  function follow(): void {
    isFollowing = true;
    if (view.state.doc.toString() !== text) replaceText(view, text);
    showProblems(view, diagnostics);
    view.dispatch({ effects: setAnnotations.of(annotations) });
    isFollowing = false;
  }

  function editing(): Editing {
    return { view, language, diagnostics, remark: (said) => (remark = said), onlookup, onrename };
  }

  function run(command: EditorCommand): Promise<void> {
    view.focus();
    return attempt(() => command.run(editing()));
  }

  function menuItems(commands: EditorCommand[]): MenuItem[] {
    return commands.map((command) => ({ ...command, checked: undefined, run: () => run(command) }));
  }

  function mousedown(event: MouseEvent): boolean {
    if (event.button !== 0 || !(event.ctrlKey || event.metaKey)) return false;
    goToDefinition(editing(), view.posAtCoords(event, false));
    return true;
  }

  function contextmenu(event: MouseEvent): boolean {
    const offset = view.posAtCoords(event, false);
    const { from, to } = view.state.selection.main;
    if (event.button === 2 && (offset < from || offset > to)) view.dispatch({ selection: { anchor: offset } });
    const commands = EDITOR_COMMANDS.filter(({ group }) => group !== 'history' && group !== 'fold');
    openContextMenu(event, [...clipboardItems(view), ...menuItems(commands)]);
    return true;
  }
</script>

<div class="toolbar">
  {@render heading?.()}
  <span class="grow"></span>
  {#each EDITOR_COMMANDS.filter(({ inToolbar }) => inToolbar) as command (command)}
    <IconButton
      small
      icon={command.icon!}
      label={command.title}
      shortcut={command.shortcut}
      onclick={() => run(command)}
    />
  {/each}
  <IconButton
    small
    icon={Ellipsis}
    label="Editor commands"
    aria-haspopup="menu"
    onclick={(event) => toggleMenu(event.currentTarget, menuItems(EDITOR_COMMANDS))}
  />
  {#if tools}<hr />
    {@render tools()}{/if}
</div>
<div class="grow text">
  <div class="pane" bind:this={parent} bind:clientHeight={height}></div>
  {#if remark}<p class="small remark" role="status"><Prose text={remark} /></p>{/if}
</div>
<ProblemList
  {...listed.value}
  onreveal={(problem) => reveal(view, problem)}
  onfix={(fix) => listed.value.source === text && applyFix(view, fix)}
/>

<style>
  .toolbar {
    gap: 4px;
    min-height: 34px;
  }
  .text {
    position: relative;
  }
  .remark {
    position: absolute;
    right: 14px;
    bottom: 8px;
    max-width: 80%;
    padding: 4px 10px;
    border: 1px solid var(--border);
    border-radius: var(--radius);
    background: var(--surface-raised);
    box-shadow: var(--shadow);
  }
</style>
