<!-- @component A choice among a few. For many, use `Picker`. -->
<script lang="ts" generics="Value">
  import ChevronDown from '@lucide/svelte/icons/chevron-down';

  interface Props {
    value: Value;
    options: readonly { value: Value; label: string; disabled?: boolean }[];
    /** Needed where no `Field` names it. */
    label?: string;
    small?: boolean;
    disabled?: boolean;
    onchange?: (value: Value) => void;
  }

  let { value = $bindable(), options, label, small = false, disabled, onchange }: Props = $props();

  function choose(chosen: Value): void {
    value = chosen;
    onchange?.(chosen);
  }
</script>

<span class={{ small }}>
  <select bind:value={() => value, choose} aria-label={label} {disabled}>
    {#each options as option (option.value)}
      <option value={option.value} disabled={option.disabled}>{option.label}</option>
    {/each}
  </select>
  <ChevronDown size={14} />
</span>

<style>
  span {
    position: relative;
    display: inline-grid;
    align-items: center;
    min-width: 0;
  }
  .small {
    --control-height: var(--row-height);
  }
  select {
    width: 100%;
    padding-right: 26px;
    appearance: none;
    text-overflow: ellipsis;
  }
  span :global(svg) {
    position: absolute;
    right: 7px;
    color: var(--text-faint);
    pointer-events: none;
  }
</style>
