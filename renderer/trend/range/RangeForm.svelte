<script lang="ts">
  import { untrack } from 'svelte';
  import type { TimeRange } from '#core/samples.ts';
  import { session } from '../../state/session.svelte.ts';
  import Button from '../../ui/Button.svelte';
  import Field from '../../ui/Field.svelte';
  import { showExactTime } from '../../ui/format.ts';
  import { typedRange } from '../typed-range.ts';

  let { range, onrange }: { range: TimeRange; onrange: (range: TimeRange) => void } = $props();
  let from = $state(untrack(() => showExactTime(range.from, session.zone)));
  let to = $state(untrack(() => showExactTime(range.to, session.zone)));
  let tried = $state(false);

  const typed = $derived(typedRange(from, to, session.zone));

  function onsubmit(event: SubmitEvent): void {
    event.preventDefault();
    tried = true;
    if (typed.range) onrange(typed.range);
  }
</script>

<form class="stack" aria-label="Time range" {onsubmit}>
  <Field label="From" error={tried ? typed.fromError : undefined}><input spellcheck="false" bind:value={from} /></Field>
  <Field label="To" error={tried ? typed.toError : undefined}><input spellcheck="false" bind:value={to} /></Field>
  <div class="row">
    <span class="grow truncate small faint">{session.zone.name}</span>
    <Button type="submit" variant="primary">Apply</Button>
  </div>
</form>

<style>
  form {
    gap: 10px;
    width: 236px;
    padding: 12px;
    font-variant-numeric: tabular-nums;
  }
</style>
