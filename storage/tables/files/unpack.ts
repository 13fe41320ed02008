import { readdir, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { WeirError } from '#core/errors.ts';
import { compareNames, didYouMean, listed, quoted } from '#core/text.ts';
import { diskError } from '../../files/disk.ts';
import { Allowance, gunzip, withZip, type ZipEntries } from './archives.ts';
import { kindOfFile, readStart, writeCopy, type Scratch, type TableFile } from './file.ts';
import { parquetToCsv } from './parquet.ts';
import { isWorkbook, readSheets } from './workbook.ts';

export const DEEPEST_NESTING = 3;
const TABLE_NAME = /\.(csv|tsv|tab|txt|dat|rdb|prn|log|json|jsonl|ndjson|xlsx|xlsm|xls|parquet|gz|zip)$|^[^.]+$/i;
const SYSTEM_NAME = /(^|\/)(\.|~\$|__MACOSX\/|_SUCCESS$)/;
const ABOUT_NAME = /^(read_?me|licen[cs]e)\b/i;

/** A file of text that holds a table. */
export interface UnpackedFile extends TableFile {
  /** Weir wrote it from typed cells, with commas and decimal points. */
  converted?: boolean;
  /** The name of its workbook, if that has other sheets too. */
  sheetOf?: string;
  /** Of a sheet: a bare number in it may be a day since 1904, not 1900. */
  countsFrom1904?: boolean;
  /** The name of the file, folder or archive that the user gave. */
  source?: string;
}

export interface Unpacking extends Scratch {
  /** Of a workbook, only this sheet. */
  sheet?: string;
  warnings: string[];
}

/** The files in a folder and its subfolders that may hold tables, in the order of their names; or else the file. */
export async function filesIn(file: TableFile, warnings: string[]): Promise<TableFile[]> {
  const names: string[] = [];
  async function walk(inside: string): Promise<void> {
    for (const entry of await readdir(join(file.path, inside), { withFileTypes: true })) {
      const name = inside + entry.name;
      if (!entry.isDirectory()) names.push(name);
      else if (!SYSTEM_NAME.test(`${name}/`)) await walk(`${name}/`);
    }
  }
  try {
    if (!(await stat(file.path)).isDirectory()) return [file];
    await walk('');
  } catch (error) {
    throw diskError(error, 'read', file.name);
  }
  const found = tableNames(file, names, warnings);
  return found.map((name) => ({ name: join(file.name, name), path: join(file.path, name) }));
}

/** Turns an archive, a workbook or a Parquet file into files of text. A file of text comes back as it is. */
export async function unpack(
  file: TableFile,
  options: Unpacking,
  outer?: { allowance: Allowance; depth: number },
): Promise<UnpackedFile[]> {
  const kind = await kindOfFile(file);
  if (kind === 'text') return [file];
  if (kind === 'parquet') return [{ ...(await parquetToCsv(file, options)), converted: true }];

  const inner = { allowance: outer?.allowance ?? (await Allowance.of(file)), depth: (outer?.depth ?? 0) + 1 };
  if (inner.depth > DEEPEST_NESTING) {
    throw new WeirError(`${file.name} is packed more than ${DEEPEST_NESTING} deep. Unpack it, and give the files.`);
  }
  if (kind === 'gzip') return unpack(await gunzip(file, inner.allowance, options), options, inner);
  return withZip(file, inner.allowance, async (entries) => {
    if (isWorkbook(entries)) return unpackSheets(file, entries, options);
    const files: UnpackedFile[] = [];
    for (const name of tableNames(file, [...entries.keys()], options.warnings)) {
      const member = await writeCopy(`${file.name}/${name}`, entries.get(name)!(), options);
      files.push(...(await unpack(member, options, inner)));
    }
    return files;
  });
}

async function unpackSheets(file: TableFile, entries: ZipEntries, options: Unpacking): Promise<UnpackedFile[]> {
  const all = await readSheets(file, entries);
  const { sheet: wanted } = options;
  const sheets = all.filter(({ name, hidden }) => (wanted === undefined ? !hidden : name === wanted));
  if (sheets.length === 0) {
    const names = all.map(({ name }) => name);
    const hint = didYouMean(wanted ?? '', names) || ` Its sheets are ${listed(names.map(quoted))}.`;
    throw new WeirError(`${file.name} has no ${wanted ? `sheet ${quoted(wanted)}` : 'visible sheet'}.${hint}`);
  }
  for (const { name } of all.filter(({ hidden }) => hidden && wanted === undefined)) {
    options.warnings.push(`${file.name}: the hidden sheet ${quoted(name)} was left out.`);
  }
  const files: UnpackedFile[] = [];
  for (const sheet of sheets) {
    const { path } = await sheet.toCsv(options);
    const name = all.length > 1 ? `${file.name} [${sheet.name}]` : file.name;
    if (wanted === undefined && sheet.name === 'Method' && (await isMethodOfExport({ name, path }))) continue;
    const sheetOf = sheets.length > 1 ? file.name : undefined;
    files.push({ name, path, converted: true, sheetOf, countsFrom1904: sheet.countsFrom1904 });
  }
  return files;
}

/** Weir's own exports say there how they were made, with dates that are no samples. */
async function isMethodOfExport(sheet: TableFile): Promise<boolean> {
  return /^"?This export\b/.test((await readStart(sheet, 16)).toString());
}

/** Those of the names in a folder or an archive that may hold tables. */
export function tableNames(container: Pick<TableFile, 'name'>, names: string[], warnings: string[]): string[] {
  const visible = names.filter((name) => !SYSTEM_NAME.test(name)).sort(compareNames);
  const isTable = (name: string): boolean => {
    const last = name.slice(name.lastIndexOf('/') + 1);
    return TABLE_NAME.test(last) && !ABOUT_NAME.test(last);
  };
  const tables = visible.filter(isTable);
  if (tables.length === 0) {
    throw new WeirError(`${container.name} holds no CSV, text, xlsx or Parquet file. Save the data as one of those.`);
  }
  const others = visible.filter((name) => !isTable(name));
  if (others.length > 0) warnings.push(`${container.name}: left out ${listed(others.map(quoted))}, as no table.`);
  return tables;
}
