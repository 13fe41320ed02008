<script lang="ts">
  import MessageSquarePlus from '@lucide/svelte/icons/message-square-plus';
  import Pencil from '@lucide/svelte/icons/pencil';
  import Trash from '@lucide/svelte/icons/trash-2';
  import { announce } from '../../assets/editing/announce.ts';
  import { api } from '../../state/api.ts';
  import { session } from '../../state/session.svelte.ts';
  import { attempt } from '../../state/toasts.svelte.ts';
  import Button from '../../ui/Button.svelte';
  import IconButton from '../../ui/IconButton.svelte';
  import Notice from '../../ui/Notice.svelte';
  import { zoomed } from '../range.ts';
  import { showSpan } from '../words.ts';
  import { writeNote } from '../workbench/actions.ts';
  import type { Note, Workbench } from '../workbench/workbench.svelte.ts';

  let { bench, notes }: { bench: Workbench; notes: Note[] } = $props();
</script>

<div class="toolbar small">
  <span class="grow truncate muted">A new note covers the span between the cursors, or else the range in view.</span>
  <Button small variant="ghost" icon={MessageSquarePlus} title="Add a note (N)" onclick={() => writeNote(bench)}>
    Add a note
  </Button>
</div>
<Notice banner text={bench.notes.error} />
<table class="table small" aria-label="Notes">
  <tbody>
    {#each notes as note (note.id)}
      <tr>
        <td class="number">
          <button type="button" class="link" title="Zoom to it" onclick={() => bench.view.showRange(zoomed(note, 1.5))}>
            {showSpan(note, session.zone)}
          </button>
        </td>
        <th scope="row">{note.text}</th>
        <td class="about truncate muted">{note.asset ?? note.series ?? 'Every trend'}</td>
        <td class="actions number">
          <IconButton small icon={Pencil} label="Change the note" onclick={() => writeNote(bench, note)} />
          <IconButton
            small
            icon={Trash}
            label="Remove the note"
            onclick={() => attempt(async () => announce(await api.trends.removeNote({ id: note.id })))}
          />
        </td>
      </tr>
    {/each}
  </tbody>
</table>

<style>
  .toolbar {
    min-height: 30px;
    padding-right: 6px;
  }
  .table th {
    width: 100%;
    padding-block: 3px;
    overflow-wrap: anywhere;
    white-space: pre-wrap;
  }
  .about {
    max-width: 160px;
  }
  .table .actions {
    padding: 0 6px 0 0;
    line-height: 0;
  }
</style>
