import { WeirError } from '#core/errors.ts';
import { didYouMean, listed, quoted } from '#core/text.ts';
import type { Zone } from '#core/time/zone.ts';
import { check } from '#lang/inferno/index.ts';
import type { Sql } from '#storage/database/sql.ts';
import type { Asset } from '#storage/model/hierarchy.ts';
import { deleteParameter, parameterId, writeParameter } from '#storage/scripts/parameters.ts';
import { writeScript } from '#storage/scripts/scripts.ts';
import { Catalog } from '../series/catalog.ts';
import { withoutBreaking } from './dependents.ts';
import { Planner, describeDiagnostic } from './planner.ts';

export interface Attachment {
  name: string;
  asset?: string | null;
  /**
   * A script of the library, or with `source` one to put there. Where the library has other text under that name,
   * `shared: 'change'` saves a new version for all who use it; otherwise they keep theirs, and this gets a new name.
   */
  script: { name: string; source?: string; shared?: 'change' | 'keep' };
  inputs: Record<string, string>;
  /** Left out, a replaced parameter keeps its unit. */
  unit?: string | null;
  /** The id of a parameter that this one takes the place of, under another name or on another asset. */
  replaces?: string;
}

export interface Attached {
  id: string;
  /** Its name in the library. */
  script: string;
  replaced: boolean;
  warnings: string[];
}

/** Makes or replaces a virtual parameter, in the caller's transaction. It fails unless the parameter can run. */
export async function attach(sql: Sql, zone: Zone, attachment: Attachment): Promise<Attached> {
  const { name, inputs } = attachment;
  const before = await Catalog.read(sql);
  const asset = typeof attachment.asset === 'string' ? before.hierarchy.find(attachment.asset) : undefined;
  const id = parameterId(asset, name);
  refuseTakenName(before, asset, name);
  const earlier =
    attachment.replaces === undefined ? before.parameters.get(id) : before.findParameter(attachment.replaces);
  if (earlier && earlier.id !== id && before.has(id))
    throw new WeirError(`There is a parameter ${quoted(id)} already. Choose another name.`);

  const source = attachment.script.source ?? before.findScript(attachment.script.name).source;
  refuseUnusedInputs(source, Object.keys(inputs));
  const planner = new Planner(before, zone);
  const draft = { source, asset: asset?.id, inputs, replaces: id };
  await planner.planDraft(draft);

  const script = placeInLibrary(before, { ...attachment.script, source }, earlier?.id);
  await withoutBreaking(sql, async () => {
    if (earlier) await deleteParameter(sql, earlier);
    const unit = attachment.unit === undefined ? (earlier?.unit ?? null) : attachment.unit?.trim() || null;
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
  await new Planner(after, zone).plan(after.findParameter(id));

  const { diagnostics } = (await planner.analyseDraft(draft)).checked;
  const warnings = diagnostics.map((warning) => `${script.name}, ${describeDiagnostic(source, warning)}`);
  return { id, script: script.name, replaced: earlier !== undefined, warnings };
}

function refuseTakenName(catalog: Catalog, asset: Asset | undefined, name: string): void {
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
function refuseUnusedInputs(source: string, names: string[]): void {
  const { inputs, diagnostics } = check(source, { freeNamesAreInputs: true });
  const used = inputs.map(({ name }) => name);
  const unused = names.find((name) => !used.includes(name));
  if (unused === undefined || diagnostics.some(({ kind }) => kind === 'parse')) return;
  const hint = didYouMean(unused, used) || (used.length > 0 ? ` It has ${listed(used.map(quoted))}.` : ' It has none.');
  throw new WeirError(`The script has no input ${quoted(unused)}.${hint}`);
}

function placeInLibrary(
  catalog: Catalog,
  { name, source, shared }: Attachment['script'] & { source: string },
  replacedId: string | undefined,
): { key?: number; name: string; description: string; source: string } {
  for (let copy = 1; ; copy++) {
    const candidate = copy === 1 ? name : `${name} ${copy}`;
    const existing = catalog.scriptNamed(candidate);
    if (!existing) return { name: candidate, description: '', source };
    const users = [...catalog.parameters.values()].filter(({ script }) => script === existing.key);
    const isOursAlone = users.length === 1 && users[0]!.id === replacedId;
    if (existing.source === source || isOursAlone || shared === 'change') return { ...existing, source };
  }
}
