import { counted, quoted } from '#core/text.ts';
import type { Sql } from '../../database/sql.ts';

/** Ids are exact, so a tag that is typed a little differently starts a second series. Reads the table `incoming`. */
export async function lookAlikeWarnings(sql: Sql, file: string): Promise<string[]> {
  const ids = await sql.all<{ id: string; isNew: boolean }>(`
    SELECT id, false AS isNew FROM series UNION ALL SELECT id, true FROM incoming WHERE is_new ORDER BY isNew, id`);
  const firstByLook = new Map<string, string>();
  const pairs: string[] = [];
  for (const { id, isNew } of ids) {
    const look = id.normalize('NFKC').toLowerCase().replace(/\s+/g, ' ').replace(/\.$/, '');
    const other = firstByLook.get(look);
    if (other === undefined) firstByLook.set(look, id);
    else if (isNew) pairs.push(`${quoted(id)} looks like ${quoted(other)}`);
  }
  if (pairs.length === 0) return [];
  const more = pairs.length > 1 ? `, with ${counted(pairs.length - 1, 'more such pair')}` : '';
  return [
    `${file}: ${pairs[0]}${more}, but they are separate series. If they are one tag, join them with "weir merge".`,
  ];
}
