import { SOME_PUMPS } from './methods.ts';
import type { Column, Section, Summary } from './report.ts';

/** A heading has its unit, so that no two units share a column. */
export function summaryOf(sections: readonly Section[]): Summary {
  const headingOf = ({ heading, unit }: Column): string => (unit ? `${heading} (${unit})` : heading);
  const headlines = sections.map(({ columns, headline }) => columns.filter(({ key }) => headline.includes(key)));
  const headings = [...new Set(headlines.flat().map(headingOf))];
  const lines = sections.map(({ title, columns, headline, known, corrections, findings }, index) => {
    const totals = headings.map((heading) => {
      const column = headlines[index]!.findLast((other) => headingOf(other) === heading);
      return column?.total ? { cell: column.total, decimals: column.decimals } : null;
    });
    const told = columns.filter(({ heading, key }) => heading === 'Volume' || headline.includes(key));
    const words = told.flatMap(({ method, total }) =>
      method === null ? [] : total?.corrected && method !== SOME_PUMPS ? `corrected ${method}` : method,
    );
    const methods = [...new Set(words)].join(', ');
    return { title, totals, methods, known: known.at(-1)!, corrections, findings };
  });
  return { headings, lines };
}
