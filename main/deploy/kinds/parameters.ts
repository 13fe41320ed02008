// Weir's own kinds that make virtual parameters.

import { isDeepStrictEqual } from 'node:util';
import type { z } from 'zod';
import { WeirError } from '#core/errors.ts';
import { compareNames, counted, didYouMean, quoted } from '#core/text.ts';
import { check } from '#lang/inferno/index.ts';
import type { Sql } from '#storage/database/sql.ts';
import { readHierarchy } from '#storage/model/assets.ts';
import {
  havingView,
  parameterId,
  readParameters,
  readRules,
  viewIn,
  writeParameter,
  writeRule,
} from '#storage/scripts/parameters.ts';
import { readScripts } from '#storage/scripts/scripts.ts';
import { refuseTakenName } from '../../parameters/attach.ts';
import { planAll } from '../../parameters/dependents.ts';
import { inputsHidingPrelude } from '../../parameters/plans.ts';
import { Catalog } from '../../series/catalog.ts';
import { fields, id, list, map, optional, orElse, text } from '../yaml/fields.ts';
import { kind, referencesTo, type Deployment, type Resource } from './kind.ts';
import { sourceAt, viewReference } from './model-fields.ts';
import { OWN_KIND, name, scriptsByName } from './scripts.ts';

const use = { script: id, inputs: orElse(map(text), {}), unit: optional(text) };
const parameterSchema = fields({ asset: optional(id), name, ...use });
const ruleSchema = fields({
  name,
  having: optional(id),
  view: optional(viewReference),
  needs: orElse(list(id), []),
  ...use,
})
  .refine(({ having, view }) => !having !== !view, 'it needs either having or view.')
  .transform(({ having, view, ...rest }) => ({ ...rest, having: having ?? havingView(view!) }));

type Use = z.output<z.ZodObject<typeof use>>;

export const parameter = kind<z.output<typeof parameterSchema>>({
  name: 'parameter',
  ...OWN_KIND,
  schema: parameterSchema,
  id: ({ asset, name }) => (asset === undefined ? name : `${asset}/${name}`),
  references: (item) => referencesTo('script', ['script'], item.script),
  async apply(resources, { each, sql }) {
    const catalog = await Catalog.read(sql);
    const definitionOf = await definitions(sql);
    await each(resources, async (item, { at }) => {
      const asset = item.asset === undefined ? undefined : catalog.hierarchy.find(item.asset);
      const wanted = { name: item.name, asset: asset?.key ?? null, ...definitionOf(item, at) };
      const old = catalog.parameters.get(parameterId(asset, item.name));
      if (old && isDeepStrictEqual(old, { ...wanted, id: old.id, rule: null })) return;
      refuseTakenName(catalog, asset, item.name);
      await writeParameter(sql, wanted);
    });
  },
  check: warnOfIdle,
  async stored(sql) {
    const [hierarchy, useOf] = [await readHierarchy(sql), await uses(sql)];
    return (await readParameters(sql, hierarchy))
      .filter(({ rule }) => !rule)
      .sort((a, b) => compareNames(a.id, b.id))
      .map((one) => ({
        asset: one.asset === null ? undefined : hierarchy.withKey(one.asset)?.id,
        name: one.name,
        ...useOf(one),
      }));
  },
  listedIn: 'parameters',
});

export const rule = kind<z.output<typeof ruleSchema>>({
  name: 'rule',
  ...OWN_KIND,
  schema: ruleSchema,
  id: ({ name, having }) => `${name} having ${having}`,
  references: (item) => [
    ...referencesTo('script', ['script'], item.script),
    ...sourceAt(['view'], viewIn(item.having)),
  ],
  async apply(resources, { each, sql }) {
    const definitionOf = await definitions(sql);
    const stored = await rule.stored!(sql);
    // Of the rules for one name the last that fits holds, so they are written all or none.
    const isAsStored = (name: string): boolean => {
      const wanted = resources.map(({ item }) => ({ unit: undefined, ...item })).filter((item) => item.name === name);
      const present = stored.filter((old) => wanted.some((item) => rule.id(item) === rule.id(old)));
      return isDeepStrictEqual(present, wanted);
    };
    await each(resources, async (item, { at }) => {
      if (!isAsStored(item.name)) await writeRule(sql, { ...item, ...definitionOf(item, at) });
    });
  },
  async stored(sql) {
    const useOf = await uses(sql);
    return (await readRules(sql)).map((one) => ({
      name: one.name,
      having: one.having,
      needs: one.needs ?? [],
      ...useOf(one),
    }));
  },
  listedIn: 'rules',
});

type Definition = Omit<Use, 'script' | 'unit'> & { script: number; unit: string | null };

async function uses(sql: Sql): Promise<(definition: Definition) => Use> {
  const names = new Map((await readScripts(sql)).map(({ key, name }) => [key, name]));
  return ({ script, inputs, unit }) => ({ script: names.get(script)!, inputs, unit: unit ?? undefined });
}

/** A misspelt input would leave the real one to its default, silently, so it is refused. */
async function definitions(sql: Sql): Promise<(given: Use, at: Resource['at']) => Definition> {
  const scripts = await scriptsByName(sql);
  const checked = new Map<string, string[]>();
  return ({ script, inputs, unit = null }, at) => {
    const { key, source } = scripts.get(script)!;
    const signature = JSON.stringify([script, inputs]);
    if (!checked.has(signature)) {
      const found = check(source, { inputs: inputsHidingPrelude(inputs), freeNamesAreInputs: true }).inputs;
      checked.set(
        signature,
        found.map((input) => input.name),
      );
    }
    const known = checked.get(signature)!;
    const unused = Object.keys(inputs).find((input) => !known.includes(input));
    if (unused === undefined) return { script: key, inputs, unit };
    throw new WeirError(`${at('inputs', unused)}: the script has no such input.${didYouMean(unused, known)}`);
  };
}

/** No error, since the history that they read is often imported after the module. */
async function warnOfIdle(
  resources: Resource<z.output<typeof parameterSchema>>[],
  { sql, report }: Deployment,
): Promise<void> {
  const places = new Map(resources.map(({ item, place }) => [parameter.id(item), place]));
  const plans = await planAll(await Catalog.read(sql), ({ id }) => places.has(id));
  const idle = [...plans].filter((entry): entry is [string, string] => typeof entry[1] === 'string');
  if (idle.length === 0) return;
  const [first, problem] = idle[0]!;
  const others = idle.length > 1 ? ` and ${counted(idle.length - 1, 'other parameter')}` : '';
  report.warnings.add(`${places.get(first)}: ${quoted(first)}${others} cannot be evaluated yet. ${problem}`);
}
