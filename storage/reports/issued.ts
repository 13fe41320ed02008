import type { TimeRange } from '#core/samples.ts';
import type { Sql } from '../database/sql.ts';

/** A report as it was handed out. */
export interface Issue extends TimeRange {
  id: number;
  report: string;
  dayStart: number;
  edition: number;
  file: string;
  issuedAt: number;
}

/** What is stored may come from anyone, so the caller checks its shape. */
export type StoredContents = Record<'definition' | 'figures' | 'basis', unknown>;

/** The oldest first. */
export function readIssues(sql: Sql): Promise<Issue[]> {
  return sql.all(`
    SELECT id, report, t_from AS "from", t_to AS "to", day_start AS dayStart, edition, file, issued_at AS issuedAt
    FROM issued_reports ORDER BY id`);
}

export async function readContents(sql: Sql, issue: number): Promise<StoredContents | undefined> {
  const row = await sql.first<Record<keyof StoredContents, string>>(
    'SELECT definition, figures, basis FROM issued_contents WHERE issue = $issue',
    { issue },
  );
  return (
    row && { definition: JSON.parse(row.definition), figures: JSON.parse(row.figures), basis: JSON.parse(row.basis) }
  );
}

export async function addIssue(sql: Sql, issue: Omit<Issue, 'id'>, contents: StoredContents): Promise<number> {
  const id = await sql.value<number>(
    `INSERT INTO issued_reports
     VALUES (nextval('issue_ids'), $report, $from, $to, $dayStart, $edition, $file, $issuedAt) RETURNING id`,
    { ...issue },
  );
  await sql.run('INSERT INTO issued_contents VALUES ($id, $definition, $figures, $basis)', {
    id,
    definition: JSON.stringify(contents.definition),
    figures: JSON.stringify(contents.figures),
    basis: JSON.stringify(contents.basis),
  });
  return id;
}

export async function deleteIssue(sql: Sql, id: number): Promise<void> {
  await sql.run('DELETE FROM issued_reports WHERE id = $id', { id });
}
