<!-- @component Loads and shows one page. A fault in it leaves the rest of the window alive. -->
<script lang="ts">
  import CircleAlert from '@lucide/svelte/icons/circle-alert';
  import type { Component } from 'svelte';
  import { messageOf } from '#core/errors.ts';
  import type { Page } from '../state/navigation.svelte.ts';
  import Button from '../ui/Button.svelte';
  import EmptyState from '../ui/EmptyState.svelte';

  let { page, props }: { page: Page; props: object } = $props();
  const loading = $derived(page.load() as Promise<{ default: Component }>);
</script>

{#snippet failure(error: unknown, retry: () => void)}
  <EmptyState icon={CircleAlert} title="This page could not be shown" text={messageOf(error)}>
    <Button onclick={retry}>Try again</Button>
  </EmptyState>
{/snippet}

<svelte:boundary failed={failure} onerror={(error) => reportError(error)}>
  {#await loading then { default: Content }}
    <Content {...props} />
  {:catch error}
    {@render failure(error, () => location.reload())}
  {/await}
</svelte:boundary>
