import { WeirError } from '#core/errors.ts';
import { compareNames, listed, quoted } from '#core/text.ts';
import { check, printType } from '#lang/inferno/index.ts';
import type { Sql } from '#storage/database/sql.ts';
import { deleteScript, writeScript, type Script } from '#storage/scripts/scripts.ts';
import { brokenBy, parametersReading, withoutBreaking } from '../parameters/dependents.ts';
import { describeDiagnostic, firstError } from '../parameters/plans.ts';
import { Catalog } from '../series/catalog.ts';

export interface ScriptInfo extends Omit<Script, 'key'> {
  /** Of its result. */
  type: string;
  inputs: { name: string; type: string }[];
  /** The ids of the virtual parameters that run it. */
  usedBy: string[];
}

export interface ScriptChange {
  name: string;
  source: string;
  /** Left out, it stays. */
  description?: string;
  /** The name that the script had, where it is being changed; null where it must be new. By default, `name`. */
  replaces?: string | null;
  /** For the journal. */
  reason?: string;
}

export interface Impact {
  /** The parameters whose values may change: those that run the script, and those that read them. */
  affected: string[];
  /** Those that the change would break. It is refused while there are any. */
  broken: { id: string; problem: string }[];
}

export function listScripts(catalog: Catalog): ScriptInfo[] {
  return [...catalog.scripts.values()]
    .sort((a, b) => compareNames(a.name, b.name))
    .map(({ key, ...script }) => {
      const { type, inputs } = check(script.source, { freeNamesAreInputs: true });
      return {
        ...script,
        type: printType(type),
        inputs: inputs.map((input) => ({ name: input.name, type: printType(input.type) })),
        usedBy: usersOf(catalog, key),
      };
    });
}

/** Adds a script or saves its next version, in the caller's transaction. Gives the parameters that it affects. */
export async function saveScript(sql: Sql, change: ScriptChange): Promise<{ affected: string[] }> {
  const { affected, write } = await prepare(sql, change);
  await withoutBreaking(sql, write);
  return { affected };
}

/** Makes the change, so call it in a rehearsal. */
export async function impactOf(sql: Sql, change: ScriptChange): Promise<Impact> {
  const { affected, write } = await prepare(sql, change);
  return { affected, broken: [...(await brokenBy(sql, write))].map(([id, problem]) => ({ id, problem })) };
}

export async function removeScript(sql: Sql, name: string): Promise<void> {
  const catalog = await Catalog.read(sql);
  const { key } = catalog.findScript(name);
  const rules = catalog.rules.filter(({ script }) => script === key).map((rule) => `*/${rule.name}`);
  const users = rules.length > 0 ? rules : usersOf(catalog, key);
  if (users.length > 0) {
    throw new WeirError(`${quoted(name)} is used by ${listed(users)}. Remove those first.`);
  }
  await deleteScript(sql, key);
}

async function prepare(sql: Sql, change: ScriptChange): Promise<{ affected: string[]; write: () => Promise<unknown> }> {
  const { name, source, replaces } = change;
  const error = firstError(check(source, { freeNamesAreInputs: true }));
  if (error) throw new WeirError(`${name}, ${describeDiagnostic(source, error)}`);
  const catalog = await Catalog.read(sql);
  const sameName = catalog.scriptNamed(name);
  const earlier = replaces === undefined ? sameName : replaces === null ? undefined : catalog.findScript(replaces);
  if (sameName && sameName !== earlier) {
    throw new WeirError(`The library has a script ${quoted(name)} already. Choose another name.`);
  }

  const users = earlier && earlier.source !== source ? usersOf(catalog, earlier.key) : [];
  const description = change.description ?? earlier?.description ?? '';
  return {
    affected: [...new Set([...users, ...(await parametersReading(sql, users))])],
    write: () => writeScript(sql, { key: earlier?.key, name, description, source }),
  };
}

export function usersOf(catalog: Catalog, scriptKey: number): string[] {
  const users = [...catalog.parameters.values()].filter(({ script }) => script === scriptKey);
  return users.map(({ id }) => id).sort(compareNames);
}
