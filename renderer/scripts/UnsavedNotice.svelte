<!-- @component What the user must know of unsaved changes: that they were restored, overtaken, or cannot be kept. -->
<script lang="ts" generics="Form extends { name: string; source: string }">
  import { session } from '../state/session.svelte.ts';
  import Button from '../ui/Button.svelte';
  import { showTime } from '../ui/format.ts';
  import Notice from '../ui/Notice.svelte';
  import { saveScriptFile } from './files.ts';
  import type { WorkingCopy } from './working-copy.svelte.ts';

  let { copy }: { copy: WorkingCopy<Form> } = $props();

  const atRisk = $derived(copy.changed && !session.connected);
</script>

<svelte:window onbeforeunload={(event) => atRisk && event.preventDefault()} />

{#if atRisk}
  <Notice banner kind="warning" text="What you type from now on cannot be kept for the next start.">
    <Button small onclick={() => saveScriptFile(copy.form)}>Save as a file</Button>
  </Notice>
{:else if copy.overtaken}
  <Notice
    banner
    kind="warning"
    text="The saved script has changed since you began these changes. Saving puts your text in its place."
  >
    <Button small onclick={copy.discard}>Discard my changes</Button>
  </Notice>
{:else if copy.changed && copy.restoredFrom !== undefined}
  <Notice banner kind="info" text="These are your unsaved changes from {showTime(copy.restoredFrom, session.zone)}.">
    <Button small onclick={() => (copy.restoredFrom = undefined)}>Keep editing</Button>
    <Button small onclick={copy.discard}>Discard</Button>
  </Notice>
{/if}
