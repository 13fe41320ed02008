import { listOf } from '../database/json-rows.ts';
import type { Sql } from '../database/sql.ts';
import type { Asset, Hierarchy } from '../model/hierarchy.ts';
import { readMembers, readProperties, type Property } from '../model/properties.ts';
import { idOf } from '../model/schema/references.ts';
import { readSchema } from '../model/schema/schema.ts';
import type { ViewReference } from '../model/schema/types.ts';
import { readStoredIds } from '../series/stored.ts';
import { isMet, type Facts } from './needs.ts';

interface Definition {
  name: string;
  /** The key of the script. */
  script: number;
  /** The sources that the user gave for its inputs. */
  inputs: Record<string, string>;
  unit: string | null;
}

/** Gives a parameter to each asset with a role, also to one that gets the role later. */
export interface Rule extends Definition {
  /** A role, `children:ROLE`, or `view:SPACE:VIEW/VERSION` for the members of a view. */
  having: string;
  /** What else the asset must have or lack, as `isMet` reads it. */
  needs?: string[];
}

export interface Parameter extends Definition {
  /** Its series id. */
  id: string;
  /** The key of the asset's node. */
  asset: number | null;
  /** The rule that made it. Null where it was attached by itself. */
  rule: Rule | null;
}

type Stored<Row> = Omit<Row, 'inputs'> & { inputs: string };

type AttachedRow = Stored<Definition & { asset: number | null }>;

const OF_CHILDREN = 'children:';

/** A rule's `having` for the members of a view. */
export function havingView(view: ViewReference): string {
  return `view:${idOf(view)}`;
}

export function viewIn(having: string | undefined): ViewReference | undefined {
  const [, space, externalId, version] = /^view:([^:]+):([^/]+)\/(.+)$/s.exec(having ?? '') ?? [];
  return version === undefined ? undefined : { space: space!, externalId: externalId!, version };
}

/** For each `having` that names a view, the assets that the view holds. To `assetsHaving` it is one more role. */
export async function readViewHolders(
  sql: Sql,
  hierarchy: Hierarchy,
  havings: readonly string[],
): Promise<Map<string, Set<Asset>>> {
  const holders = new Map<string, Set<Asset>>();
  const ofViews = [...new Set(havings)].filter(viewIn);
  if (ofViews.length === 0) return holders;
  const schema = await readSchema(sql);
  for (const having of ofViews) {
    const view = schema.view(viewIn(having)!);
    const keys = view ? await readMembers(sql, schema, view) : [];
    holders.set(having, new Set([...keys].flatMap((key) => hierarchy.withKey(key) ?? [])));
  }
  return holders;
}

export function parameterId(asset: Asset | undefined, name: string): string {
  return asset ? `${asset.id}/${name}` : name;
}

/** Those that were attached one by one, and those that rules make. `assumed` rules count as older than the project's. */
export async function readParameters(sql: Sql, hierarchy: Hierarchy): Promise<Parameter[]> {
  const rules = await readRules(sql);
  const rows = await readAttachedRows(sql);
  if (rules.length === 0) return attachedIn(hierarchy, rows);
  const stored = await readStoredIds(sql);
  return parametersUnder(sql, hierarchy, { rows, rules, stored, links: await readLinkRows(sql) });
}

/** Asset, role and series of each link with a role, whether or not they exist. */
export async function readLinkRows(sql: Sql): Promise<[number, string, string][]> {
  return (await readAllLinkRows(sql)).filter((row): row is [number, string, string] => row[1] !== null);
}

/** Those with no role too. */
export function readAllLinkRows(sql: Sql): Promise<[number, string | null, string][]> {
  return listOf(sql.kept, 'SELECT json_array(asset, role, series) AS item FROM links');
}

/** As `readParameters`, for a caller that has read what they follow from. */
export async function parametersUnder(
  sql: Sql,
  hierarchy: Hierarchy,
  {
    rows,
    rules,
    stored,
    links,
  }: { rows: AttachedRow[]; rules: Rule[]; stored: Set<string>; links: [number, string, string][] },
): Promise<Parameter[]> {
  const attached = attachedIn(hierarchy, rows);
  if (rules.length === 0) return attached;
  const properties = rules.some(({ needs }) => needs?.length)
    ? await readProperties(sql)
    : new Map<number, Property[]>();
  const holders = await readViewHolders(
    sql,
    hierarchy,
    rules.map(({ having }) => having),
  );
  return [...attached, ...applyRules(rules, hierarchy, attached, links, stored, properties, holders)];
}

export function readAttachedRows(sql: Sql): Promise<AttachedRow[]> {
  return sql.kept.all('SELECT name, asset, script, inputs, unit FROM parameters');
}

function attachedIn(hierarchy: Hierarchy, rows: AttachedRow[]): Parameter[] {
  return rows.map((row): Parameter => {
    const asset = row.asset === null ? undefined : hierarchy.withKey(row.asset);
    return { ...withInputs(row), id: parameterId(asset, row.name), rule: null };
  });
}

