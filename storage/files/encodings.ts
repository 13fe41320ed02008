// The encodings in which people save text. A file too large to hold is read by `storage/tables/text/encoding.ts`.

import { isUtf8 } from 'node:buffer';

export const ENCODINGS = ['utf-8', 'utf-16le', 'utf-16be', 'windows-1252'] as const;
export type Encoding = (typeof ENCODINGS)[number];

interface Form {
  encoding: Encoding;
  hasMark: boolean;
}

/** What the byte order mark says, if there is one. */
export function markedEncoding([first, second, third]: Uint8Array): Encoding | undefined {
  if (first === 0xff && second === 0xfe) return 'utf-16le';
  if (first === 0xfe && second === 0xff) return 'utf-16be';
  return first === 0xef && second === 0xbb && third === 0xbf ? 'utf-8' : undefined;
}

/** The text is without its mark. */
export function decodeText(bytes: Uint8Array): Form & { text: string } {
  const marked = markedEncoding(bytes);
  const encoding = marked && marked !== 'utf-8' ? marked : isUtf8(bytes) ? 'utf-8' : 'windows-1252';
  return { text: decodeAs(encoding, bytes), encoding, hasMark: encoding === marked };
}

/** `text` has only characters that the encoding has. */
export function encodeText(text: string, { encoding, hasMark }: Form): Uint8Array {
  if (encoding === 'windows-1252') {
    const everyByte = Uint8Array.from({ length: 256 }, (_, byte) => byte);
    const characters = decodeAs(encoding, everyByte);
    return Uint8Array.from(text, (character) => characters.indexOf(character));
  }
  const bytes = Buffer.from(hasMark ? `\ufeff${text}` : text, encoding === 'utf-8' ? 'utf8' : 'utf16le');
  return encoding === 'utf-16be' ? bytes.swap16() : bytes;
}

function decodeAs(encoding: Encoding, bytes: Uint8Array): string {
  // Without `stream`, Node 20 reads Windows-1252 as Latin-1.
  return new TextDecoder(encoding).decode(bytes, { stream: encoding === 'windows-1252' });
}
