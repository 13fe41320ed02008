import { isDeepStrictEqual } from 'node:util';
import { WeirError } from '#core/errors.ts';
import { didYouMean, listed, quoted } from '#core/text.ts';
import type { Zone } from '#core/time/zone.ts';
import { check, parameterElementType } from '#lang/inferno/index.ts';
import type { Sql } from '#storage/database/sql.ts';
import type { Asset } from '#storage/model/hierarchy.ts';
import { readSchema } from '#storage/model/schema/schema.ts';
import {
  assetsHaving,
  havingView,
  readViewHolders,
  viewIn,
  deleteParameter,
  parameterId,
  writeParameter,
  writeRule,
} from '#storage/scripts/parameters.ts';
import { writeScript } from '#storage/scripts/scripts.ts';
import { placeInLibrary, scriptFor, type ScriptChoice } from '../scripts/placement.ts';
import { Catalog } from '../series/catalog.ts';
import { planAll, withoutBreaking } from './dependents.ts';
import { Planner, READS_ITSELF } from './planner.ts';
import { describeDiagnostic, firstError, inputsHidingPrelude, notAResult } from './plans.ts';

export interface Attachment {
  name: string;
  asset?: string | null;
  /** In place of `asset`: every asset with this role, or with `children:ROLE` every parent of one, now and later. */
  having?: string;
  /** In place of those: every asset that this view holds, now and later. `prop:` then goes by its names. */
  view?: string;
  script: ScriptChoice;
  inputs: Record<string, string>;
  /** For a script that declares none. Left out, a replaced parameter keeps its unit. */
  unit?: string | null;
  /**
   * The id of a parameter that this one takes the place of, under another name or on another asset; null where it must
   * be new. By default it replaces one of the same name.
   */
  replaces?: string | null;
}

export interface Attached {
  /** The series id, which for many assets is the pattern that matches them. */
  id: string;
  /** Its name in the library. */
  script: string;
  replaced: boolean;
  /** The ids of the parameters that now run. */
  attached: string[];
  /** The assets that have the role but lack an input. They get the parameter once they have it. */
  skipped: { asset: string; reason: string }[];
  warnings: string[];
}

/** Makes or replaces virtual parameters, in the caller's transaction. */
export async function attach(sql: Sql, zone: Zone, attachment: Attachment): Promise<Attached> {
  const catalog = await Catalog.read(sql);
  const script = scriptFor(catalog, attachment.script);
  const inputs = inputsHidingPrelude(attachment.inputs);
  const checked = check(script.source, { inputs, freeNamesAreInputs: true, zone: zone.name });
  const error = firstError(checked);
  if (error) throw new WeirError(`${script.name}, ${describeDiagnostic(script.source, error)}`);
  refuseUnusedInputs(
    checked.inputs.map(({ name }) => name),
    Object.keys(attachment.inputs),
  );
  // Where the result's type is still open, an input settles it.
  const result = checked.type.kind === 'option' ? checked.type.element : checked.type;
  if (result.kind !== 'variable' && !parameterElementType(checked.type)) {
    throw new WeirError(`${script.name} ${notAResult(checked.type)}`);
  }

  const request = { ...attachment, script };
  const having = await havingOf(sql, attachment);
  const outcome = await (having === undefined
    ? attachOne(sql, zone, catalog, request)
    : attachMany(sql, catalog, request, having));
  const traps = checked.diagnostics.map(
    (warning) => `${outcome.script}, ${describeDiagnostic(script.source, warning)}`,
  );
  return { ...outcome, warnings: [...traps, ...outcome.warnings] };
}

/** What selects the assets of a rule. A view is named in full, so that a later version does not change the rule. */
export async function havingOf(
  sql: Sql,
  { having, view }: Pick<Attachment, 'having' | 'view'>,
): Promise<string | undefined> {
  if (view === undefined) return having;
  if (having !== undefined) throw new WeirError('Give a role or a view, not both.', 'usage');
  return havingView((await readSchema(sql)).findView(view));
}

type Request = Attachment & { script: ReturnType<typeof scriptFor> };

