import { expect, it, onTestFinished, vi } from 'vitest';
import { scratchFolder } from '#testing/scratch.ts';
import { Database } from './database.ts';

it('gives DuckDB as many threads as WEIR_THREADS says', async () => {
  vi.stubEnv('WEIR_THREADS', '3');
  const database = await Database.open({ staging: scratchFolder().path });
  onTestFinished(() => database.close());
  const rows = await database.connect((sql) => sql.all(`SELECT current_setting('threads')::INTEGER AS threads`));
  expect(rows).toEqual([{ threads: 3 }]);
});

it.each(['0', '-1', '1.5', 'all', '1000'])('refuses a WEIR_THREADS of %s', async (threads) => {
  vi.stubEnv('WEIR_THREADS', threads);
  await expect(Database.open({ staging: scratchFolder().path })).rejects.toThrow(
    `WEIR_THREADS is "${threads}". Set it to`,
  );
});
