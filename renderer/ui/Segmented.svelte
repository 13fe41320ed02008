<!-- @component A choice among two to four, all in view. -->
<script lang="ts" generics="Value">
  interface Props {
    value: Value;
    options: readonly { value: Value; label: string; disabled?: boolean }[];
    label: string;
  }

  let { value = $bindable(), options, label }: Props = $props();
  const name = $props.id();
</script>

<div role="radiogroup" aria-label={label}>
  {#each options as option (option.value)}
    <label>
      <input type="radio" {name} value={option.value} disabled={option.disabled} bind:group={value} />
      {option.label}
    </label>
  {/each}
</div>

<style>
  div {
    display: inline-flex;
    height: var(--control-height);
    padding: 2px;
    border-radius: var(--radius);
    background: var(--hover);
  }
  label {
    position: relative;
    display: grid;
    flex: 1 1 auto;
    place-items: center;
    padding: 0 10px;
    border-radius: 4px;
    color: var(--text-muted);
    font-weight: 500;
    white-space: nowrap;
  }
  label:has(:checked) {
    background: var(--surface-raised);
    box-shadow: 0 0 0 1px var(--border-strong);
    color: var(--text);
  }
  label:has(:focus-visible) {
    outline: 2px solid var(--accent-text);
  }
  label:has(:disabled) {
    opacity: 0.45;
  }
  input {
    position: absolute;
    width: 100%;
    height: 100%;
    opacity: 0;
  }
  input:enabled {
    cursor: pointer;
  }
</style>
