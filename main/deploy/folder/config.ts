import { WeirError } from '#core/errors.ts';
import { didYouMean, listed, quoted } from '#core/text.ts';
import type { Report } from '../report.ts';
import { parseYaml } from '../yaml/parse.ts';
import { Written, isMapping, lineOf, plainScalar, type Mapping, type Value } from '../yaml/values.ts';
import { Substitution, type Variables } from '../yaml/variables.ts';
import type { Folder } from './folder.ts';
import type { Module } from './modules.ts';

/** The folder's `config.<env>.yaml` files, by environment. */
export async function findEnvironments(folder: Folder): Promise<Map<string, string>> {
  const files = await folder.list('');
  return new Map(
    files.flatMap(({ name, type }) => {
      const environment = /^config\.(.+)\.ya?ml$/i.exec(name)?.[1];
      return environment === undefined || type === 'directory' ? [] : [[environment, name]];
    }),
  );
}

export function defaultEnvironment(names: readonly string[]): string | undefined {
  return names.length === 1 ? names[0] : names.find((name) => name === 'dev');
}

/** Which modules an environment selects, and the variables of each. */
export class Config {
  private constructor(
    private readonly folder: Folder,
    private readonly report: Report,
    readonly environment: string | null,
    private readonly file: string,
    private readonly content: Mapping,
    private readonly given: ReadonlyMap<string, string>,
  ) {}

  static async read(
    folder: Folder,
    report: Report,
    wanted: string | undefined,
    given: Record<string, string>,
  ): Promise<Config> {
    const environments = await findEnvironments(folder);
    const names = [...environments.keys()];
    const environment = wanted ?? defaultEnvironment(names) ?? null;
    const choices = names.length > 0 ? `Choose one with --env: ${listed(names, 20)}.` : 'Leave --env out.';
    if (environment === null && names.length > 0) {
      throw new WeirError(`The folder has several environments. ${choices}`);
    }
    const file = environment === null ? '' : environments.get(environment);
    if (file === undefined) {
      throw new WeirError(`The folder has no config.${environment}.yaml.${didYouMean(environment!, names)} ${choices}`);
    }
    const content = file === '' ? {} : await readMapping(folder, file, report);
    return new Config(folder, report, environment, file, content, new Map(Object.entries(given)));
  }

  /** The modules to deploy. A selection that matches none is an error. */
  select(modules: Module[]): Module[] {
    const all = this.selections();
    for (const { text, line } of all ?? []) {
      if (modules.some(({ path }) => selects(text, path))) continue;
      const known = modules.flatMap(({ path }) => [path, path.split('/').at(-1)!]);
      this.report.errors.add(
        `${this.file}:${line}: environment.selected: there is no module ${quoted(text)}.${didYouMean(text, known)}`,
      );
    }
    return modules.filter(({ path }) => this.isSelected(path));
  }

  isSelected(path: string): boolean {
    return this.selections()?.some(({ text }) => selects(text, path)) ?? true;
  }

  async variablesOf(module: Module): Promise<Variables> {
    const steps = module.path.split('/').filter(Boolean);
    const values = new Map<string, Value>();
    const take = (level: Value | undefined, below: string[]): void => {
      if (!isMapping(level)) return;
      for (const [name, value] of Object.entries(level)) {
        if (!isMapping(value) || !values.has(name)) values.set(name, value);
      }
      // A level may be left out, as `modules` often is.
      const next = below.findIndex((step) => Object.hasOwn(level, step) && isMapping(level[step]));
      if (next >= 0) take(level[below[next]!], below.slice(next + 1));
    };
    for (let depth = 0; depth <= steps.length; depth++) {
      const directory = steps.slice(0, depth).join('/');
      const file =
        (await this.folder.find(directory, 'default.config.yaml')) ??
        (await this.folder.find(directory, 'default.config.yml'));
      if (file === undefined) continue;
      const defaults = await readMapping(this.folder, file, this.report);
      take(defaults, steps.slice(depth));
      take(defaults.variables, steps.slice(depth));
    }
    // The first Toolkit had them under `modules`.
    take(this.content.variables ?? this.content.modules, steps);
    for (const [name, text] of this.given) values.set(name, likeTheDefault(text, values.get(name)));
    return { values, given: this.given };
  }

  private selections(): { text: string; line: number }[] | undefined {
    const { environment } = this.content;
    if (!isMapping(environment)) return undefined;
    const key = ['selected', 'selected_modules_and_packages'].find((name) => environment[name]);
    if (key === undefined) return undefined;
    return [environment[key]!].flat().map((item, at) => ({
      text: item instanceof Written ? item.text : String(item),
      line: lineOf(this.content, ['environment', key, at], 1),
    }));
  }
}

/** By a module's name, or by the start of its path in whole steps. */
function selects(selection: string, path: string): boolean {
  const steps = selection.split(/[\\/]/).filter((step) => step !== '' && step !== '.');
  const prefix = steps.join('/');
  return prefix === '' || `${path}/`.startsWith(`${prefix}/`) || `/${path}`.endsWith(`/${prefix}`);
}

/** A given value is text, unless it takes the place of a list, number or boolean and reads as one. */
function likeTheDefault(text: string, earlier: Value | undefined): Value {
  if (earlier instanceof Written) return plainScalar(text) instanceof Written ? plainScalar(text) : text;
  if (!/^\[.*\]$/s.test(text) || !Array.isArray(earlier)) return text;
  const scalar = (item: string, isPlain: boolean): Value => (isPlain ? plainScalar(item) : item);
  return parseYaml('--var', text, { scalar, warn: () => undefined })[0]!.value;
}

async function readMapping(folder: Folder, file: string, report: Report): Promise<Mapping> {
  // Variables within values are kept as they are written, to be filled where they are used.
  const marks = new Substitution(file, await folder.text(file), { values: new Map(), given: new Map() });
  const [document] = parseYaml(file, marks.marked, {
    scalar: (text, isPlain) => (isPlain ? plainScalar(marks.restore(text)) : marks.restore(text)),
    warn: (message) => report.warnings.add(message),
  });
  if (!document) return {};
  if (!isMapping(document.value)) throw new WeirError(`${file}:${document.line}: it must hold lines of "name: value".`);
  return document.value;
}
