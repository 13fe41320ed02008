import type { Zone } from '#core/time/zone.ts';
import type { Sql } from '#storage/database/sql.ts';
import { usersOf, type Impact } from '../scripts/library.ts';
import { Catalog } from '../series/catalog.ts';
import { attach, type Attachment } from './attach.ts';
import { BreakageError, parametersReading } from './dependents.ts';

/** What attaching one parameter does to the others. It makes the change, so call it in a rehearsal. */
export async function impactOfAttaching(sql: Sql, zone: Zone, attachment: Attachment): Promise<Impact> {
  const { script, replaces } = attachment;
  const catalog = await Catalog.read(sql);
  const shared = script.shared === 'change' ? catalog.scriptNamed(script.name) : undefined;
  const users =
    shared && script.source !== undefined && script.source !== shared.source ? usersOf(catalog, shared.key) : [];
  const changed = typeof replaces === 'string' ? [replaces, ...users] : users;
  const affected = [...new Set([...users, ...(await parametersReading(sql, changed))])].filter((id) => id !== replaces);
  try {
    await attach(sql, zone, attachment);
    return { affected, broken: [] };
  } catch (error) {
    if (!(error instanceof BreakageError)) throw error;
    return { affected, broken: [...error.broken].map(([id, problem]) => ({ id, problem })) };
  }
}
