<!-- @component Adds an instance to a view, or edits one. What is refused shows under the value at fault. -->
<script lang="ts">
  import { onDestroy, tick, untrack, type Snippet } from 'svelte';
  import type { DialogProps } from '../../state/dialogs.svelte.ts';
  import Button from '../../ui/Button.svelte';
  import Dialog from '../../ui/Dialog.svelte';
  import Notice from '../../ui/Notice.svelte';
  import Select from '../../ui/Select.svelte';
  import { typeLabel } from '../values.ts';
  import type { Subject } from './actions.ts';
  import { InstanceForm } from './form.svelte.ts';
  import ValueInput from './ValueInput.svelte';

  interface Props extends DialogProps, Subject {
    /** Where a new instance can go, the likeliest first. */
    spaces: string[];
  }

  let { view, kind, instance, spaces, close }: Props = $props();

  const NODE = { type: 'direct', list: false, target: null, unit: null, values: null };
  const form = untrack(() => new InstanceForm({ view, kind, instance }));
  form.identity.space = untrack(() => spaces[0] ?? '');
  onDestroy(form.cancel);
  let list: HTMLElement;

  const ends = $derived(kind === 'edge' && !instance ? (['type', 'startNode', 'endNode'] as const) : []);
  const ready = $derived(
    instance
      ? Object.keys(form.changes).length > 0
      : ['externalId' as const, ...ends].every((name) => form.identity[name] !== ''),
  );
  const fields = $derived([...(instance ? [] : ['externalId', ...ends]), ...Object.keys(form.texts)]);
  const unplaced = $derived(fields.some((name) => form.faultOf(name)) ? undefined : form.refused?.message);

  async function submit(): Promise<void> {
    if (!ready) return;
    if (await form.save()) return close();
    await tick();
    list.querySelector('.refused')?.scrollIntoView({ block: 'nearest' });
    list.querySelector<HTMLElement>('.refused :is(input, select, textarea)')?.focus();
  }
</script>

{#snippet line(name: string, type: string, control: Snippet)}
  <div class={['line', { refused: form.faultOf(name) }]} role="group" aria-label="The field {name}">
    <span class="name">
      <span class="truncate" title={name}>{name}</span><span class="truncate faint">{type}</span>
    </span>
    {@render control()}
    {#if form.faultOf(name)}<p class="small" role="alert">{form.faultOf(name)}</p>{/if}
  </div>
{/snippet}

<Dialog
  title={instance ? `Edit ${instance.externalId}` : `Add to ${view.externalId}`}
  description={instance ? 'Emptying a field clears its value.' : 'An empty field takes its default, if it has one.'}
  width={620}
  {close}
  onsubmit={submit}
>
  <div class="list scroll" bind:this={list}>
    {#if !instance}
      {#snippet id()}
        <span class="row">
          <input
            class="grow"
            aria-label="externalId"
            aria-invalid={form.faultOf('externalId') !== undefined}
            spellcheck="false"
            bind:value={form.identity.externalId}
          />
          <span class="small faint">in</span>
          <Select
            label="space"
            options={spaces.map((value) => ({ value, label: value }))}
            bind:value={form.identity.space}
          />
        </span>
      {/snippet}
      {@render line('externalId', 'required', id)}
    {/if}
    {#each ends as name (name)}
      {#snippet end()}<ValueInput label={name} type={NODE} bind:text={form.identity[name]} />{/snippet}
      {@render line(name, 'node, required', end)}
    {/each}
    {#each form.properties as property (property.identifier)}
      {const name = $derived(property.identifier)}
      {#snippet value()}
        <ValueInput
          label={name}
          type={property}
          invalid={form.faultOf(name) !== undefined}
          bind:text={form.texts[name]!}
        />
      {/snippet}
      {@render line(name, `${typeLabel(property)}${property.required ? ', required' : ''}`, value)}
    {/each}
  </div>
  <Notice text={unplaced ?? form.error} />
  {#snippet footer()}
    <p class="grow muted" role="status">{form.running ? 'Saving…' : ''}</p>
    <Button onclick={() => close()}>Cancel</Button>
    <Button type="submit" variant="primary" disabled={!ready || form.running}>{instance ? 'Save' : 'Add'}</Button>
  {/snippet}
</Dialog>

<style>
  .list {
    max-height: 58vh;
    padding-right: 6px;
  }
  .line {
    display: grid;
    grid-template-columns: 180px minmax(0, 1fr);
    align-items: center;
    gap: 2px 12px;
    padding: 3px 0;
  }
  .name {
    display: grid;
    line-height: 16px;
  }
  .name .faint {
    font-size: 11px;
  }
  [role='alert'] {
    grid-column: 2;
    color: var(--danger);
  }
</style>
