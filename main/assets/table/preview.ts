import { WeirError } from '#core/errors.ts';
import type { Context } from '../../api/route.ts';
import { outlineOf, type OutlineRow } from '../outline.ts';
import { guessLayout } from './guess.ts';
import { importAssets, type ImportedAssets } from './import.ts';
import type { TableLayout } from './layout.ts';
import type { Row, Table } from './table.ts';

const ROWS_SHOWN = 100;

export interface TablePreview {
  headings: string[];
  firstRows: Row[];
  rowCount: number;
  layout: TableLayout;
  /** What an import would give, or why it would be refused. Another layout may do better. */
  outcome: (ImportedAssets & { outline: OutlineRow[] }) | { refusal: string };
}

export async function previewImport(
  table: Table,
  chosen: TableLayout | undefined,
  { project, signal }: Context,
): Promise<TablePreview> {
  const layout = chosen ?? guessLayout(table);
  const shown = { headings: table.headings, firstRows: table.rows.slice(0, ROWS_SHOWN), rowCount: table.rows.length };
  try {
    const { result, ids, before, after } = await project.rehearse((sql) => importAssets(sql, table, layout), signal);
    return { ...shown, layout, outcome: { ...result, outline: outlineOf(ids, before, after) } };
  } catch (error) {
    if (!(error instanceof WeirError) || error.code === 'cancelled') throw error;
    return { ...shown, layout, outcome: { refusal: error.message } };
  }
}
