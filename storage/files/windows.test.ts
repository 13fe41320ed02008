// What only Windows does, played by stand-ins.

import { readFileSync } from 'node:fs';
import { rename } from 'node:fs/promises';
import { expect, test, vi } from 'vitest';
import { scratchFolder } from '#testing/scratch.ts';
import { explainFault } from '../database/faults.ts';
import { isSameFile } from './disk.ts';
import { moveOver } from './move.ts';

const fault = (code) => Object.assign(new Error(code), { code });

test('a move waits for a program that has the file for a moment, but not for ever', async () => {
  const folder = scratchFolder();
  const [from, to] = [folder.write('draft', 'new'), folder.write('report.csv', 'old')];
  const pauses = [1, 1];

  for (const [code, tries] of Object.entries({ EBUSY: 3, ENOSPC: 1 })) {
    const move = vi.fn().mockRejectedValue(fault(code));
    await expect(moveOver(from, to, { move, pauses })).rejects.toThrow(code);
    expect(move).toHaveBeenCalledTimes(tries);
  }
  const move = vi.fn(rename).mockRejectedValueOnce(fault('EPERM')).mockRejectedValueOnce(fault('EACCES'));
  await moveOver(from, to, { move, pauses });
  expect(readFileSync(to, 'utf8')).toBe('new');
});

test('on a drive that gives its files no numbers, they are told apart by their paths', async () => {
  const folder = scratchFolder();
  const [project, other] = [folder.write('plant.weir', ''), folder.write('march.csv', '')];
  const unnumbered = async () => ({ ino: 0n, dev: 7n });
  expect(await isSameFile(project, other, unnumbered)).toBe(false);
  expect(await isSameFile(project, `${folder.path}/./plant.weir`, unnumbered)).toBe(true);
});

test('a refusal in another language is not taken for damage', () => {
  const error = new Error('IO Error: Cannot open file "S:\\plant.weir": Zugriff verweigert');
  expect(explainFault(error, { file: 'S:\\plant.weir' }).message).toBe(
    'Cannot open S:\\plant.weir (Zugriff verweigert). Close it on any other machine, or copy it to a folder where you may write.',
  );
});
