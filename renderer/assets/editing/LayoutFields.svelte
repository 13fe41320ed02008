<!-- @component Says which of a table's columns make the hierarchy. -->
<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import X from '@lucide/svelte/icons/x';
  import type { TableLayout } from '#main/assets/table/layout.ts';
  import Button from '../../ui/Button.svelte';
  import Field from '../../ui/Field.svelte';
  import IconButton from '../../ui/IconButton.svelte';
  import Segmented from '../../ui/Segmented.svelte';
  import Select from '../../ui/Select.svelte';

  let { layout = $bindable(), headings }: { layout: TableLayout; headings: string[] } = $props();

  const columns = $derived(headings.filter(Boolean).map((value) => ({ value, label: value })));
  const kinds = $derived([
    { value: 'levels', label: 'A column per level' },
    { value: 'parent', label: 'Id and parent', disabled: columns.length < 2 },
  ]);

  function unused(taken: string[]): string | undefined {
    return columns.find(({ value }) => !taken.includes(value))?.value;
  }

  function setKind(kind: string): void {
    const { name } = layout;
    if ('levels' in layout && kind === 'parent') {
      const id = layout.levels.at(-1)!;
      layout = { id, parent: layout.levels.at(-2) ?? unused([id])!, name };
    } else if ('id' in layout && kind === 'levels') {
      layout = { levels: [layout.parent, layout.id], name };
    }
  }

  function setLevels(levels: string[]): void {
    layout = { levels, name: layout.name };
  }
</script>

<div class="fields">
  <Segmented label="Layout" options={kinds} bind:value={() => ('levels' in layout ? 'levels' : 'parent'), setKind} />
  {#if 'levels' in layout}
    {const levels = $derived(layout.levels)}
    {#each levels as level, index (index)}
      <div class="level">
        <Field label="Level {index + 1}">
          <Select options={columns} value={level} onchange={(column) => setLevels(levels.with(index, column))} />
        </Field>
        {#if levels.length > 1}
          <IconButton icon={X} label="Remove level {index + 1}" onclick={() => setLevels(levels.toSpliced(index, 1))} />
        {/if}
      </div>
    {/each}
    <Button icon={Plus} disabled={!unused(levels)} onclick={() => setLevels([...levels, unused(levels)!])}>
      Level
    </Button>
  {:else}
    <Field label="Id">
      <Select options={columns} value={layout.id} onchange={(id) => (layout = { ...layout, id })} />
    </Field>
    <Field label="Parent">
      <Select options={columns} value={layout.parent} onchange={(parent) => (layout = { ...layout, parent })} />
    </Field>
  {/if}
  <Field label="Name">
    <Select
      options={[{ value: undefined, label: 'Same as the id' }, ...columns]}
      value={layout.name}
      onchange={(name) => (layout = { ...layout, name })}
    />
  </Field>
</div>

<style>
  .fields,
  .level {
    display: flex;
    align-items: flex-end;
  }
  .fields {
    flex-wrap: wrap;
    gap: 8px 12px;
  }
  .fields :global(select) {
    width: 150px;
    text-overflow: ellipsis;
  }
</style>
