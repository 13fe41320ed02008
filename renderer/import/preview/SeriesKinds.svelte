<!-- @component The series of a file, and whether each is read as numbers or as text. -->
<script lang="ts">
  import Select from '../../ui/Select.svelte';
  import Grid from '../Grid.svelte';
  import type { Choices, Understood } from '../types.ts';
  import { optionsOf } from './labels.ts';

  interface Props {
    series: Understood['series'];
    /** A mapping decides the kinds. */
    isFixed: boolean;
    onchoose: (change: Choices) => void;
  }

  let { series, isFixed, onchoose }: Props = $props();

  const KINDS = optionsOf({ number: 'Numbers', text: 'Text' });
</script>

<Grid
  label="Series"
  columns={[
    { title: 'Series' },
    { title: 'Unit', width: 64 },
    { title: 'Samples', width: 76, number: true },
    { title: 'Bad', width: 56, number: true },
    { title: 'Holds', width: 100 },
  ]}
  items={series}
  rowHeight={30}
  cells={({ id, unit, points, bad }) => [id, unit, points, bad]}
>
  {#snippet row({ id, kind })}
    <span role="cell">
      {#key id}
        <Select
          small
          label="Kind of {id}"
          value={kind}
          disabled={isFixed}
          options={KINDS}
          onchange={(next) => onchoose({ [`${next}Series`]: [id] })}
        />
      {/key}
    </span>
  {/snippet}
</Grid>

<style>
  span {
    display: grid;
  }
</style>
