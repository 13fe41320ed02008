import { access, chmod, constants, readdir, readFile, realpath, stat, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { WeirError } from '#core/errors.ts';
import { compareNames } from '#core/text.ts';
import { diskError, writeWhole } from '#storage/files/disk.ts';

/** Far beyond the longest script that the language takes. */
const MOST_BYTES = 4 * 2 ** 20;

type Encoding = 'utf-8' | 'utf-8 with mark' | 'utf-16le' | 'utf-16be' | 'windows-1252';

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

/** Likewise any other short text. `wanted` ends the advice, as in "a .graphql file". */
export async function readTextFile(path: string, wanted: string): Promise<string> {
  return (await openScriptFile(path, path, wanted)).text;
}

export async function openScriptFile(path: string, name = path, wanted = 'a .inferno file'): Promise<ScriptFile> {
  const { size, mode } = await stat(path).catch(failure('read', name));
  if (size > MOST_BYTES) throw new WeirError(`${name} is too large for a script. Name ${wanted}.`);
  const { text, encoding } = decode(await readFile(path).catch(failure('read', name)));
  if (text.includes('\0')) throw new WeirError(`${name} is not a text file. Name ${wanted}.`);
  return {
    text,
    async checkWritable() {
      const target = await realpath(path);
      for (const place of [target, dirname(target)]) await access(place, constants.W_OK).catch(failure('write', path));
    },
    async replace(newText) {
      await writeWhole(await realpath(path), async (draft) => {
        await writeFile(draft, encode(newText, encoding));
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

export function decode(bytes: Uint8Array): { text: string; encoding: Encoding } {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) {
    return { text: new TextDecoder('utf-16le').decode(bytes), encoding: 'utf-16le' };
  }
  if (bytes[0] === 0xfe && bytes[1] === 0xff) {
    return { text: new TextDecoder('utf-16be').decode(bytes), encoding: 'utf-16be' };
  }
  try {
    const hasMark = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
    return {
      text: new TextDecoder('utf-8', { fatal: true }).decode(bytes),
      encoding: hasMark ? 'utf-8 with mark' : 'utf-8',
    };
  } catch {
    return { text: decodeWindows1252(bytes), encoding: 'windows-1252' };
  }
}

function decodeWindows1252(bytes: Uint8Array): string {
  // Without `stream`, Node 20 reads this encoding as Latin-1.
  return new TextDecoder('windows-1252').decode(bytes, { stream: true });
}

/** `text` has only characters that the encoding has. */
function encode(text: string, encoding: Encoding): Uint8Array {
  switch (encoding) {
    case 'utf-8':
      return Buffer.from(text);
    case 'utf-8 with mark':
      return Buffer.from(`\ufeff${text}`);
    case 'utf-16le':
      return Buffer.from(`\ufeff${text}`, 'utf16le');
    case 'utf-16be':
      return Buffer.from(`\ufeff${text}`, 'utf16le').swap16();
    case 'windows-1252': {
      const characters = decodeWindows1252(Uint8Array.from({ length: 256 }, (_, byte) => byte));
      return Uint8Array.from(text, (character) => characters.indexOf(character));
    }
  }
}
