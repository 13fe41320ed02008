import { readFile, stat } from 'node:fs/promises';
import { WeirError } from '#core/errors.ts';
import { diskError } from '#storage/files/disk.ts';

/** Far beyond the longest script that the language takes. */
const MOST_BYTES = 4 * 2 ** 20;

/** The text of a script, as an editor on any system saves it. */
export async function readScriptFile(path: string, name = path): Promise<string> {
  const tooLarge = await stat(path).then(
    ({ size }) => size > MOST_BYTES,
    () => false,
  );
  if (tooLarge) throw new WeirError(`${name} is too large for a script. Name a .inferno file.`);
  const bytes = await readFile(path).catch((error: unknown) => {
    throw diskError(error, 'read', name);
  });
  const text = decode(bytes);
  if (text.includes('\0')) throw new WeirError(`${name} is not a text file. Name a .inferno file.`);
  return text;
}

function decode(bytes: Uint8Array): string {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return new TextDecoder('utf-16le').decode(bytes);
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return new TextDecoder('utf-16be').decode(bytes);
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    // Without `stream`, Node 20 reads this encoding as Latin-1.
    return new TextDecoder('windows-1252').decode(bytes, { stream: true });
  }
}
