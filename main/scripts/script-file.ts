import { access, chmod, constants, readdir, readFile, realpath, stat, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { WeirError } from '#core/errors.ts';
import { compareNames } from '#core/text.ts';
import { diskError, writeWhole } from '#storage/files/disk.ts';
import { decodeText, encodeText } from '#storage/files/encodings.ts';

/** Far beyond the longest script that the language takes. */
const MOST_BYTES = 4 * 2 ** 20;

export interface ScriptFile {
  /** Without a byte order mark. */
  text: string;
  checkWritable(): Promise<void>;
  /** All at once, in the encoding that the file had, and through a link. */
  replace(text: string): Promise<void>;
}

/** The text of a script, as an editor on any system saves it. */
export async function readScriptFile(path: string, name = path): Promise<string> {
  return (await openScriptFile(path, name)).text;
}

/** `wanted` ends the advice for any other short text, as in "a .graphql file". */
export async function openScriptFile(path: string, name = path, wanted = 'a .inferno file'): Promise<ScriptFile> {
  const { size, mode } = await stat(path).catch(failure('read', name));
  if (size > MOST_BYTES) throw new WeirError(`${name} is too large for a script. Name ${wanted}.`);
  const { text, ...form } = decodeText(await readFile(path).catch(failure('read', name)));
  if (text.includes('\0')) throw new WeirError(`${name} is not a text file. Name ${wanted}.`);
  return {
    text,
    async checkWritable() {
      const target = await realpath(path);
      for (const place of [target, dirname(target)]) await access(place, constants.W_OK).catch(failure('write', path));
    },
    async replace(newText) {
      await writeWhole(await realpath(path), async (draft) => {
        await writeFile(draft, encodeText(newText, form));
        await chmod(draft, mode);
      });
    },
  };
}

/** The files as they are named, and the .inferno files in and under the folders, but not in hidden ones. */
export async function findScriptFiles(paths: readonly string[]): Promise<string[]> {
  const files = new Set<string>();
  for (const path of paths) {
    const isFolder = (await stat(path).catch(failure('read', path))).isDirectory();
    const found = isFolder ? await scriptsUnder(path) : [path];
    if (found.length === 0) {
      throw new WeirError(`There is no .inferno file in ${path}. Name a script, or a folder of them.`);
    }
    for (const file of found) files.add(file);
  }
  return [...files];
}

async function scriptsUnder(folder: string): Promise<string[]> {
  const entries = await readdir(folder, { withFileTypes: true }).catch(failure('read', folder));
  const found: string[] = [];
  for (const entry of entries.sort((a, b) => compareNames(a.name, b.name))) {
    if (entry.name.startsWith('.') || entry.name === 'node_modules') continue;
    if (entry.isDirectory()) found.push(...(await scriptsUnder(join(folder, entry.name))));
    else if (/\.inferno$/i.test(entry.name)) found.push(join(folder, entry.name));
  }
  return found;
}

function failure(action: 'read' | 'write', path: string): (error: unknown) => never {
  return (error) => {
    throw diskError(error, action, path);
  };
}
