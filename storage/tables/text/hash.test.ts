import { writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { scratchFolder } from '#testing/scratch.ts';
import { hashOf } from './hash.ts';

const MEGABYTE = 2 ** 20;

function fileOf(size) {
  const path = scratchFolder().file('letters.txt');
  writeFileSync(path, Buffer.alloc(size + 5, 'abc'));
  return { path, size };
}

// From Python's hashlib.
test.each([
  [3, 'ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad'],
  [4 * MEGABYTE, '7f5c679972188eb42829d568f8ab1eb753d29609dfc8bd488dc97d95e8a9da42'],
  [4 * MEGABYTE + 1, '97ac2c5d7c6b552d0c2151d920e1f1f13aff130d4f6efa3074cc3d17d01fedc8'],
  [17 * MEGABYTE, '7d826b14ef7a2b783e73a40d73fcfea94ab1a8197c23ad44e6a764962c9a900b'],
])('the hash of the first %i bytes is the one that projects keep', async (size, hash) => {
  expect(await hashOf(fileOf(size))).toBe(hash);
});

test('hashing a large file can be cancelled, and tells a fault of the disk by its code', async () => {
  const file = fileOf(17 * MEGABYTE);
  const stop = new AbortController();
  const hash = hashOf(file, stop.signal);
  stop.abort();
  await expect(hash).rejects.toMatchObject({ code: 'cancelled' });
  await expect(hashOf({ ...file, path: `${file.path}.gone` })).rejects.toMatchObject({ code: 'ENOENT' });
});
