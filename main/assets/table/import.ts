import { win32 } from 'node:path';
import { WeirError } from '#core/errors.ts';
import { counted, listed, quoted } from '#core/text.ts';
import type { Sql } from '#storage/database/sql.ts';
import { readHierarchy, writeAssets, type AssetChange, type PropertyChange } from '#storage/model/assets.ts';
import type { Hierarchy } from '#storage/model/hierarchy.ts';
import { propertyColumns } from './columns.ts';
import { placingHeadings, type TableLayout } from './layout.ts';
import { onLines, placeByLevels, placeByParent, type Placing } from './placing.ts';
import { columnOf, rowWarnings, unreadRows, type Table } from './table.ts';

export interface ImportedAssets {
  summary: string;
  /** How many assets the table describes, whether they are new or not. */
  assets: number;
  created: number;
  rejected: number;
  warnings: string[];
}

export interface AssetImport {
  result: ImportedAssets;
  /** The ids of the table's assets. */
  ids: string[];
  before: Hierarchy;
  after: Hierarchy;
}

/** Builds a hierarchy from a table. Assets that exist keep their links, and gain the table's columns. */
export async function importAssets(sql: Sql, table: Table, layout: TableLayout): Promise<AssetImport> {
  const before = await readHierarchy(sql);
  const placingColumns = columnsOf(table, placingHeadings(layout));
  const placing =
    'levels' in layout
      ? placeByLevels(table, placingColumns, before)
      : placeByParent(table, placingColumns[0]!, placingColumns[1]!);
  const rejected = [...unreadRows(table), ...placing.rejected];
  if (placing.places.size === 0) {
    const [first] = rejected;
    const cause = first ? `every row is rejected. Line ${first.line}: ${first.reason}` : 'it has no rows.';
    throw new WeirError(`${table.file} gives no asset: ${cause}`);
  }

  const nameColumn = layout.name === undefined ? undefined : columnOf(table, layout.name);
  const { changes, warnings } = changesOf(table, placing, before, { nameColumn, placingColumns });
  const after = await writeAssets(sql, changes).catch((error: unknown) => {
    throw error instanceof WeirError ? new WeirError(`${table.file}: ${error.message}`, error.code) : error;
  });

  const ids = [...placing.places.keys()];
  const created = after.assets.length - before.assets.length;
  const all = [...placing.warnings, ...warnings, ...placeWarnings(ids, before, after)];
  const result = {
    // The journal travels with the project, so it gets no folder names. Windows' rule takes either slash.
    summary: `Imported ${counted(ids.length, 'asset')} from ${win32.basename(table.file)}`,
    assets: ids.length,
    created,
    rejected: rejected.length,
    warnings: [
      ...table.warnings,
      ...rowWarnings(table, rejected, 'rejected'),
      ...all.map((warning) => `${table.file}: ${warning}`),
    ],
  };
  return { result, ids, before, after };
}

function columnsOf(table: Table, headings: string[]): number[] {
  const columns = headings.map((heading) => columnOf(table, heading));
  const twice = headings.find((_, index) => columns.indexOf(columns[index]!) !== index);
  if (twice !== undefined) throw new WeirError(`The column ${quoted(twice)} is named twice. Name it once.`, 'usage');
  return columns;
}

function changesOf(
  table: Table,
  { places, described }: Placing,
  existing: Hierarchy,
  { nameColumn, placingColumns }: { nameColumn: number | undefined; placingColumns: number[] },
): { changes: AssetChange[]; warnings: string[] } {
  const others = [...table.headings.keys()].filter((index) => index !== nameColumn && !placingColumns.includes(index));
  const { columns, warnings } = propertyColumns({ ...table, rows: described.map(({ row }) => row) }, others);

  const changes = new Map<string, AssetChange & { properties: PropertyChange[] }>();
  for (const { id, cell, parent } of places.values()) {
    changes.set(id, { id, parent, name: existing.lookUp(id) ? undefined : cell, properties: [] });
  }
  const earlierCells = new Map<string, string[]>();
  const overruling: number[] = [];
  for (const { row, id } of described) {
    const change = changes.get(id)!;
    if (nameColumn !== undefined) change.name = row.cells[nameColumn] || change.name;
    for (const { index, name, unit, read } of columns) {
      const value = read(row.cells[index]!);
      if (value !== undefined) change.properties.push({ name, value, unit });
    }
    const earlier = earlierCells.get(id);
    if (earlier?.some((cell, index) => cell !== '' && ![cell, ''].includes(row.cells[index]!))) {
      overruling.push(row.line);
    }
    earlierCells.set(id, earlier ? row.cells.map((cell, index) => cell || earlier[index]!) : row.cells);
  }
  if (overruling.length > 0) {
    warnings.push(`An asset comes again with other values ${onLines(overruling)}. The last of them are kept.`);
  }
  return { changes: [...changes.values()], warnings };
}

function placeWarnings(ids: string[], before: Hierarchy, after: Hierarchy): string[] {
  const assets = ids.map((id) => after.find(id));
  const orphans = assets.filter((asset) => asset.parentNode && !asset.parent);
  const moved = assets.filter((asset) => {
    const parent = before.withKey(asset.key)?.parent;
    return parent && parent.key !== asset.parent?.key;
  });
  const warnings: string[] = [];
  if (orphans.length > 0) {
    const parents = listed([...new Set(orphans.map((asset) => quoted(asset.parentNode!.externalId)))]);
    warnings.push(
      `The parent of ${counted(orphans.length, 'asset')} is missing (${parents}). Such an asset stands at the top until its parent is added.`,
    );
  }
  if (moved.length > 0) {
    const ids = listed(moved.map((asset) => quoted(asset.id)));
    warnings.push(`It moves ${counted(moved.length, 'asset')} that had another parent: ${ids}.`);
  }
  return warnings;
}
