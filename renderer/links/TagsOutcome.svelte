<!-- @component The assets and links that the patterns would give, and the tags that they leave out. -->
<script lang="ts">
  import Outline from '../assets/editing/Outline.svelte';
  import type { Answer } from '../state/api.ts';
  import Tabs from '../ui/Tabs.svelte';
  import VirtualList from '../ui/VirtualList.svelte';

  let { plan }: { plan: Answer<'links', 'fromTags'> } = $props();

  let tab = $state('assets');
  const tabs = $derived([
    { value: 'assets', label: 'Assets', count: plan.outline.length },
    { value: 'links', label: 'Links', count: plan.links.length },
    { value: 'skipped', label: 'Not linked', count: plan.skipped.length },
  ]);
  const pairs = $derived(
    tab === 'links'
      ? plan.links.map(({ series, asset, role }) => [series, `${role} of ${asset}`])
      : plan.skipped.map(({ series, reason }) => [series, reason]),
  );
  const linksByAsset = $derived.by(() => {
    const byAsset = new Map(plan.outline.map(({ id }): [string, typeof plan.links] => [id, []]));
    for (const link of plan.links) byAsset.get(link.asset)?.push(link);
    return byAsset;
  });
</script>

<section class="pane">
  <header><Tabs label="Outcome" {tabs} bind:value={tab} /></header>
  <div class="grow list">
    {#if tab === 'assets'}
      <Outline rows={plan.outline}>
        {#snippet beside(id)}
          <div class="row grow roles">
            {#each linksByAsset.get(id) ?? [] as { role, series } (role)}
              <span class="badge" title={series}>{role}</span>
            {/each}
          </div>
        {/snippet}
      </Outline>
    {:else}
      <VirtualList role="list" aria-label="Tags" items={pairs}>
        {#snippet row([series, fate])}
          <div class="row pair" role="listitem">
            <span class="grow truncate" title={series}>{series}</span>
            <span class="grow truncate muted" title={fate}>{fate}</span>
          </div>
        {/snippet}
      </VirtualList>
    {/if}
  </div>
</section>

<style>
  section {
    border: 1px solid var(--border);
    border-radius: var(--radius);
  }
  header {
    padding: 0 10px;
    border-bottom: 1px solid var(--border);
  }
  .list {
    padding-top: 4px;
  }
  .roles {
    gap: 4px;
    padding-left: 12px;
    overflow: hidden;
  }
  .pair {
    height: 100%;
    padding: 0 10px;
  }
</style>
