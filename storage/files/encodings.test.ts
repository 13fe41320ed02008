import { expect, test } from 'vitest';
import { decodeText, encodeText } from './encodings.ts';

test.each(['61e282ac', 'efbbbf61e282ac', 'fffe6100ac20', 'feff006120ac', '6180'])(
  '%s is read, and written back as it was',
  (hex) => {
    const { text, ...form } = decodeText(Buffer.from(hex, 'hex'));
    expect(text).toBe('a€');
    expect(Buffer.from(encodeText(text, form)).toString('hex')).toBe(hex);
  },
);
