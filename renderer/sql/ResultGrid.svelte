<!-- @component Rows of a query, of which only those in view exist. Arrows move among the cells, and the chosen one shows whole below. -->
<script lang="ts">
  import { attempt } from '../state/toasts.svelte.ts';
  import { matchesShortcut } from '../ui/shortcuts.ts';
  import VirtualList from '../ui/VirtualList.svelte';

  interface Props {
    label: string;
    columns: readonly { name: string; type: string }[];
    /** Values as JSON has them. */
    rows: readonly (readonly unknown[])[];
  }

  let { label, columns, rows }: Props = $props();
  const id = $props.id();

  const MEASURED_ROWS = 200;
  const PAGE_ROWS = 15;
  const SHOWN_CHARACTERS = 300;
  let frame: HTMLElement;
  let chosen = $derived<{ y: number; x: number } | undefined>(rows && undefined);

  const textOf = (value: unknown): string => (typeof value === 'string' ? value : JSON.stringify(value ?? null));
  const isNumeric = $derived(columns.map(({ type }) => /^(\w*int|integer|float|double|decimal\(.*\))$/i.test(type)));
  const widths = $derived(
    columns.map(({ name, type }, x) => {
      const lengths = rows.slice(0, MEASURED_ROWS).map((row) => textOf(row[x]).length);
      return Math.min(48, Math.max(name.length, Math.min(type.length, 10), ...lengths)) + 3;
    }),
  );
  const numberWidth = $derived(String(rows.length).length + 3);

  function onkeydown(event: KeyboardEvent): void {
    const { y, x } = chosen ?? { y: -1, x: 0 };
    if (chosen && matchesShortcut(event, 'Mod+C')) {
      void attempt(() => navigator.clipboard.writeText(textOf(rows[y]![x])));
    }
    const [toY, toX] =
      {
        ArrowUp: [y - 1, x],
        ArrowDown: [y + 1, x],
        ArrowLeft: [y, x - 1],
        ArrowRight: [y, x + 1],
        PageUp: [y - PAGE_ROWS, x],
        PageDown: [y + PAGE_ROWS, x],
        Home: [0, x],
        End: [rows.length, x],
      }[event.key] ?? [];
    if (toY === undefined || toX === undefined || rows.length === 0) return;
    event.preventDefault();
    const within = (index: number, count: number): number => Math.max(0, Math.min(count - 1, index));
    chosen = { y: within(toY, rows.length), x: within(toX, columns.length) };
    const headings = frame.querySelectorAll('[role=columnheader]');
    headings[chosen.x + 1]?.scrollIntoView({ block: 'nearest', inline: 'nearest' });
  }
</script>

<div class="pane grow">
  <div
    bind:this={frame}
    class="grow frame mono"
    role="grid"
    tabindex="0"
    aria-label={label}
    aria-rowcount={rows.length + 1}
    aria-activedescendant={chosen && `${id}-${chosen.y}-${chosen.x}`}
    {onkeydown}
  >
    <div
      class="sheet"
      role="presentation"
      style:--columns={[numberWidth, ...widths].map((width) => `${width}ch`).join(' ')}
    >
      <div class="line head" role="row" aria-rowindex={1}>
        <div role="columnheader" aria-label="Row"></div>
        {#each columns as { name, type }, x (x)}
          <div role="columnheader" class={{ figure: isNumeric[x] }} title="{name}: {type}">
            <b>{name}</b><span class="muted">{type}</span>
          </div>
        {/each}
      </div>
      <div class="body" role="presentation">
        <VirtualList items={rows} active={chosen?.y} role="rowgroup" tabindex={-1}>
          {#snippet row(cells, y)}
            <div class="line" role="row" aria-rowindex={y + 2}>
              <div role="rowheader" class="figure muted">{y + 1}</div>
              {#each columns.keys() as x (x)}
                <div
                  id="{id}-{y}-{x}"
                  role="gridcell"
                  tabindex="-1"
                  aria-selected={chosen?.y === y && chosen.x === x}
                  class={{ figure: isNumeric[x], 'muted absent': cells[x] === null }}
                  onmousedown={(event) => (event.preventDefault(), (chosen = { y, x }), frame.focus())}
                >
                  {textOf(cells[x]).slice(0, SHOWN_CHARACTERS).replace(/\r?\n/g, '↵')}
                </div>
              {/each}
            </div>
          {/snippet}
        </VirtualList>
      </div>
    </div>
  </div>
  {#if chosen}
    <p class="whole mono" role="status">
      <span class="muted">{columns[chosen.x]!.name}</span>
      {textOf(rows[chosen.y]![chosen.x]).slice(0, 20_000)}
    </p>
  {/if}
</div>

<style>
  .frame {
    overflow: auto hidden;
    outline-offset: -2px;
  }
  .sheet {
    display: grid;
    grid-template-rows: auto minmax(0, 1fr);
    width: max-content;
    min-width: 100%;
    height: 100%;
  }
  .body {
    min-height: 0;
  }
  .line {
    display: grid;
    grid-template-columns: var(--columns);
    border-bottom: 1px solid var(--border);
    line-height: 23px;
  }
  .line > div {
    overflow: hidden;
    padding: 0 1ch;
    border-right: 1px solid var(--border);
    text-overflow: ellipsis;
    white-space: pre;
  }
  .head {
    /* Room for the rows' scroll bar. */
    padding-right: 16px;
    background: var(--surface-raised);
    line-height: 18px;
  }
  .head :is(b, span) {
    display: block;
    overflow: hidden;
    text-overflow: ellipsis;
  }
  .head span {
    font-size: var(--text-small);
  }
  .figure {
    text-align: right;
  }
  .absent {
    font-style: italic;
  }
  [aria-selected='true'] {
    outline: 2px solid var(--accent);
    outline-offset: -2px;
  }
  .whole {
    flex: none;
    max-height: 84px;
    margin: 0;
    padding: 4px 12px;
    overflow: auto;
    border-top: 1px solid var(--border);
    overflow-wrap: anywhere;
    white-space: pre-wrap;
    user-select: text;
  }
</style>
