<script lang="ts">
  import { api } from '../../state/api.ts';
  import { Query } from '../../state/query.svelte.ts';
  import Notice from '../../ui/Notice.svelte';
  import ParameterEditor from './ParameterEditor.svelte';

  let { id, asset, script }: { id?: string; asset?: string; script?: string } = $props();

  const query = new Query((options) => Promise.all([api.parameters.list({}, options), api.scripts.list({}, options)]));
</script>

{#if query.data}
  <ParameterEditor opening={{ id, asset, script }} parameters={query.data[0]} scripts={query.data[1]} />
{:else}
  <Notice banner text={query.error} />
{/if}
