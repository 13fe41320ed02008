import type { Sql } from '../database/sql.ts';
import type { Asset, Hierarchy } from '../model/hierarchy.ts';

export interface Parameter {
  /** Its series id. */
  id: string;
  name: string;
  /** The key of the asset's node. */
  asset: number | null;
  /** The key of the script. */
  script: number;
  /** The source of each input, as the user wrote it. An input that is not here takes the role or property of its name. */
  inputs: Record<string, string>;
  unit: string | null;
}

export function parameterId(asset: Asset | undefined, name: string): string {
  return asset ? `${asset.id}/${name}` : name;
}

export async function readParameters(sql: Sql, hierarchy: Hierarchy): Promise<Parameter[]> {
  const rows = await sql.all<Omit<Parameter, 'id' | 'inputs'> & { inputs: string }>(
    'SELECT name, asset, script, inputs, unit FROM parameters',
  );
  return rows.map((row) => ({
    ...row,
    id: parameterId(row.asset === null ? undefined : hierarchy.withKey(row.asset), row.name),
    inputs: JSON.parse(row.inputs) as Record<string, string>,
  }));
}

/** Adds a parameter, or replaces the one of that name on that asset. */
export async function writeParameter(sql: Sql, parameter: Omit<Parameter, 'id'>): Promise<void> {
  const { name, asset, script, inputs, unit } = parameter;
  await deleteParameter(sql, parameter);
  await sql.run(
    'INSERT INTO parameters (name, asset, script, inputs, unit) VALUES ($name, $asset, $script, $inputs, $unit)',
    {
      name,
      asset,
      script,
      inputs: JSON.stringify(inputs),
      unit,
    },
  );
}

export async function deleteParameter(sql: Sql, { name, asset }: Pick<Parameter, 'name' | 'asset'>): Promise<void> {
  await sql.run('DELETE FROM parameters WHERE name = $name AND asset IS NOT DISTINCT FROM $asset', { name, asset });
}

export function hasParameters(sql: Sql): Promise<boolean> {
  return sql.value<boolean>('SELECT count(*) > 0 FROM parameters');
}
