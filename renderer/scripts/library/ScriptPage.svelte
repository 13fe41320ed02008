<script lang="ts">
  import { api } from '../../state/api.ts';
  import { Query } from '../../state/query.svelte.ts';
  import Notice from '../../ui/Notice.svelte';
  import type { ScriptTab } from '../pages.ts';
  import ScriptEditor from './ScriptEditor.svelte';

  let { name, draft, tab = 'script' }: { name?: string; draft?: string; tab?: ScriptTab } = $props();

  const query = new Query((options) => Promise.all([api.parameters.list({}, options), api.scripts.list({}, options)]));
</script>

{#if query.data}
  <ScriptEditor opening={{ name, draft }} {tab} parameters={query.data[0]} scripts={query.data[1]} />
{:else}
  <Notice banner text={query.error} />
{/if}
