import { z } from 'zod';

const name = z.string().optional();

/** How a table describes a hierarchy, by the headings of its columns. */
export const tableLayout = z.union([
  z.object({ levels: z.array(z.string()).min(1), name }),
  z.object({ id: z.string(), parent: z.string(), name }),
]);

export type TableLayout = z.output<typeof tableLayout>;

/** The headings of the columns that place the assets. */
export function placingHeadings(layout: TableLayout): string[] {
  return 'levels' in layout ? layout.levels : [layout.id, layout.parent];
}
