import { isDeepStrictEqual } from 'node:util';
import { WeirError, throwIfCancelled } from '#core/errors.ts';
import type { Job } from '#core/job.ts';
import { didYouMean, listed, quoted } from '#core/text.ts';
import type { Config } from './folder/config.ts';
import { leadsOutside, type Folder } from './folder/folder.ts';
import { filesBelow, findModules, type Module } from './folder/modules.ts';
import { directoryOf, isTable, isYaml, stemOf } from './folder/names.ts';
import { Source } from './folder/source.ts';
import { KINDS, labelOf } from './kinds/index.ts';
import type { Kind, Resource } from './kinds/kind.ts';
import { readYamlFile } from './read-file.ts';
import { readTableFile } from './read-table.ts';
import type { Report } from './report.ts';

const DIRECTORIES = new Set(KINDS.flatMap(({ directories }) => directories));
/** The subfolders of these hold code. */
const FLAT_DIRECTORIES = ['functions', 'streamlit'];

export interface NotApplicable {
  kind: string;
  file: string;
  reason: string;
}

/** What a folder declares. */
export class Declarations {
  modules: string[] = [];
  readonly notApplicable: NotApplicable[] = [];
  /** The kinds of which some resource could not be read, so that a reference to one may only seem to dangle. */
  readonly incomplete = new Set<string>();
  private readonly byKind = new Map<string, Map<string, Resource>>();
  private readonly all: [kind: string, resource: Resource][] = [];

  constructor(private readonly report: Report) {}

  /** In the order of their paths. */
  of<Item>({ name }: Pick<Kind<Item, unknown>, 'name' | 'id'>): Resource<Item>[] {
    return this.named(name) as Resource<Item>[];
  }

  named(kind: string): Resource[] {
    return [...(this.byKind.get(kind)?.values() ?? [])];
  }

  /** Also those that repeat another. */
  inModule(kind: string, module: string): Resource[] {
    return this.all.filter(([name, resource]) => name === kind && resource.module === module).map(([, one]) => one);
  }

  add(kind: Kind, resource: Resource): void {
    this.all.push([kind.name, resource]);
    const known = this.byKind.get(kind.name) ?? this.byKind.set(kind.name, new Map()).get(kind.name)!;
    const id = kind.id(resource.item);
    const earlier = known.get(id);
    if (!earlier) known.set(id, resource);
    else if (!isDeepStrictEqual(earlier.item, resource.item)) {
      this.report.errors.add(
        `${resource.place}: the ${labelOf(kind)} ${quoted(id)} is defined in another way at ${earlier.place}. Keep one of them.`,
      );
    }
  }
}

/** Reads the selected modules, and reports all that is wrong with them by themselves. */
export async function readModules(folder: Folder, config: Config, report: Report, job: Job): Promise<Declarations> {
  const { modules, outside } = await findModules(folder, DIRECTORIES);
  for (const path of outside) if (config.isSelected(path)) report.errors.add(leadsOutside(path).message);
  if (modules.length === 0 && !report.hasErrors) {
    throw new WeirError(
      'There is no module in that folder. A module is a folder that holds a resource directory, such as data_models, raw or transformations.',
    );
  }
  const declarations = new Declarations(report);
  const selected = config.select(modules);
  if (selected.length === 0 && !report.hasErrors) report.warnings.add('The environment selects no module.');
  declarations.modules = selected.map(({ path }) => path || '.');
  for (const [index, module] of selected.entries()) {
    job.progress({ label: 'Reading the modules', fraction: index / selected.length });
    await readModule(module, { folder, config, report, declarations, job });
  }
  return declarations;
}

interface Reading {
  folder: Folder;
  config: Config;
  report: Report;
  declarations: Declarations;
  job: Job;
}