/** Oldest first. */
export async function readRules(sql: Sql): Promise<Rule[]> {
  const rows = await sql.kept.all<Stored<Omit<Rule, 'needs'>> & { needs: string }>(
    'SELECT name, selector AS "having", needs, script, inputs, unit FROM parameter_rules ORDER BY key',
  );
  return rows.map((row) => ({ ...withInputs(row), needs: JSON.parse(row.needs) as string[] }));
}

/** Adds a parameter, or replaces the one of that name on that asset. */
export async function writeParameter(sql: Sql, parameter: Definition & { asset: number | null }): Promise<void> {
  await deleteParameter(sql, parameter);
  await sql.run(
    'INSERT INTO parameters (name, asset, script, inputs, unit) VALUES ($name, $asset, $script, $inputs, $unit)',
    {
      ...columnsOf(parameter),
      asset: parameter.asset,
    },
  );
}

export async function deleteParameter(sql: Sql, { name, asset }: Pick<Parameter, 'name' | 'asset'>): Promise<void> {
  await sql.run('DELETE FROM parameters WHERE name = $name AND asset IS NOT DISTINCT FROM $asset', { name, asset });
}

/** The units that users gave to parameters, as opposed to those that scripts declare. */
export function readGivenUnits(sql: Sql): Promise<string[]> {
  return listOf(
    sql,
    'SELECT to_json(unit) AS item FROM (SELECT unit FROM parameters UNION ALL SELECT unit FROM parameter_rules) WHERE unit IS NOT NULL',
  );
}

export function hasParameters(sql: Sql): Promise<boolean> {
  return sql.value<boolean>('SELECT EXISTS (FROM parameters) OR EXISTS (FROM parameter_rules)');
}

/** Adds a rule, or replaces the one with that name and role. Either way it is now the newest. */
export async function writeRule(sql: Sql, rule: Rule): Promise<void> {
  await deleteRule(sql, rule);
  await sql.run(
    `INSERT INTO parameter_rules VALUES (nextval('rule_keys'), $name, $selector, $needs, $script, $inputs, $unit)`,
    {
      ...columnsOf(rule),
      selector: rule.having,
      needs: JSON.stringify(rule.needs ?? []),
    },
  );
}

/** False if there is no such rule. */
export async function deleteRule(sql: Sql, { name, having }: Pick<Rule, 'name' | 'having'>): Promise<boolean> {
  return (
    (await sql.run('DELETE FROM parameter_rules WHERE name = $name AND selector = $selector', {
      name,
      selector: having,
    })) > 0
  );
}

/** The assets that `having` selects, given those that have each role. */
export function assetsHaving(having: string, holdersOf: (role: string) => Iterable<Asset>): Set<Asset> {
  if (!having.startsWith(OF_CHILDREN)) return new Set(holdersOf(having));
  return new Set([...holdersOf(having.slice(OF_CHILDREN.length))].flatMap(({ parent }) => parent ?? []));
}

/** A parameter's name is a role, so one rule may call for another: they are applied until nothing is new. */
function applyRules(
  rules: readonly Rule[],
  hierarchy: Hierarchy,
  attached: Parameter[],
  links: [asset: number, role: string, series: string][],
  stored: Set<string>,
  properties: Map<number, Property[]>,
  holders: Map<string, Set<Asset>>,
): Parameter[] {
  const holdersOf = (role: string): Set<Asset> => holders.get(role) ?? holders.set(role, new Set()).get(role)!;
  const facts: Facts = {
    hasRole: (asset, role) => holdersOf(role).has(asset),
    propertiesOf: (asset) => properties.get(asset.key) ?? [],
  };
  const attachedIds = new Set(attached.map(({ id }) => id));
  const made = new Map<string, Parameter>();
  /** The ids that a rule must leave alone, since a link or an attached parameter fills that role. */
  const taken = new Set<string>();
  const fill = (key: number | null, role: string): void => {
    const asset = key === null ? undefined : hierarchy.withKey(key);
    if (!asset) return;
    holdersOf(role).add(asset);
    taken.add(parameterId(asset, role));
  };

  for (const { asset, name } of attached) fill(asset, name);
  for (let before = -1; before < made.size;) {
    before = made.size;
    for (const [asset, role, series] of links) {
      if (stored.has(series) || attachedIds.has(series) || made.has(series)) fill(asset, role);
    }
    for (const rule of rules) {
      const { having, needs = [], ...definition } = rule;
      for (const asset of assetsHaving(having, holdersOf)) {
        const id = parameterId(asset, rule.name);
        if (taken.has(id) || stored.has(id) || !needs.every((need) => isMet(need, asset, facts))) continue;
        made.set(id, { ...definition, id, asset: asset.key, rule });
        holdersOf(rule.name).add(asset);
      }
    }
  }
  return [...made.values()].filter(({ id }) => !taken.has(id));
}

function withInputs<Row extends { inputs: string }>(row: Row): Omit<Row, 'inputs'> & Pick<Definition, 'inputs'> {
  return { ...row, inputs: JSON.parse(row.inputs) as Definition['inputs'] };
}

function columnsOf({ name, script, inputs, unit }: Definition): Stored<Definition> {
  return { name, script, inputs: JSON.stringify(inputs), unit };
}
