<script lang="ts">
  import type { DialogProps } from '../../state/dialogs.svelte.ts';
  import type { Choice } from '../../ui/choice.ts';
  import ChoiceList from '../../ui/ChoiceList.svelte';
  import Dialog from '../../ui/Dialog.svelte';

  interface Props extends DialogProps<string> {
    title: string;
    description?: string;
    options: Choice[];
    chosen?: string;
    /** The choices that follow from what is typed. */
    typed?: (text: string) => Choice[];
  }

  let { title, description, options, chosen, typed, close }: Props = $props();
  let search = $state('');
</script>

<Dialog {title} {description} {close}>
  <div>
    <ChoiceList
      {options}
      chosen={chosen === undefined ? [] : [chosen]}
      extra={typed?.(search.trim())}
      bind:search
      onpick={close}
    />
  </div>
</Dialog>

<style>
  div {
    border: 1px solid var(--border-strong);
    border-radius: var(--radius);
  }
</style>