async function readModule(module: Module, reading: Reading): Promise<void> {
  const { folder, config, report, declarations } = reading;
  const variables = await config.variablesOf(module);
  const declared = (kind: string): Resource[] => declarations.inModule(kind, module.path);
  const sources: { source: Source; kinds: Kind[] }[] = [];
  for (const { usualName, path } of module.directories) {
    const entries = await (FLAT_DIRECTORIES.includes(usualName) ? folder.list(path) : filesBelow(folder, path));
    for (const entry of entries) if (entry.type === 'outside') report.errors.add(leadsOutside(entry.path).message);
    const files = entries.filter(({ type }) => type === 'file').map((entry) => entry.path);
    const source = new Source(folder, report, module.path, path, files, variables, declared);
    const kinds = KINDS.filter(({ directories }) => directories.includes(usualName));
    sources.push({ source, kinds });
    const isResources = (file: string): boolean =>
      isYaml(file) || (isTable(file) && kindOf(file, kinds)?.columns !== undefined);
    for (const file of files.filter(isResources)) await readFile(source.take(file), source, kinds, reading);
  }

  for (const { source, kinds } of sources) {
    for (const kind of kinds) {
      const found = await report.attempt(source.directory, () => kind.discover?.(source) ?? []);
      for (const resource of found ?? []) declarations.add(kind, resource);
      if (!found) declarations.incomplete.add(kind.name);
    }
    const isData = (file: string): boolean => isTable(file) || /\.(sql|jsonl)$/i.test(file);
    if (report.hasErrors || kinds.every(({ notApplicable }) => notApplicable)) continue;
    for (const file of source.unused().filter(isData)) {
      report.warnings.add(`${file} belongs to no resource, and was not read. Name it like its YAML file.`);
    }
  }
  await reportStrays(module, reading);
}

async function readFile(file: string, source: Source, kinds: Kind[], reading: Reading): Promise<void> {
  const { report, declarations, job } = reading;
  throwIfCancelled(job.signal);
  const candidates = kinds.filter(({ schema }) => schema);
  const kind = kindOf(file, candidates);
  if (!kind) {
    const names = candidates.map(({ name }) => name);
    const hint = didYouMean(stemOf(file).split('.').at(-1)!, names);
    const reason = `Its name ends in no kind that Weir knows here${names.length > 0 ? ` (${listed(names, 20)})` : ''}.${hint}`;
    declarations.notApplicable.push({ kind: 'unknown', file, reason });
    if (hint) report.warnings.add(`${file} was left out. ${reason}`);
    return;
  }
  if (kind.notApplicable) declarations.notApplicable.push({ kind: kind.name, file, reason: kind.notApplicable });

  const errors = report.errors.count;
  const complete: Resource[] = [];
  const read = isYaml(file) ? readYamlFile : readTableFile;
  for (const resource of (await report.attempt(file, () => read(kind, file, source))) ?? []) {
    const items = await report.attempt(resource.place, () => kind.complete?.(resource, source) ?? resource.item);
    for (const item of items === undefined ? [] : [items].flat()) complete.push({ ...resource, item });
  }
  if (report.errors.count > errors) declarations.incomplete.add(kind.name);
  for (const one of complete) declarations.add(KINDS.find(({ name }) => name === kind.kindOf?.(one.item)) ?? kind, one);
}

/** The longest ending wins, in any case and with or without a plural `s`. */
function kindOf(file: string, kinds: Kind[]): Kind | undefined {
  const stem = stemOf(file).toLowerCase();
  const fits = kinds.flatMap((kind) =>
    (kind.endings ?? [kind.name])
      .filter((ending) => [ending, `${ending}s`].some((form) => stem.endsWith(form.toLowerCase())))
      .map(({ length }) => ({ kind, length })),
  );
  return fits.sort((a, b) => b.length - a.length)[0]?.kind ?? kinds.find(({ isMain }) => isMain);
}

/** YAML in a directory that Weir does not know, or in none. */
async function reportStrays(module: Module, { folder, report, declarations }: Reading): Promise<void> {
  for (const entry of module.others) {
    const files = entry.type === 'directory' ? await folder.list(entry.path) : [entry];
    const hint = entry.type === 'directory' ? didYouMean(entry.name, DIRECTORIES) : '';
    if (hint) report.warnings.add(`${entry.path} is no resource directory, and was left out.${hint}`);
    for (const { path: file, name } of files.filter(({ path }) => isYaml(path))) {
      const isLoose = directoryOf(file) === module.path;
      if (isLoose && /^(default\.)?config\.|^build_info|^_/i.test(name)) continue;
      const reason = isLoose ? 'It lies in no resource directory.' : `Weir knows no directory ${quoted(entry.name)}.`;
      declarations.notApplicable.push({ kind: 'unknown', file, reason: reason + hint });
    }
  }
}
