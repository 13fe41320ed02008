<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import { allSeries } from '../state/catalog.svelte.ts';
  import Button from '../ui/Button.svelte';
  import ChoiceList from '../ui/ChoiceList.svelte';
  import Popover from '../ui/Popover.svelte';
  import { seriesChoice } from './labels.ts';
  import { shownTrend } from './shown-trend.svelte.ts';

  let { small = false }: { small?: boolean } = $props();
  let anchor = $state<HTMLElement>();

  function pick(id: string): void {
    anchor = undefined;
    shownTrend.toggle(id);
  }
</script>

<Button
  {small}
  icon={Plus}
  aria-haspopup="listbox"
  aria-expanded={anchor !== undefined}
  onclick={(event) => (anchor = anchor ? undefined : event.currentTarget)}
>
  {small ? 'Add series' : 'Add a series to the trend'}
</Button>
{#if anchor}
  <Popover {anchor} close={() => (anchor = undefined)}>
    <div>
      <ChoiceList
        label="Search series"
        options={allSeries.items?.map(seriesChoice) ?? []}
        chosen={shownTrend.current?.ids}
        onpick={pick}
      />
    </div>
  </Popover>
{/if}

<style>
  div {
    width: 360px;
    text-align: left;
  }
</style>
