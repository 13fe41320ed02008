<!-- @component The window while a project is open. It is made anew for each project. -->
<script lang="ts">
  import { onDestroy, onMount, untrack } from 'svelte';
  import { dialogs } from '../state/dialogs.svelte.ts';
  import { navigation, type Page, type Place } from '../state/navigation.svelte.ts';
  import { projectPreference } from '../state/session.svelte.ts';
  import { toasts } from '../state/toasts.svelte.ts';
  import Split from '../ui/Split.svelte';
  import type { Section } from './feature.ts';
  import { sidebarHidden } from './layout.ts';
  import PageHost from './PageHost.svelte';
  import Rail from './Rail.svelte';
  import { registered } from './registry.ts';
  import StatusBar from './StatusBar.svelte';

  const sections = registered('sections');
  const lastPlace = projectPreference<Place | null>('place', null);
  const lastInSection: Record<string, Place> = {};

  const pageAt = (place: Place | null | undefined): Page | undefined =>
    registered('pages').find(({ name }) => name === place?.page);
  const homeOf = ({ home }: Section): Place => ({ page: home.name, props: {} });

  const isFirstTime = !pageAt(lastPlace.value);
  navigation.show(isFirstTime ? undefined : lastPlace.value!, 'replace');
  if (isFirstTime) void showOpening();

  const page = $derived(pageAt(navigation.place));
  const section = $derived(sections.find(({ id }) => id === page?.section));

  $effect(() => {
    const { place } = navigation;
    if (!place) return;
    untrack(() => {
      lastPlace.value = place;
      if (page) lastInSection[page.section] = place;
    });
  });

  onMount(() => registered('opened').forEach((hear) => hear()));

  // An Undo that is left over would act on the next project.
  onDestroy(() => {
    dialogs.closeAll();
    toasts.shown = [];
  });

  async function showOpening(): Promise<void> {
    const place = await registered('opening')[0]?.().catch(() => undefined);
    if (!navigation.place) navigation.show(place ?? homeOf(sections[0]!), 'replace');
  }

  function enter(next: Section): void {
    sidebarHidden.value = false;
    navigation.show((next !== section && lastInSection[next.id]) || homeOf(next), 'push');
  }
</script>

<svelte:window onpopstate={navigation.onpopstate} />

<div class="workbench grow">
  <Rail current={section} onenter={enter} />
  <Split name="sidebar" initial={264} min={200} collapsed={!section?.sidebar || sidebarHidden.value}>
    {#snippet first()}
      <aside class="pane">
        {#if section?.sidebar}<section.sidebar />{/if}
      </aside>
    {/snippet}
    {#snippet second()}
      <main class="pane">
        {#if page}
          {#key page.reused ? page : navigation.visit}
            <PageHost {page} props={navigation.place!.props} />
          {/key}
        {/if}
      </main>
    {/snippet}
  </Split>
</div>
<StatusBar />

<style>
  .workbench {
    display: flex;
  }
  aside {
    background: var(--surface-chrome);
  }
</style>