/** Fails unless the parameter can run. */
async function attachOne(sql: Sql, zone: Zone, catalog: Catalog, request: Request): Promise<Attached> {
  const { name, inputs, replaces } = request;
  const asset = typeof request.asset === 'string' ? catalog.hierarchy.find(request.asset) : undefined;
  const id = parameterId(asset, name);
  refuseTakenName(catalog, asset, name);
  const earlier =
    replaces === undefined
      ? catalog.parameters.get(id)
      : replaces === null
        ? undefined
        : catalog.findParameter(replaces);
  if (earlier?.id !== id && catalog.has(id)) {
    throw new WeirError(`There is a parameter ${quoted(id)} already. Choose another name.`);
  }
  await new Planner(catalog, zone).planDraft({ source: request.script.source, asset: asset?.id, inputs, replaces: id });

  const script = placeInLibrary(catalog, request.script, earlier?.rule ? [] : [earlier]);
  const unit = unitOf(request, earlier);
  // A new version of its script, for all, is no reason for a parameter to leave its rule.
  const staysInRule =
    earlier?.rule &&
    request.script.shared === 'change' &&
    isDeepStrictEqual([earlier.id, earlier.script, earlier.inputs, earlier.unit], [id, script.key, inputs, unit]);
  await withoutBreaking(sql, async () => {
    if (staysInRule) return writeScript(sql, script);
    if (earlier) await deleteParameter(sql, earlier);
    await writeParameter(sql, {
      name,
      asset: asset?.key ?? null,
      script: await writeScript(sql, script),
      inputs,
      unit,
    });
  });

  // An input may have come to mean the new parameter itself, whose name is a role of its asset.
  const after = await Catalog.read(sql);
  const plan = await new Planner(after, zone).plan(after.findParameter(id));
  const warnings = [...plan.notes, ...unitWarning(request.unit, plan.unit)];
  return { id, script: script.name, replaced: earlier !== undefined, attached: [id], skipped: [], warnings };
}

async function attachMany(sql: Sql, catalog: Catalog, request: Request, having: string): Promise<Attached> {
  const { name, inputs } = request;
  const earlier = catalog.rules.find((rule) => rule.name === name && rule.having === having);
  const members = await readViewHolders(sql, catalog.hierarchy, [having]);
  const assets = assetsHaving(
    having,
    (role) =>
      members.get(role) ?? catalog.hierarchy.assets.filter((asset) => catalog.seriesInRole(asset, role) !== undefined),
  );
  const overwritten = [...assets].flatMap((asset) => catalog.parameters.get(parameterId(asset, name)) ?? []);
  const script = placeInLibrary(catalog, request.script, [earlier, ...overwritten]);
  await withoutBreaking(sql, async () => {
    for (const parameter of overwritten) if (!parameter.rule) await deleteParameter(sql, parameter);
    await writeRule(sql, {
      name,
      having,
      script: await writeScript(sql, script),
      inputs,
      unit: unitOf(request, earlier),
    });
  });

  const after = await Catalog.read(sql);
  const outcome: Attached = {
    id: `*/${name}`,
    script: script.name,
    replaced: earlier !== undefined,
    attached: [],
    skipped: [],
    warnings: [],
  };
  const warnings = new Set<string>();
  for (const [id, plan] of await planAll(after, ({ rule }) => rule?.name === name && rule.having === having)) {
    if (typeof plan !== 'string') {
      outcome.attached.push(id);
      for (const warning of [...plan.notes, ...unitWarning(request.unit, plan.unit)]) warnings.add(warning);
    } else if (plan.includes(READS_ITSELF)) throw new WeirError(plan);
    else outcome.skipped.push({ asset: after.assetOf(after.findParameter(id))!.id, reason: plan });
  }
  if (assets.size === 0) {
    const view = viewIn(having);
    warnings.add(
      view
        ? `The view ${quoted(view.externalId)} holds no asset yet. Each one that joins it will get ${quoted(name)}.`
        : `No asset has ${quoted(having)} yet. Each one that gets that role will get ${quoted(name)}.`,
    );
  }
  return { ...outcome, warnings: [...warnings] };
}

function unitOf({ unit }: Attachment, earlier: { unit: string | null } | undefined): string | null {
  return unit === undefined ? (earlier?.unit ?? null) : unit?.trim() || null;
}

function unitWarning(given: string | null | undefined, actual: string | null): string[] {
  if (!given?.trim() || given.trim() === actual) return [];
  return [
    `The script gives its result in ${quoted(actual!)}, so ${quoted(given)} is not used. A trend or export can convert it.`,
  ];
}

export function refuseTakenName(catalog: Catalog, asset: Asset | undefined, name: string): void {
  const id = parameterId(asset, name);
  if (catalog.stored.has(id)) throw new WeirError(`${quoted(id)} is the id of a stored series. Choose another name.`);
  const inRole = asset && catalog.seriesInRole(asset, name);
  if (inRole !== undefined && inRole !== id) {
    throw new WeirError(
      `${quoted(asset!.id)} has ${quoted(inRole)} under the role ${quoted(name)}, and a parameter's name is also its role. Choose another name, or unlink that series.`,
    );
  }
}

/** A misspelt `--input` would otherwise leave the real input to its default, silently. */
function refuseUnusedInputs(used: string[], given: string[]): void {
  const unused = given.find((name) => !used.includes(name));
  if (unused === undefined) return;
  const hint = didYouMean(unused, used) || (used.length > 0 ? ` It has ${listed(used.map(quoted))}.` : ' It has none.');
  throw new WeirError(`The script has no input ${quoted(unused)}.${hint}`);
}
