// Weir's own kinds that make virtual parameters.

import { isDeepStrictEqual } from 'node:util';
import type { z } from 'zod';
import { WeirError } from '#core/errors.ts';
import { compareNames, counted, didYouMean, quoted } from '#core/text.ts';
import { check } from '#lang/inferno/index.ts';
import type { Sql } from '#storage/database/sql.ts';
import { readHierarchy } from '#storage/model/assets.ts';
import { parameterId, readParameters, readRules, writeParameter, writeRule } from '#storage/scripts/parameters.ts';
import { readScripts, writeScript, type Script } from '#storage/scripts/scripts.ts';
import { name as validName } from '../../api/fields.ts';
import { refuseTakenName } from '../../parameters/attach.ts';
import { planAll } from '../../parameters/dependents.ts';
import { describeDiagnostic, firstError, inputsHidingPrelude } from '../../parameters/plans.ts';
import { Catalog } from '../../series/catalog.ts';
import { stemOf, stemsOf } from '../folder/names.ts';
import type { Source } from '../folder/source.ts';
import { fields, id, list, map, optional, orElse, text } from '../yaml/fields.ts';
import { kind, referencesTo, type Deployment, type Resource } from './kind.ts';

export const OWN_KIND = { directories: ['weir'], isLate: true };

const name = text.pipe(validName);
const scriptSchema = fields({ name, description: optional(text), file: optional(id) });

type GivenScript = Pick<Script, 'name' | 'source'> & { description?: string };

export const script = kind<GivenScript, z.output<typeof scriptSchema>>({
  name: 'script',
  ...OWN_KIND,
  schema: scriptSchema,
  async complete(resource, source) {
    const { file: named, ...item } = resource.item;
    const stems = [item.name, ...(resource.isAlone ? stemsOf(resource.file, 'Script') : [])];
    const beside = named === undefined && source.findBeside(resource.file, stems.map((stem) => `${stem}.inferno`));
    const file = beside || (await source.requireNamed(resource, 'file', named ?? `${item.name}.inferno`));
    return { ...item, source: await readScript(file, source) };
  },
  async discover(source) {
    const lone: Resource<GivenScript>[] = [];
    for (const file of source.unused().filter((path) => /\.inferno$/i.test(path))) {
      lone.push(source.resource(file, { name: stemOf(file), source: await readScript(file, source) }));
    }
    return lone;
  },
  id: (item) => item.name,
  async apply(resources, { each, sql }) {
    const stored = await scriptsByName(sql);
    await each(resources, async (item) => {
      const old = stored.get(item.name);
      const source = old?.source.replace(/\r\n?/g, '\n') === item.source ? old.source : item.source;
      const description = item.description ?? old?.description ?? '';
      if (old?.source !== source || old.description !== description) {
        await writeScript(sql, { key: old?.key, name: item.name, description, source });
      }
    });
  },
  stored: async (sql) =>
    (await readScripts(sql))
      .map(({ name, description, source }) => ({ name, description, source }))
      .sort((a, b) => compareNames(a.name, b.name)),
  async write(output, sql) {
    const entries = [];
    for (const { name, description, source } of await script.stored!(sql)) {
      const stem = output.stem(name);
      await output.file(`${stem}.inferno`, source);
      entries.push({ name, description: description || undefined, file: stem === name ? undefined : `${stem}.inferno` });
    }
    await output.list('scripts', entries);
  },
});

/** Inferno has a `${…}` of its own, so no variable is filled in a script. */
async function readScript(file: string, { folder, report }: Source): Promise<string> {
  const source = await folder.text(file);
  const error = firstError(check(source, { freeNamesAreInputs: true }));
  if (error) report.errors.add(`${file}, ${describeDiagnostic(source, error)}`);
  return source;
}

const use = { script: id, inputs: orElse(map(text), {}), unit: optional(text) };
const parameterSchema = fields({ asset: optional(id), name, ...use });
const ruleSchema = fields({ name, having: id, needs: orElse(list(id), []), ...use });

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
      .map((one) => ({ asset: one.asset === null ? undefined : hierarchy.withKey(one.asset)?.id, name: one.name, ...useOf(one) }));
  },
  listedIn: 'parameters',
});

export const rule = kind<z.output<typeof ruleSchema>>({
  name: 'rule',
  ...OWN_KIND,
  schema: ruleSchema,
  id: ({ name, having }) => `${name} having ${having}`,
  references: (item) => referencesTo('script', ['script'], item.script),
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
    return (await readRules(sql)).map((one) => ({ name: one.name, having: one.having, needs: one.needs ?? [], ...useOf(one) }));
  },
  listedIn: 'rules',
});

type Definition = Omit<Use, 'script' | 'unit'> & { script: number; unit: string | null };

async function scriptsByName(sql: Sql): Promise<Map<string, Script>> {
  return new Map((await readScripts(sql)).map((one) => [one.name, one]));
}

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
      checked.set(signature, found.map((input) => input.name));
    }
    const known = checked.get(signature)!;
    const unused = Object.keys(inputs).find((input) => !known.includes(input));
    if (unused === undefined) return { script: key, inputs, unit };
    throw new WeirError(`${at('inputs', unused)}: the script has no such input.${didYouMean(unused, known)}`);
  };
}

/** No error, since the history that they read is often imported after the module. */
async function warnOfIdle(resources: Resource<z.output<typeof parameterSchema>>[], { sql, report }: Deployment): Promise<void> {
  const places = new Map(resources.map(({ item, place }) => [parameter.id(item), place]));
  const plans = await planAll(await Catalog.read(sql), ({ id }) => places.has(id));
  const idle = [...plans].filter((entry): entry is [string, string] => typeof entry[1] === 'string');
  if (idle.length === 0) return;
  const [first, problem] = idle[0]!;
  const others = idle.length > 1 ? ` and ${counted(idle.length - 1, 'other parameter')}` : '';
  report.warnings.add(`${places.get(first)}: ${quoted(first)}${others} cannot be evaluated yet. ${problem}`);
}
