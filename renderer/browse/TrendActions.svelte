<script lang="ts">
  import Download from '@lucide/svelte/icons/download';
  import Button from '../ui/Button.svelte';
  import AddSeries from './AddSeries.svelte';
  import { shownTrend } from './shown-trend.svelte.ts';
</script>

{#if shownTrend.current?.ids.length}
  <AddSeries small />
  <Button small icon={Download} onclick={() => shownTrend.current?.exportIt()}>Export</Button>
{/if}
