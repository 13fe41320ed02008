import { isAscii, isUtf8 } from 'node:buffer';
import { open } from 'node:fs/promises';
import { StringDecoder } from 'node:string_decoder';
import { WeirError, throwIfCancelled } from '#core/errors.ts';
import { type Encoding, markedEncoding } from '../../files/encodings.ts';
import { readStart, type TableFile } from '../files/file.ts';

/** Node keeps a longer string outside the heap, where freeing it takes a full collection. */
const CHUNK_BYTES = 1_000_000;
const READ_BYTES = 4 * CHUNK_BYTES;
/** V8 keeps a string this short among its young objects, in memory that it uses again. That is ten times quicker to fill. */
export const SHORT_PIECE = 100_000;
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
  for await (const bytes of chunksOf(file.path)) {
    throwIfCancelled(signal);
    size += bytes.length;
    // A file that was cut short may end in a part of a character.
    allUtf8 &&= isUtf8(bytes.length < 4 ? bytes.subarray(0, startOfLastCharacter(bytes)) : bytes);
  }
  const encoding = chosen ?? wide ?? (allUtf8 || markedEncoding(start) === 'utf-8' ? 'utf-8' : 'windows-1252');
  return { ...file, encoding, size };
}

/** The text in pieces that each end a line, except perhaps the last. Every line end becomes "\n". */
export async function* readText(
  file: TextFile,
  pieceBytes?: number,
): AsyncGenerator<{ text: string; fraction: number }> {
  const { mend = (text) => text } = file;
  let unfinished = '';
  for await (const chunk of decodedChunks(file, pieceBytes)) {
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
export async function* decodedChunks(
  file: TextFile,
  pieceBytes = CHUNK_BYTES,
): AsyncGenerator<{ text: string; fraction: number }> {
  const decode = decoderFor(file.encoding);
  let position = 0;
  for await (const bytes of chunksOf(file.path, file.size)) {
    for (let start = 0, end; start < bytes.length; start = end) {
      const most = bytes.subarray(start, start + pieceBytes);
      // A piece that ends with a line need not be copied to join it to the next.
      const isRest = start + most.length === bytes.length;
      end = start + ((!isRest && most.lastIndexOf('\n') + 1) || most.length);
      position += end - start;
      yield { text: decode(bytes.subarray(start, end)), fraction: position / file.size };
    }
  }
}

/** Each ends at `size`, with a line, or else with a character. It lasts until the next is asked for, and that is read meanwhile. */
async function* chunksOf(path: string, size = Infinity): AsyncGenerator<Buffer> {
  const buffers = [0, 1].map(() => Buffer.allocUnsafe(Math.min(READ_BYTES, size)));
  const handle = await open(path);
  const read = async (position: number): Promise<Buffer> => {
    const buffer = buffers.reverse()[0]!;
    const { bytesRead } = await handle.read(buffer, 0, Math.min(READ_BYTES, size - position), position);
    const bytes = buffer.subarray(0, bytesRead);
    if (position + bytesRead === size) return bytes;
    return bytes.subarray(0, bytes.lastIndexOf('\n') + 1 || startOfLastCharacter(bytes) || bytesRead);
  };
  try {
    for (let position = 0, bytes = await read(0); bytes.length > 0;) {
      const next = read((position += bytes.length));
      // It is awaited below, and not at all where the reader stops early.
      next.catch(() => undefined);
      yield bytes;
      bytes = await next;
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
