// How far `is_new` has come in each transformation.

import type { Sql } from '../database/sql.ts';
import { placeOf } from './place.ts';

export async function readMarks(sql: Sql, externalId: string): Promise<Map<string, string>> {
  const marks = await sql.all<{ name: string; mark: string }>(
    'SELECT name, mark FROM transformation_marks WHERE transformation = $externalId',
    { externalId },
  );
  return new Map(marks.map(({ name, mark }) => [name, mark]));
}

/** A run that fails is rolled back, and its marks with it. */
export async function moveMark(sql: Sql, externalId: string, name: string, mark: string | null): Promise<void> {
  if (mark === null) return;
  await sql.run('DELETE FROM transformation_marks WHERE transformation = $externalId AND name = $name', {
    externalId,
    name,
  });
  await sql.run('INSERT INTO transformation_marks VALUES ($externalId, $name, $mark)', { externalId, name, mark });
}

/** Once the import of this name is undone, the next run must see its rows again. */
export async function forgetMarksOfImport(sql: Sql, file: string): Promise<void> {
  const marked = await sql.all<{ externalId: string }>(
    'SELECT DISTINCT transformation AS externalId FROM transformation_marks',
  );
  for (const { externalId } of marked.filter((one) => placeOf(one) === file)) await forgetMarks(sql, externalId);
}

export async function forgetMarks(sql: Sql, externalId: string): Promise<void> {
  await sql.run('DELETE FROM transformation_marks WHERE transformation = $externalId', { externalId });
}
