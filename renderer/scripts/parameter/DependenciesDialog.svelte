<!-- @component What a series is made from, and what is made from it, through every level. -->
<script lang="ts">
  import { showTrend } from '../../browse/pages.ts';
  import { api } from '../../state/api.ts';
  import type { DialogProps } from '../../state/dialogs.svelte.ts';
  import { Query } from '../../state/query.svelte.ts';
  import Dialog from '../../ui/Dialog.svelte';
  import Notice from '../../ui/Notice.svelte';

  let { id, close }: DialogProps & { id: string } = $props();

  const list = new Query((options) => api.parameters.list({}, options));
  const parameters = $derived(new Map(list.data?.map((parameter) => [parameter.id, parameter])));
  const reads = (series: string): string[] => parameters.get(series)?.reads ?? [];
  const readBy = (series: string): string[] =>
    (list.data ?? []).filter((other) => other.reads.includes(series)).map((other) => other.id);

  /** Each series is unfolded only where it first comes. */
  function unfold(
    next: (series: string) => string[],
    from = id,
    depth = 0,
    seen = [id],
  ): { series: string; depth: number }[] {
    return next(from).flatMap((series) => {
      const isNew = !seen.includes(series);
      seen.push(series);
      return [{ series, depth }, ...(isNew ? unfold(next, series, depth + 1, seen) : [])];
    });
  }

  function open(series: string): void {
    close();
    showTrend([series], { asset: parameters.get(series)?.asset });
  }
</script>

{#snippet tree(title: string, next: (series: string) => string[], none: string)}
  <section class="pane" aria-label={title}>
    <h2>{title}</h2>
    <ul class="grow scroll">
      {#each unfold(next) as { series, depth }, index (index)}
        <li class="row" style:padding-left="{16 * depth}px">
          <button type="button" class="link truncate" onclick={() => open(series)}>{series}</button>
          {#if !parameters.has(series)}<span class="badge">stored</span>{/if}
        </li>
      {:else}
        <li class="muted">{list.data ? none : ''}</li>
      {/each}
    </ul>
  </section>
{/snippet}

<Dialog title="Dependencies of {id}" width={720} {close}>
  <Notice text={list.error ?? parameters.get(id)?.problem ?? undefined} />
  <div class="panes">
    {@render tree('It reads', reads, 'No other series.')}
    {@render tree('It is read by', readBy, 'No parameter.')}
  </div>
</Dialog>

<style>
  .panes {
    display: grid;
    grid-template: 300px / repeat(2, minmax(0, 1fr));
    gap: 20px;
  }
  ul {
    padding: 6px 0 0;
    list-style: none;
  }
  li {
    height: var(--row-height);
  }
</style>
