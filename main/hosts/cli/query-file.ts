import { buffer } from 'node:stream/consumers';
import { decodeText } from '#storage/files/encodings.ts';
import { openScriptFile } from '../../scripts/script-file.ts';

/**
 * A query, or its variables. The file `-` is standard input.
 * Line ends are made alike, since one within a quoted text is part of its value.
 */
export async function readQuery(file: string, extension: '.sql' | '.graphql' | '.json'): Promise<string> {
  const { text } =
    file === '-' ? decodeText(await buffer(process.stdin)) : await openScriptFile(file, file, `a ${extension} file`);
  return text.replace(/\r\n?/g, '\n');
}
