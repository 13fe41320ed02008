<!-- @component The summary of a report, or one of its sections. -->
<script lang="ts">
  import type { Report } from '#main/reports/report.ts';
  import Select from '../ui/Select.svelte';
  import Figure from './Figure.svelte';
  import SectionTable from './SectionTable.svelte';

  let { report, stale }: { report: Report; stale: boolean } = $props();
  /** The title of a section. Empty for the summary. */
  let chosen = $state('');

  const { headings, lines } = $derived(report.summary);
  const ofStations = $derived(headings.length > 0);
  const section = $derived(
    report.sections.find(({ title }) => title === chosen) ?? (ofStations ? undefined : report.sections[0]),
  );
  const parts = $derived([
    ...(ofStations ? [{ value: '', label: 'All stations' }] : []),
    ...report.sections.map(({ title }) => ({ value: title, label: title })),
  ]);
</script>

<div class="toolbar">
  <Select
    small
    label="Part of the report"
    value={section?.title ?? ''}
    options={parts}
    onchange={(title) => (chosen = title)}
  />
  <span class="truncate small faint">{section?.place}</span>
</div>
<div class={['grow scroll', { stale }]} aria-busy={stale}>
  {#if section}
    <SectionTable {report} {section} />
  {:else}
    <table class="table" aria-label="Summary">
      <thead>
        <tr>
          <th>Station</th>
          {#each headings as heading (heading)}<th class="number">{heading}</th>{/each}
          <th>Volume by</th>
          {#each ['Known', 'Corrections', 'Findings'] as heading (heading)}<th class="number">{heading}</th>{/each}
        </tr>
      </thead>
      <tbody>
        {#each lines as line, index (index)}
          <tr>
            <th scope="row">
              <button type="button" class="link" onclick={() => (chosen = line.title)}>{line.title}</button>
            </th>
            {#each line.totals as total, column (column)}<Figure cell={total?.cell} />{/each}
            <td class="muted">{line.methods}</td>
            <td class={['number', { faint: line.known.share === 1 }]}>{line.known.text}</td>
            <td class={['number', { faint: line.corrections === 0 }]}>{line.corrections}</td>
            <td class={['number', { faint: line.findings === 0 }]}>{line.findings}</td>
          </tr>
        {/each}
      </tbody>
    </table>
  {/if}
  <p class="legend small faint">{report.legend}</p>
  <dl>
    {#each section?.notes ?? report.notes as note (note.title)}
      <dt class="muted">{note.title}</dt>
      <dd>
        {#each note.lines as line, index (index)}<p>{line}</p>{/each}
      </dd>
    {/each}
  </dl>
</div>

<style>
  .stale {
    opacity: 0.5;
  }
  .legend {
    padding: 8px 12px;
    white-space: pre-wrap;
  }
  dl {
    display: grid;
    grid-template-columns: 110px 1fr;
    gap: 6px 12px;
    padding: 4px 12px 16px;
    overflow-wrap: anywhere;
  }
</style>
