import { stat } from 'node:fs/promises';
import { WeirError } from '#core/errors.ts';
import { didYouMean, quoted } from '#core/text.ts';
import { compile, placeIn, type Mapping } from '#lang/mapping/index.ts';
import type { Sql } from '#storage/database/sql.ts';
import { listMappings, readMapping, type SavedMapping } from '#storage/mappings/mappings.ts';
import type { Context } from '../api/route.ts';
import { readScriptFile } from '../scripts/script-file.ts';
import type { MappingChoice } from './choice.ts';

export async function requireMapping(sql: Sql, name: string, what = 'mapping'): Promise<SavedMapping> {
  const saved = await readMapping(sql, name);
  if (saved) return saved;
  const names = (await listMappings(sql)).map(({ externalId }) => externalId);
  throw new WeirError(
    `There is no ${what} ${quoted(name)}.${didYouMean(name, names) || ' "weir mappings" lists the saved ones.'}`,
  );
}

/** `label` is what messages call it. */
export async function sourceOf(choice: MappingChoice, context: Context): Promise<{ source: string; label: string }> {
  if ('source' in choice) return { source: choice.source, label: 'The mapping' };
  const { name, path } = choice;
  const { project, signal } = context;
  if (path !== undefined && (await stat(path).catch(() => undefined))?.isFile()) {
    await project.refuseOwnFile(path);
    const text = await readScriptFile(path, name);
    return /\.ya?ml$/i.test(name)
      ? { source: await expressionIn(text, name), label: `${name}, in its expression` }
      : { source: text, label: name };
  }
  const what = path === undefined ? 'mapping' : 'file or saved mapping';
  const { expression } = await project.read((sql) => requireMapping(sql, name, what), signal);
  return { source: expression, label: `The mapping ${quoted(name)}` };
}

/** Of a module's `*.Mapping.yaml`. */
async function expressionIn(yaml: string, name: string): Promise<string> {
  const expression = (await import('yaml')).parseDocument(yaml).getIn(['mapping', 'expression']);
  const refusal = (cause: string): WeirError =>
    new WeirError(`${name} ${cause}. Deploy its module, and give the mapping's externalId.`);
  if (typeof expression !== 'string') throw refusal('holds no single mapping.expression');
  // Unfilled, it would end up in the ids of series. Braces that the YAML escapes are no variable.
  const variable = expression.match(/\{\{[ \t]*[\p{L}\p{N}_.-]+[ \t]*\}\}/gu)?.find((each) => yaml.includes(each));
  if (variable) throw refusal(`has the variable ${variable}`);
  return expression;
}

export function compileOrRefuse(source: string, label: string): Mapping {
  const { mapping, diagnostics } = compile(source);
  if (mapping) return mapping;
  throw new WeirError(`${label}, ${placeIn(source, diagnostics[0]!)}: ${diagnostics[0]!.message}`);
}
