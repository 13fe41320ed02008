<script lang="ts">
  import { untrack } from 'svelte';
  import Button from '../../ui/Button.svelte';
  import Select from '../../ui/Select.svelte';
  import ValueInput from '../editing/ValueInput.svelte';
  import { itemType } from '../values.ts';
  import type { Column } from './columns.ts';
  import { testsFor, wordFor, type Test } from './filters.ts';

  let { columns, first, onapply }: { columns: Column[]; first: Test; onapply: (test: Test) => void } = $props();
  let { property, test: wanted, value } = $state(untrack(() => ({ value: '', ...first })));

  const column = $derived(columns.find(({ identifier }) => identifier === property) ?? columns[0]!);
  const tests = $derived(testsFor(column));
  const test = $derived(tests.includes(wanted) ? wanted : tests[0]!);
  const needsValue = $derived(!test.endsWith('null'));

  function onsubmit(event: SubmitEvent): void {
    event.preventDefault();
    const given = column.type.startsWith('text') ? value : value.trim();
    onapply({ property: column.identifier, test, value: needsValue ? given : undefined });
  }
</script>

<form class="row" aria-label="Filter" autocomplete="off" {onsubmit}>
  <Select
    label="Property"
    options={columns.map(({ identifier }) => ({ value: identifier, label: identifier }))}
    bind:value={property}
    onchange={() => (value = '')}
  />
  <Select
    label="Test"
    options={tests.map((one) => ({ value: one, label: wordFor(one, column) }))}
    value={test}
    onchange={(one) => (wanted = one)}
  />
  {#if needsValue}
    <div><ValueInput label="Value" type={{ ...column, type: itemType(column), list: false }} bind:text={value} /></div>
  {/if}
  <Button type="submit" variant="primary" disabled={needsValue && value === ''}>Apply</Button>
</form>

<style>
  form {
    padding: 10px;
  }
  div {
    width: 220px;
  }
</style>
