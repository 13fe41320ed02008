import { expect, onTestFinished, test, vi } from 'vitest';
import { scratchFolder } from '#testing/scratch.ts';
import { Database } from './database.ts';

// The journal's comparison of a table with its copy. Where DuckDB pushes join filters down, this often ends the process.
test('two branches of a UNION join at once, again and again, with the same answer', async () => {
  vi.stubEnv('WEIR_THREADS', '2');
  const folder = scratchFolder();
  const database = await Database.open({ file: folder.file('test.duckdb'), staging: folder.path });
  onTestFinished(() => database.close());
  const columns = ['key', 'name', 'selector', 'needs', 'script', 'inputs', 'unit'];
  const alike = columns.map((name) => `a.${name}::VARCHAR IS NOT DISTINCT FROM b.${name}::VARCHAR`).join(' AND ');
  const disturbed = `(SELECT row_id FROM disturbed WHERE owner = 'rules')`;
  const [earlier, later] = [`(FROM earlier WHERE row_id IN ${disturbed})`, `(FROM rules WHERE rowid IN ${disturbed})`];
  const onlyIn = (a, b) => `SELECT ${columns.map((name) => `a.${name}`)} FROM ${a} a ANTI JOIN ${b} b ON ${alike}`;

  await database.connect(async (sql) => {
    await sql.run(`
      CREATE TABLE rules (key INTEGER, name VARCHAR, selector VARCHAR, needs JSON, script INTEGER, inputs JSON, unit VARCHAR);
      INSERT INTO rules VALUES
        (3, 'Starts', 'run', '[]', 3, '{}', NULL), (4, 'Duty', 'run', '[]', 1, '{}', NULL), (5, 'Hours', 'run', '[]', 2, '{}', NULL);
      CHECKPOINT; BEGIN;
      CREATE TEMP TABLE earlier AS SELECT rowid AS row_id, * FROM rules;
      DELETE FROM rules WHERE key = 3;
      INSERT INTO rules VALUES (6, 'Starts', 'run', '[]', 3, '{}', NULL);
      CREATE TEMP TABLE disturbed AS SELECT 'rules' AS owner, coalesce(a.row_id, b.rowid) AS row_id
        FROM earlier a FULL JOIN rules b ON a.row_id = b.rowid WHERE a.row_id IS NULL OR b.rowid IS NULL;
      PREPARE compare AS ${onlyIn(later, earlier)} UNION ALL ${onlyIn(earlier, later)}`);
    for (let round = 0; round < 500; round++) {
      expect((await sql.all('EXECUTE compare')).map(({ key }) => key).sort()).toEqual([3, 6]);
    }
    const [{ off }] = await sql.all(`SELECT current_setting('disabled_optimizers') AS off`);
    expect(off).toBe('join_filter_pushdown');
  });
});
