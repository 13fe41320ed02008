<!-- @component Shows what saving a parameter does to others, and lets a changed script be shared or copied. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import { quoted } from '#core/text.ts';
  import { api, type Answer } from '../../state/api.ts';
  import type { DialogProps } from '../../state/dialogs.svelte.ts';
  import { Query } from '../../state/query.svelte.ts';
  import { Task } from '../../state/task.svelte.ts';
  import Button from '../../ui/Button.svelte';
  import Dialog from '../../ui/Dialog.svelte';
  import Field from '../../ui/Field.svelte';
  import Notice from '../../ui/Notice.svelte';
  import ImpactList from '../ImpactList.svelte';
  import { freeName } from '../text.ts';
  import type { Attachment } from './form.ts';

  interface Props extends DialogProps<Answer<'parameters', 'attach'>> {
    /** With the script changed for all. */
    attachment: Attachment;
    offersCopy: boolean;
    /** Of the library's scripts. */
    takenNames: string[];
  }

  let { attachment, offersCopy, takenNames, close }: Props = $props();

  const firstFreeName = untrack(() => freeName(attachment.script.name, takenNames));
  let copies = $state(false);
  let copyName = $state(firstFreeName);

  const nameError = $derived.by(() => {
    if (!copies) return undefined;
    if (copyName.trim() === '') return 'Give the copy a name.';
    return freeName(copyName.trim(), takenNames) === copyName.trim()
      ? undefined
      : 'The library has a script of that name already.';
  });
  const impact = new Query((options) => api.parameters.impact(chosen(firstFreeName), options));
  const saving = new Task();
  const canSave = $derived(
    !impact.running && !impact.error && impact.data?.broken.length === 0 && !nameError && !saving.running,
  );

  function chosen(name: string): Attachment {
    return copies ? { ...attachment, script: { ...attachment.script, name, shared: 'keep' } } : attachment;
  }

  async function save(): Promise<void> {
    if (!canSave) return;
    const attached = await saving.run((options) => api.parameters.attach(chosen(copyName), options));
    if (attached) close(attached);
  }
</script>

<Dialog title="Save {quoted(attachment.name)}" width={560} {close} onsubmit={save}>
  {#if offersCopy}
    <div class="stack choices" role="radiogroup" aria-label="The changed script">
      <p class="muted">You have changed {quoted(attachment.script.name)}, a script of the library.</p>
      <label class="row"><input type="radio" value={false} bind:group={copies} /> Change it for all who use it</label>
      <label class="row">
        <input type="radio" value={true} bind:group={copies} /> Save a copy for this parameter only
      </label>
    </div>
    {#if copies}
      <Field label="Name of the copy" error={nameError}><input spellcheck="false" bind:value={copyName} /></Field>
    {/if}
  {/if}
  {#if impact.running}<p class="muted">
      Finding the parameters that this affects…
    </p>{:else if impact.data && !impact.error}<ImpactList impact={impact.data} />{/if}
  <Notice text={saving.error ?? impact.error} />
  {#snippet footer()}
    <Button onclick={() => close()}>Cancel</Button>
    <Button type="submit" variant="primary" disabled={!canSave}>Save</Button>
  {/snippet}
</Dialog>

<style>
  .choices {
    gap: 6px;
  }
</style>
