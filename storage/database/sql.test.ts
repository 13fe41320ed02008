import { expect, test } from 'vitest';
import { scratchProject } from '../testing/project.ts';

test('a long statement tells its progress, and can be cancelled', async () => {
  const { project } = await scratchProject();
  const stop = new AbortController();
  const endless = 'SELECT max(hash(range)) FROM range(1000000000000)';
  const running = project.write((sql) => sql.run(endless, undefined, (fraction) => stop.abort(fraction)), stop.signal);
  await expect(running).rejects.toThrow(/cancel/i);
  expect(stop.signal.reason).toBeLessThan(1);
});

test('statements that go on after the work is over are refused, and never meet a closed connection', async () => {
  const { project } = await scratchProject();
  const endings = [];
  for (let round = 0; round < 20; round++) {
    await project.read(async (sql) => {
      const readOn = async () => {
        for (;;) await sql.value('SELECT $round', { round });
      };
      endings.push(readOn().catch((error) => error.code));
    });
  }
  expect(new Set(await Promise.all(endings))).toEqual(new Set(['cancelled']));
});
