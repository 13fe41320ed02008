import { WeirError } from '#core/errors.ts';
import { quoted } from '#core/text.ts';
import type { Sql } from '../database/sql.ts';
import { readAllLinkRows, readLinkRows, readParameters } from '../scripts/parameters.ts';
import { readStoredIds } from '../series/stored.ts';
import type { Hierarchy } from './hierarchy.ts';

export interface Link {
  /** The asset's node key. */
  asset: number;
  role: string;
  /** The id of a stored series or of a virtual parameter. */
  series: string;
}

/** A link that a module made, through a series' `assets`. Scripts cannot read it until the user gives it a role. */
export type LooseLink = Omit<Link, 'role'> & { role: null };

export type Role = Omit<Link, 'series'>;

/** One text for an asset's role, to key a Map with. */
export function roleKey({ asset, role }: Role): string {
  return `${asset} ${role}`;
}

/** The ids that a link can name: those of stored series and of virtual parameters. */
export async function readSeriesIds(sql: Sql, hierarchy: Hierarchy): Promise<Map<string, 'stored' | 'virtual'>> {
  const ids = new Map<string, 'stored' | 'virtual'>();
  for (const id of await readStoredIds(sql)) ids.set(id, 'stored');
  for (const { id } of await readParameters(sql, hierarchy)) ids.set(id, 'virtual');
  return ids;
}

/** The links with a role whose series exists, in no order. The others are kept, and come back with their series. */
export async function readLinks(sql: Sql, hierarchy: Hierarchy): Promise<Link[]> {
  const ids = await readSeriesIds(sql, hierarchy);
  return linksAmong(await readLinkRows(sql), hierarchy, (id) => ids.has(id));
}

export function linksAmong(
  rows: [number, string, string][],
  hierarchy: Hierarchy,
  exists: (series: string) => boolean,
): Link[] {
  return rows
    .filter(([asset, , series]) => exists(series) && hierarchy.withKey(asset))
    .map(([asset, role, series]) => ({ asset, role, series }));
}

export async function readLooseLinks(sql: Sql, hierarchy: Hierarchy): Promise<LooseLink[]> {
  const rows = (await readAllLinkRows(sql)).filter(([asset, role]) => role === null && hierarchy.withKey(asset));
  if (rows.length === 0) return [];
  const stored = await readStoredIds(sql);
  return rows.filter(([, , series]) => stored.has(series)).map(([asset, , series]) => ({ asset, role: null, series }));
}

/** The series that fills each role, by `roleKey`: a linked one, or the virtual parameter of that name. */
export async function readFilledRoles(sql: Sql, hierarchy: Hierarchy): Promise<Map<string, string>> {
  const filled = new Map((await readLinks(sql, hierarchy)).map((link) => [roleKey(link), link.series]));
  for (const { id, asset, name } of await readParameters(sql, hierarchy)) {
    if (asset !== null) filled.set(roleKey({ asset, role: name }), id);
  }
  return filled;
}

/**
 * Each link takes the place of the one that its asset has under that role, and of a loose one to the same series. No two
 * may share asset and role.
 */
export async function writeLinks(sql: Sql, hierarchy: Hierarchy, links: readonly Link[]): Promise<void> {
  if (links.length === 0) return;
  const values = { assets: links.map((link) => link.asset), roles: links.map((link) => link.role) };
  const clash = await sql.first<Role>(
    `SELECT asset, role FROM (SELECT unnest($assets::INTEGER[]) AS asset, unnest($roles) AS role)
     SEMI JOIN (SELECT asset, name AS role FROM parameters) USING (asset, role) ORDER BY ALL LIMIT 1`,
    values,
  );
  if (clash) {
    throw new WeirError(
      `${quoted(hierarchy.withKey(clash.asset)!.id)} has a virtual parameter named ${quoted(clash.role)}, which fills that role. Choose another role, or remove the parameter.`,
    );
  }
  await removeLinks(sql, links);
  await removeLooseLinks(sql, links);
  await sql.run('INSERT INTO links SELECT unnest($assets), unnest($roles), unnest($series)', {
    ...values,
    series: links.map((link) => link.series),
  });
}

export function removeLooseLinks(sql: Sql, links: readonly Omit<Link, 'role'>[]): Promise<number> {
  return sql.run(
    `DELETE FROM links USING (SELECT unnest($assets::INTEGER[]) AS asset, unnest($series) AS series) freed
     WHERE links.asset = freed.asset AND links.series = freed.series AND role IS NULL`,
    { assets: links.map(({ asset }) => asset), series: links.map(({ series }) => series) },
  );
}

/** Frees these roles, also of links whose series is gone. Gives the number of links removed. */
export function removeLinks(sql: Sql, roles: readonly Role[]): Promise<number> {
  return sql.run(
    `DELETE FROM links USING (SELECT unnest($assets::INTEGER[]) AS asset, unnest($roles) AS role) freed
     WHERE links.asset = freed.asset AND links.role = freed.role`,
    { assets: roles.map(({ asset }) => asset), roles: roles.map(({ role }) => role) },
  );
}
