import type { z } from 'zod';
import { compareNames } from '#core/text.ts';
import { check } from '#lang/inferno/index.ts';
import type { Sql } from '#storage/database/sql.ts';
import { readScripts, writeScript, type Script } from '#storage/scripts/scripts.ts';
import { name as validName } from '../../api/fields.ts';
import { describeDiagnostic, firstError } from '../../parameters/plans.ts';
import { stemOf, stemsOf } from '../folder/names.ts';
import type { Source } from '../folder/source.ts';
import { fields, id, optional, text } from '../yaml/fields.ts';
import { kind, type Resource } from './kind.ts';

export const OWN_KIND = { directories: ['weir'], isLate: true };

export const name = text.pipe(validName);
const scriptSchema = fields({ name, description: optional(text), file: optional(id) });

type GivenScript = Pick<Script, 'name' | 'source'> & { description?: string };

export const script = kind<GivenScript, z.output<typeof scriptSchema>>({
  name: 'script',
  ...OWN_KIND,
  schema: scriptSchema,
  async complete(resource, source) {
    const { file: named, ...item } = resource.item;
    const stems = [item.name, ...(resource.isAlone ? stemsOf(resource.file, 'Script') : [])];
    const beside =
      named === undefined &&
      source.findBeside(
        resource.file,
        stems.map((stem) => `${stem}.inferno`),
      );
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
      entries.push({
        name,
        description: description || undefined,
        file: stem === name ? undefined : `${stem}.inferno`,
      });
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

export async function scriptsByName(sql: Sql): Promise<Map<string, Script>> {
  return new Map((await readScripts(sql)).map((one) => [one.name, one]));
}
