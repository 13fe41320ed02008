import { isAscii, isUtf8 } from 'node:buffer';
import { open } from 'node:fs/promises';
import { StringDecoder } from 'node:string_decoder';
import { WeirError, throwIfCancelled } from '#core/errors.ts';
import { type Encoding, markedEncoding } from '../../files/encodings.ts';
import { readStart, type TableFile } from '../files/file.ts';

/** Node keeps a longer string outside the heap, where freeing it takes a full collection. */
const CHUNK_BYTES = 1_000_000;
export const LONGEST_LINE = 1_000_000;

export interface TextFile extends TableFile {
  encoding: Encoding;
  /** Reading stops here, even if a logger has written more since. */
  size: number;
  /** Is applied to the text, whole lines at a time. */
  mend?: (text: string) => string;
}

/** Reads a file through to learn its encoding. Refuses one that is not text. */
export async function inspectText(file: TableFile, chosen?: Encoding, signal?: AbortSignal): Promise<TextFile> {
  const start = await readStart(file, 4096);
  const wide = wideEncoding(start);
  refuseBinary(file, new TextDecoder(chosen ?? wide ?? 'utf-8').decode(start));

  let size = 0;
  let allUtf8 = true;
  const buffer = Buffer.allocUnsafe(CHUNK_BYTES);
  const handle = await open(file.path);
  try {
    for (let kept = 0; ;) {
      throwIfCancelled(signal);
      const { bytesRead } = await handle.read(buffer, kept, CHUNK_BYTES - kept, size);
      if (bytesRead === 0) break;
      size += bytesRead;
      const bytes = buffer.subarray(0, kept + bytesRead);
      const end = startOfLastCharacter(bytes);
      allUtf8 &&= isUtf8(bytes.subarray(0, end));
      kept = bytes.copy(buffer, 0, end);
    }
  } finally {
    await handle.close();
  }
  const encoding = chosen ?? wide ?? (allUtf8 || markedEncoding(start) === 'utf-8' ? 'utf-8' : 'windows-1252');
  return { ...file, encoding, size };
}

/** The text in pieces that each end a line, except perhaps the last. Every line end becomes "\n". */
export async function* readText(file: TextFile): AsyncGenerator<{ text: string; fraction: number }> {
  const { mend = (text) => text } = file;
  let unfinished = '';
  for await (const chunk of decodedChunks(file)) {
    const text = unfinished + chunk.text;
    const end = endOfLastLine(text);
    unfinished = text.slice(end);
    if (unfinished.length > LONGEST_LINE) unfinished = withoutPadding(unfinished);
    if (unfinished.length > LONGEST_LINE) {
      throw new WeirError(`${file.name} has a line of more than a million characters. Is it a table of text?`);
    }
    if (end > 0) yield { text: mend(tidy(text.slice(0, end))), fraction: chunk.fraction };
  }
  yield { text: mend(tidy(unfinished)), fraction: 1 };
}

/** The text as it is, in pieces that may end anywhere. */
export async function* decodedChunks(file: TextFile): AsyncGenerator<{ text: string; fraction: number }> {
  const decode = decoderFor(file.encoding);
  const buffer = Buffer.allocUnsafe(2 * Math.min(CHUNK_BYTES, file.size));
  const handle = await open(file.path);
  try {
    for (let position = 0, kept = 0, isOver = false; !isOver;) {
      const { bytesRead } = await handle.read(buffer, kept, Math.min(CHUNK_BYTES, file.size - position), position);
      position += bytesRead;
      isOver = bytesRead === 0 || position >= file.size;
      const bytes = buffer.subarray(0, kept + bytesRead);
      // A piece that ends with a line need not be copied to join it to the next.
      const end = (!isOver && bytes.lastIndexOf('\n') + 1) || bytes.length;
      yield { text: decode(bytes.subarray(0, end)), fraction: isOver ? 1 : position / file.size };
      kept = bytes.copy(buffer, 0, end);
    }
  } finally {
    await handle.close();
  }
}

function decoderFor(encoding: Encoding): (bytes: Buffer) => string {
  if (encoding === 'utf-8') {
    const decoder = new StringDecoder('utf8');
    let isBetweenCharacters = true;
    return (bytes) => {
      // ASCII needs no decoding, which is several times quicker.
      const text = isBetweenCharacters && isAscii(bytes) ? bytes.toString('latin1') : decoder.write(bytes);
      if (bytes.length > 0) isBetweenCharacters = bytes.at(-1)! < 0x80;
      return text;
    };
  }
  const decoder = new TextDecoder(encoding);
  return (bytes) => decoder.decode(bytes, { stream: true });
}

/** A CR at the very end may be the start of a CR LF, so it waits for the next piece. */
function endOfLastLine(text: string): number {
  const afterFeed = text.lastIndexOf('\n') + 1;
  if (afterFeed > 0) return afterFeed;
  let end = text.length;
  while (text[end - 1] === '\r') end--;
  return end === 0 ? 0 : text.lastIndexOf('\r', end - 1) + 1;
}

export function tidy(text: string): string {
  const bare = withoutPadding(text);
  if (!bare.includes('\r')) return bare;
  const usual = bare.replaceAll('\r\n', '\n');
  return usual.includes('\r') ? bare.replace(/\r{0,2}\n|\r/g, '\n') : usual;
}

/** Loggers leave NULs, DOS left a Ctrl+Z, and joined files have a byte-order mark in the middle. */
function withoutPadding(text: string): string {
  return ['\0', '\x1a', '\ufeff'].reduce(
    (rest, mark) => (rest.includes(mark) ? rest.replaceAll(mark, '') : rest),
    text,
  );
}

function wideEncoding(start: Buffer): Encoding | undefined {
  const marked = markedEncoding(start);
  if (marked && marked !== 'utf-8') return marked;
  const zeros = [0, 0];
  for (const [index, byte] of start.entries()) if (byte === 0) zeros[index % 2]!++;
  const [even, odd] = zeros as [number, number];
  if (Math.abs(even - odd) < start.length / 4) return undefined;
  return odd > even ? 'utf-16le' : 'utf-16be';
}

function refuseBinary(file: TableFile, start: string): void {
  const text = start.replace(/\0+$/, '');
  const controls = text.replace(/[\t\n\r\f]/g, '').match(/\p{Cc}/gu)?.length ?? 0;
  const unreadable = text.match(/\ufffd/g)?.length ?? 0;
  if (text === '' || (controls > 1 && controls + unreadable > text.length / 10) || text.startsWith('%PDF')) {
    throw new WeirError(`${file.name} is not a table of text. Export it as CSV or xlsx, and give that file.`);
  }
}

/** Where a character begins that may go on in the next chunk. */
function startOfLastCharacter(bytes: Buffer): number {
  for (let back = 1; back <= 3 && back <= bytes.length; back++) {
    const byte = bytes[bytes.length - back]!;
    if (byte < 0x80) break;
    if (byte >= 0xc0) return bytes.length - back;
  }
  return bytes.length;
}
