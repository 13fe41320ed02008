<!-- @component A choice of several among many, in the order in which they are added. -->
<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import type { Choice } from '../ui/choice.ts';
  import Field from '../ui/Field.svelte';
  import Picker from '../ui/Picker.svelte';

  interface Props {
    label: string;
    /** What it means to choose none. */
    hint: string;
    options: readonly Choice[];
    chosen: string[];
  }

  let { label, hint, options, chosen = $bindable() }: Props = $props();

  function add(value: string | undefined): void {
    if (value !== undefined) chosen = [...chosen, value];
  }
</script>

<div>
  <Field {label} hint={chosen.length === 0 ? hint : undefined}>
    <Picker
      bind:value={() => undefined, add}
      placeholder="Add…"
      options={options.filter(({ value }) => !chosen.includes(value))}
    />
  </Field>
  <div class="chosen">
    {#each chosen as value (value)}
      {const name = $derived(options.find((option) => option.value === value)?.label ?? value)}
      <button
        type="button"
        class="badge row"
        aria-label="Remove {name}"
        onclick={() => (chosen = chosen.filter((other) => other !== value))}
      >
        <span class="truncate">{name}</span><X size={11} />
      </button>
    {/each}
  </div>
</div>

<style>
  .chosen {
    display: flex;
    flex-wrap: wrap;
    gap: 0 4px;
  }
  .badge {
    gap: 4px;
    max-width: 100%;
    margin-top: 6px;
    color: var(--text);
  }
</style>
