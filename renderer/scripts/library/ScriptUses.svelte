<script lang="ts">
  import Pencil from '@lucide/svelte/icons/pencil';
  import SquareFunction from '@lucide/svelte/icons/square-function';
  import { named } from '../../browse/labels.ts';
  import { showTrend } from '../../browse/pages.ts';
  import Prose from '../../editor/Prose.svelte';
  import { allAssets, allSeries } from '../../state/catalog.svelte.ts';
  import { navigate } from '../../state/navigation.svelte.ts';
  import Button from '../../ui/Button.svelte';
  import EmptyState from '../../ui/EmptyState.svelte';
  import IconButton from '../../ui/IconButton.svelte';
  import { parameterPage } from '../pages.ts';
  import type { ParameterInfo } from '../parameter/form.ts';
  import { shortType } from '../text.ts';
  import { sourceLabel } from '../workspace/source-choices.ts';

  let { users, attach }: { users: ParameterInfo[]; attach: () => void } = $props();

  function describeInputs({ inputs }: ParameterInfo): string {
    const given = Object.entries(inputs).map(
      ([name, source]) => `${name}: ${allSeries.byId.has(source) ? source : sourceLabel(source)}`,
    );
    return given.join(', ') || 'By their names';
  }
</script>

{#if users.length === 0}
  <EmptyState
    icon={SquareFunction}
    title="Not used yet"
    text="Attach it to an asset, and it becomes a virtual parameter that can be trended and exported."
  >
    <Button variant="primary" onclick={attach}>Attach it</Button>
  </EmptyState>
{:else}
  <div class="grow scroll">
    <table class="table">
      <thead>
        <tr>
          <th>Parameter</th><th>Asset</th><th>Inputs</th><th>Unit</th><th>Values</th><th aria-label="Actions"></th>
        </tr>
      </thead>
      <tbody>
        {#each users as user (user.id)}
          {const { id, asset, problem } = $derived(user)}
          <tr>
            <th scope="row">
              <button type="button" class="link" title="Show its trend" onclick={() => showTrend([id], { asset })}>
                {id}
              </button>
            </th>
            <td>{asset === null ? '' : named(allAssets.byId.get(asset) ?? { id: asset, name: null }).name}</td>
            <td class="muted">{describeInputs(user)}</td>
            <td>{user.unit}</td>
            <td>
              {#if problem}<span class="small problem"><Prose text={problem} /></span>{:else}<code>
                  {shortType(user.type ?? '')}
                </code>{/if}
            </td>
            <td class="action">
              <IconButton small icon={Pencil} label="Edit {id}" onclick={() => navigate(parameterPage, { id })} />
            </td>
          </tr>
        {/each}
      </tbody>
    </table>
  </div>
{/if}

<style>
  .problem {
    color: var(--danger);
  }
  .action {
    width: 0;
    padding: 0 8px;
  }
</style>
