<!-- @component The GraphQL console, on the data model that is chosen. -->
<script lang="ts">
  import { api } from '../state/api.ts';
  import { rememberProps } from '../state/navigation.svelte.ts';
  import { Query } from '../state/query.svelte.ts';
  import { projectPreference } from '../state/session.svelte.ts';
  import Button from '../ui/Button.svelte';
  import Notice from '../ui/Notice.svelte';
  import Select from '../ui/Select.svelte';
  import Console from './Console.svelte';
  import { graphqlPage } from './pages.ts';

  let { model }: { model?: string } = $props();

  const last = projectPreference<string | null>('graphql.model', null);
  const models = new Query((options) => api.graphql.models({}, options));
  const options = $derived(models.data?.map(({ id, label }) => ({ value: id, label })) ?? []);
  const chosen = $derived((options.find(({ value }) => value === (model ?? last.value)) ?? options[0])?.value);
  const described = new Query((call) =>
    chosen === undefined ? undefined : api.graphql.describe({ model: chosen }, call),
  );

  function choose(id: string | undefined): void {
    last.value = id ?? null;
    rememberProps(graphqlPage, { model: id });
  }
</script>

<div class="toolbar">
  <h1>GraphQL</h1>
  {#if chosen !== undefined}<Select small label="Data model" value={chosen} {options} onchange={choose} />{/if}
</div>
<Notice banner text={models.error ?? described.error}>
  <Button small onclick={models.error ? models.retry : described.retry}>Try again</Button>
</Notice>
{#if described.data && described.data.model === chosen}
  {#key chosen}<Console described={described.data} />{/key}
{/if}

<style>
  h1 {
    font-size: var(--text-large);
  }
</style>
