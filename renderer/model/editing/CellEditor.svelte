<!-- @component Edits one value beside its cell, and stays there with the reason if the value is refused. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import Button from '../../ui/Button.svelte';
  import Notice from '../../ui/Notice.svelte';
  import Popover from '../../ui/Popover.svelte';
  import type { PropertyInfo } from '../values.ts';
  import type { Subject } from './actions.ts';
  import { InstanceForm } from './form.svelte.ts';
  import ValueInput from './ValueInput.svelte';

  interface Props extends Required<Subject> {
    anchor: HTMLElement;
    property: PropertyInfo;
    close: () => void;
  }

  let { anchor, property, close, view, kind, instance }: Props = $props();
  const form = untrack(() => new InstanceForm({ view, kind, instance }));
  let element: HTMLElement;

  // The popover has shown itself by the time that this runs.
  $effect(() => {
    const control = element.querySelector<HTMLElement>('input, select, textarea');
    control?.focus();
    if (control instanceof HTMLInputElement) control.select();
  });

  async function onsubmit(event: SubmitEvent): Promise<void> {
    event.preventDefault();
    if (Object.keys(form.changes).length === 0 || (await form.save())) close();
  }
</script>

<Popover {anchor} {close}>
  <form class="stack" aria-label="Edit the value" autocomplete="off" bind:this={element} {onsubmit}>
    <p class="truncate small muted">{property.identifier} of {instance.externalId}</p>
    <div class="row">
      <div class="grow">
        <ValueInput
          label={property.identifier}
          type={property}
          invalid={form.refused !== undefined}
          bind:text={form.texts[property.identifier]!}
        />
      </div>
      <Button type="submit" variant="primary">Save</Button>
    </div>
    <Notice text={form.refused?.message ?? form.error} />
  </form>
</Popover>

<style>
  form {
    gap: 6px;
    width: 380px;
    padding: 8px 10px 10px;
  }
</style>
