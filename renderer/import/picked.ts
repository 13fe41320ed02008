// Turns what was dropped or chosen into a flat list of files.

import { api } from '../state/api.ts';

export interface PickedFile {
  /** With the folders that lead to it, parted by "/". */
  name: string;
  file: File;
}

/** Call it during the drop event: afterwards the browser has emptied `dropped`. */
export async function droppedFiles(dropped: DataTransfer): Promise<PickedFile[]> {
  const items = [...dropped.items].map((item) => ({ entry: item.webkitGetAsEntry(), file: item.getAsFile() }));
  const picked: PickedFile[] = [];
  for (const { entry, file } of items) {
    if (entry?.isDirectory) picked.push(...(await filesUnder(entry)));
    else if (file) picked.push({ name: file.name, file });
  }
  return picked;
}

export function chosenFiles(files: File[]): PickedFile[] {
  return files.map((file) => ({ name: file.webkitRelativePath || file.name, file }));
}

/** Of a folder, only the files that may hold tables, as on the command line. */
export async function withoutClutter(picked: PickedFile[]): Promise<{ files: PickedFile[]; warnings: string[] }> {
  const files = picked.filter(({ name }) => !name.includes('/'));
  const warnings: string[] = [];
  for (const folder of new Set(picked.flatMap(({ name }) => /^[^/]+(?=\/)/.exec(name) ?? []))) {
    const inside = picked.filter(({ name }) => name.startsWith(`${folder}/`));
    const byName = new Map(inside.map((file) => [file.name.slice(folder.length + 1), file]));
    const tables = await api.imports.tablesInFolder({ folder, names: [...byName.keys()] });
    files.push(...tables.names.map((name) => byName.get(name)!));
    warnings.push(...tables.warnings);
  }
  return { files, warnings };
}

async function filesUnder(entry: FileSystemEntry): Promise<PickedFile[]> {
  if (entry.isFile) {
    const file = await new Promise<File>((resolve, reject) => (entry as FileSystemFileEntry).file(resolve, reject));
    return [{ name: entry.fullPath.slice(1), file }];
  }
  const reader = (entry as FileSystemDirectoryEntry).createReader();
  const files: PickedFile[] = [];
  // A folder is listed a hundred entries at a time.
  for (;;) {
    const entries = await new Promise<FileSystemEntry[]>((resolve, reject) => reader.readEntries(resolve, reject));
    if (entries.length === 0) return files;
    for (const inner of entries) files.push(...(await filesUnder(inner)));
  }
}
