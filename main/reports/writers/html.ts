// One file with no script and no link to any other, laid out for A4 and Letter paper.

import { isPartial } from '../cells.ts';
import type { Cell, Column, Notes, Report, Section } from '../report.ts';
import { Markup, markup } from './markup.ts';
import style from './report.css?raw';
import { smallTrend } from './small-trend.ts';
import { SIGNATURES, SIGNATURE_FIELDS, groupsOf, subheading } from './tables.ts';

/** What fits across a page. A saved report's headings are names of parameters, which are longer. */
const MOST_COLUMNS = { short: 12, long: 8 };
const SHORT_HEADING = 8;
const MOST_TRENDS = 12;

export function reportHtml(report: Report): string {
  return markup`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${report.name}, ${report.periodLabel}</title>
<style>${new Markup(style)}</style>
</head>
<body>
${cover(report)}
${report.sections.map((section, index) => page(report, section, index))}
</body>
</html>
`.text;
}

function cover(report: Report): Markup {
  const { headings, lines } = report.summary;
  const ofStations = headings.length > 0;
  const rows = lines.map(
    ({ title, totals, methods, known, corrections, findings }, index) => markup`
<tr><th scope="row" class="left wraps"><a href="#part-${index + 1}">${title}</a></th>${totals.map((total) => figure(total?.cell))}${ofStations && markup`<td class="left wraps">${methods}</td>`}<td>${known.text}</td><td>${corrections}</td>${ofStations && markup`<td>${findings}</td>`}</tr>`,
  );
  const signatures = SIGNATURES.map(
    (who) =>
      markup`<div class="signature"><b>${who}</b>${SIGNATURE_FIELDS.map((field) => markup`<span>${field}</span>`)}</div>`,
  );
  return markup`<section class="cover">
<h1>${report.name} <span>${report.periodLabel}${report.standing === 'Draft' && ', draft'}</span></h1>
${notes(report.facts.map(([title, text]) => ({ title, lines: [text] })))}
<table class="summary">
<thead><tr><th class="left">${ofStations ? 'Station' : 'Part'}</th>${headings.map((heading) => markup`<th>${heading}</th>`)}${ofStations && markup`<th class="left">Volume by</th>`}<th>Known</th><th>Corrections</th>${ofStations && markup`<th>Findings</th>`}</tr></thead>
<tbody>${rows}</tbody>
</table>
<p class="legend">${report.legend}</p>
${notes(report.notes)}
${signatures}
</section>`;
}

function page(report: Report, section: Section, index: number): Markup {
  const { columns, headline } = section;
  const ofStation = columns.filter(({ key }) => headline.includes(key));
  const drawn =
    headline.length > 0
      ? new Set([
          ...columns.filter((column) => column.heading === 'Run' && !ofStation.includes(column)),
          ofStation.at(-1)!,
        ])
      : columns;
  const trends = [...drawn].flatMap((column) => smallTrend(column, report.rows) ?? []).slice(0, MOST_TRENDS);
  return markup`
<section id="part-${index + 1}">
${acrossPages(columns).map((some) => table(report, section, some))}
<p class="legend">${report.legend}${trends.length > 0 && '  In the trends, a hollow bar is partly known and × is unknown.'}</p>
<div class="trends${trends.length > 3 && ' four'}">${trends}</div>
${notes(section.notes)}
</section>`;
}

/** A pump's columns stay together where they fit. */
function acrossPages(columns: readonly Column[]): Column[][] {
  const most = MOST_COLUMNS[columns.every(({ heading }) => heading.length <= SHORT_HEADING) ? 'short' : 'long'];
  const tables: Column[][] = [[]];
  for (const group of groupsOf(columns)) {
    if (tables.at(-1)!.length > 0 && tables.at(-1)!.length + group.length > most) tables.push([]);
    for (const column of group) {
      if (tables.at(-1)!.length === most) tables.push([]);
      tables.at(-1)!.push(column);
    }
  }
  return tables;
}

/** Its title is a row of its head, so that every page that it runs onto says what it is of. */
function table(report: Report, section: Section, columns: Column[]): Markup {
  const groups = groupsOf(columns);
  const firsts = new Set(groups.map(([first]) => first));
  const line = (label: string, cellOf: (column: Column) => Cell | null, known = '', kind = ''): Markup => markup`
<tr class="${kind}"><th scope="row" class="left">${label}</th>${columns.map((column) => figure(cellOf(column), firsts.has(column)))}<td class="first">${known}</td></tr>`;
  const about = [section.place, report.project, report.name, report.periodLabel, report.standing].filter(Boolean);
  return markup`<table class="${columns.length < 5 && 'narrow'}">
<thead>
<tr class="title"><td colspan="${columns.length + 2}"><h2>${section.title}</h2>${about.join(' · ')}</td></tr>
<tr><th></th>${groups.map((group) => markup`<th scope="colgroup" class="group first" colspan="${group.length}">${group[0]!.group}</th>`)}<th class="first"></th></tr>
<tr><th scope="col" class="left">${report.headings.row}</th>${columns.map((column) => markup`<th scope="col" class="${firsts.has(column) && 'first'}">${column.heading}<small>${subheading(column)}</small></th>`)}<th scope="col" class="first">Known</th></tr>
</thead>
<tbody>${report.rows.map(({ label }, row) => line(label, ({ cells }) => cells[row]!, section.known[row]!.text))}
${columns.some(({ total }) => total) && line(report.headings.total, ({ total }) => total, section.known.at(-1)!.text, 'total')}
${columns.some(({ sumOfRows }) => sumOfRows) && line(report.headings.sumOfRows, ({ sumOfRows }) => sumOfRows)}
</tbody>
</table>`;
}

function figure(cell: Cell | null | undefined, isFirst = false): Markup {
  const kinds = [isFirst && 'first', cell && isPartial(cell) && 'partial', cell?.value === null && 'none'];
  return markup`<td class="${kinds.filter(Boolean).join(' ')}">${cell?.text}<i>${cell?.marks}</i></td>`;
}

function notes(all: readonly Notes[]): Markup {
  return markup`<dl>${all.map(({ title, lines }) => markup`<dt>${title}</dt><dd>${lines.map((line) => markup`<p>${line}</p>`)}</dd>\n`)}</dl>`;
}
