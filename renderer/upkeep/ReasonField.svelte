<!-- @component A reason that may be left out. It is undefined while the field is blank. -->
<script lang="ts">
  import Field from '../ui/Field.svelte';

  let { reason = $bindable() }: { reason: string | undefined } = $props();
</script>

<Field label="Reason" hint="Optional. The journal keeps it.">
  <input maxlength="2000" oninput={({ currentTarget }) => (reason = currentTarget.value.trim() || undefined)} />
</Field>
