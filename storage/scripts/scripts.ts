import type { Sql } from '../database/sql.ts';

/** A script of the project's library, as it stands now. */
export interface Script {
  key: number;
  name: string;
  description: string;
  source: string;
  version: number;
  savedAt: number;
}

export interface ScriptVersion {
  version: number;
  source: string;
  savedAt: number;
}

export function readScripts(sql: Sql): Promise<Script[]> {
  return sql.kept.all(`
    SELECT key, name, description, source, version, saved_at AS savedAt
    FROM scripts JOIN script_versions ON script = key
    QUALIFY version = max(version) OVER (PARTITION BY key)`);
}

/** Newest first. */
export function readScriptVersions(sql: Sql, key: number): Promise<ScriptVersion[]> {
  return sql.all(
    'SELECT version, source, saved_at AS savedAt FROM script_versions WHERE script = $key ORDER BY version DESC',
    { key },
  );
}

/** Adds a script, or changes the one with `key`. A changed source becomes its next version. Gives the key. */
export async function writeScript(
  sql: Sql,
  script: Pick<Script, 'name' | 'description' | 'source'> & { key?: number },
): Promise<number> {
  const { name, description, source } = script;
  const key = script.key ?? (await sql.value<number>(`SELECT nextval('script_keys')`));
  await sql.run('DELETE FROM scripts WHERE key = $key', { key });
  await sql.run('INSERT INTO scripts VALUES ($key, $name, $description)', { key, name, description });
  const [latest] = await readScriptVersions(sql, key);
  if (latest?.source !== source) {
    const version = (latest?.version ?? 0) + 1;
    await sql.run('INSERT INTO script_versions VALUES ($key, $version, $source, $now)', {
      key,
      version,
      source,
      now: Date.now(),
    });
  }
  return key;
}

export async function deleteScript(sql: Sql, key: number): Promise<void> {
  await sql.run('DELETE FROM script_versions WHERE script = $key', { key });
  await sql.run('DELETE FROM scripts WHERE key = $key', { key });
}
