// What the two kinds of file lay out alike.

import type { Cell, Column, Report, Section } from '../report.ts';

export const SIGNATURES = ['Prepared by', 'Approved by'];
export const SIGNATURE_FIELDS = ['Name and title', 'Signature', 'Date'];

/** Neighbouring columns under one heading. */
export function groupsOf(columns: readonly Column[]): Column[][] {
  const groups: Column[][] = [];
  for (const column of columns) {
    const last = groups.at(-1);
    if (last?.[0]!.group === column.group && last[0]!.asset === column.asset) last.push(column);
    else groups.push([column]);
  }
  return groups;
}

/** The line under a column's heading, such as "gal, totalizer". */
export function subheading({ unit, method }: Column): string {
  return [unit, method].filter(Boolean).join(', ');
}

export interface SummaryLine {
  section: Section;
  /** One for each of the summary's headings. */
  totals: ({ column: Column; cell: Cell } | undefined)[];
  /** Of its volumes. */
  methods: string;
  known: { share: number; text: string };
}

/** A line for each section. A heading has its unit, so that no two units share a column. */
export function summaryOf({ sections }: Report): { headings: string[]; lines: SummaryLine[] } {
  const headingOf = ({ heading, unit }: Column): string => (unit ? `${heading} (${unit})` : heading);
  const headlines = sections.map(({ columns, headline }) => columns.filter(({ key }) => headline.includes(key)));
  const headings = [...new Set(headlines.flat().map(headingOf))];
  const lines = sections.map((section, index): SummaryLine => {
    const totals = headings.map((heading) => {
      const column = headlines[index]!.findLast((other) => headingOf(other) === heading);
      return column?.total ? { column, cell: column.total } : undefined;
    });
    const told = section.columns.filter(({ heading, key }) => heading === 'Volume' || section.headline.includes(key));
    const methods = [...new Set(told.flatMap(({ method }) => method ?? []))].join(', ');
    return { section, totals, methods, known: section.known.at(-1)! };
  });
  return { headings, lines };
}
