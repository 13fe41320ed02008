// Writing a table to the file that the user asked for, whole or not at all.

import { writeFile } from 'node:fs/promises';
import { z } from 'zod';
import { WeirError } from '#core/errors.ts';
import type { Table } from '#core/table.ts';
import { Zone } from '#core/time/zone.ts';
import { writeParquet } from '#storage/export/parquet.ts';
import { writeWhole } from '#storage/files/disk.ts';
import type { Context } from '../api/route.ts';
import { userFile } from '../transfers/user-file.ts';
import { FILE_FORMATS } from './file-formats.ts';
import type { MethodSection } from './method.ts';
import { csvBytes } from './writers/csv.ts';
import { tableJson } from './writers/json.ts';

export const output = z.object({
  format: z.enum(FILE_FORMATS).default('csv'),
  /** For CSV: semicolons between cells, and commas in numbers. */
  decimalComma: z.boolean().default(false),
  /** The zone in which CSV and xlsx write their times. */
  zone: z.string().optional(),
  /** Without it, the answer has a URL from which the file can be fetched once. */
  output: userFile.optional(),
});

export interface Content {
  /** For the name of a download. */
  title: string;
  table: Table;
  /** Where JSON is not to be an object for each row. */
  json?: AsyncIterable<string>;
  /** How the numbers were made. It is asked for after the last row, when the warnings are known. */
  method(zone: Zone): Promise<MethodSection[]>;
}

export async function writeOutput(
  context: Context,
  request: z.output<typeof output>,
  content: Content,
): Promise<{ name: string; download: string | null }> {
  const { project, workspace, signal } = context;
  const { format, decimalComma } = request;
  if (decimalComma && format !== 'csv') throw new WeirError('--decimal-comma is for CSV only.', 'usage');
  const zone = request.zone === undefined ? project.zone : Zone.named(request.zone);
  const file =
    request.output ??
    (await workspace.transfers.reserve(`${content.title.replace(/[^\p{L}\p{N}_-]+/gu, '_')}.${format}`));
  await project.refuseOwnFile(file.path);

  const write = async (draft: string): Promise<unknown> => {
    if (format === 'parquet') return writeParquet(draft, content.table, signal);
    if (format === 'xlsx') {
      const { writeWorkbook } = await import('./writers/workbook.ts');
      return writeWorkbook(draft, content.table, zone, () => content.method(zone));
    }
    const text =
      format === 'json' ? (content.json ?? tableJson(content.table)) : csvBytes(content.table, zone, decimalComma);
    return writeFile(draft, text);
  };
  await writeWhole(file.path, write, { isPassing: !request.output });
  return { name: file.name, download: request.output ? null : workspace.transfers.offer(file) };
}
