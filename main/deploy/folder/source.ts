import { posix } from 'node:path';
import { WeirError } from '#core/errors.ts';
import { addTo } from '#core/groups.ts';
import { didYouMean, quoted } from '#core/text.ts';
import type { Resource } from '../kinds/kind.ts';
import type { Report } from '../report.ts';
import { Substitution, type Variables } from '../yaml/variables.ts';
import type { Folder } from './folder.ts';
import { directoryOf, withoutNumber } from './names.ts';

/** Strings, which may hold anything, and then comments, where a variable need have no value. */
const COMMENTS = {
  sql: /('(?:[^'\\]|\\[^])*'|"(?:[^"\\]|\\[^])*"|`[^`]*`)|--.*|\/\*[^]*?(?:\*\/|$)/g,
  dml: /("""[^]*?"""|"(?:[^"\\\n]|\\.)*")|#.*/g,
};

/** One resource directory of one module, as its kinds read it. */
export class Source {
  private readonly used = new Set<string>();
  private readonly byName = new Map<string, string[]>();

  constructor(
    readonly folder: Folder,
    readonly report: Report,
    readonly module: string,
    readonly directory: string,
    /** At any depth. */
    readonly files: string[],
    readonly variables: Variables,
    /** What the module's YAML has declared so far. */
    readonly declared: (kind: string) => Resource[],
  ) {
    for (const form of [folded, (name: string) => withoutNumber(folded(name))]) {
      for (const file of files) {
        const name = form(posix.basename(file));
        addTo(this.byName, name, file);
      }
    }
  }

  get origin(): Pick<Resource, 'module' | 'moduleName'> {
    return { module: this.module, moduleName: this.folder.nameOf(this.module) };
  }

  /** The files that no resource has taken. */
  unused(): string[] {
    return this.files.filter((file) => !this.used.has(file));
  }

  take<Path extends string | undefined>(file: Path): Path {
    if (file !== undefined) this.used.add(file);
    return file;
  }

  /** The first of these names that a file has, beside `yaml` or else anywhere in the directory. Case and a number prefix are ignored. */
  findBeside(yaml: string, names: readonly string[], { anywhere = true, among = this.files } = {}): string | undefined {
    const fitting = names.flatMap((name) => {
      const alike = (this.byName.get(folded(name)) ?? []).filter((file) => among.includes(file));
      return [...alike.filter((file) => posix.basename(file) === name), ...alike];
    });
    return this.take(
      fitting.find((file) => directoryOf(file) === directoryOf(yaml)) ?? (anywhere ? fitting[0] : undefined),
    );
  }

  /** The file that a field names, from the resource's own folder, the resource directory or the module. */
  async findNamed(resource: Resource, key: string, name: string): Promise<string | undefined> {
    try {
      const near = await this.folder.find(directoryOf(resource.file), name);
      if (near !== undefined || name.includes('..')) return this.take(near);
      return this.take((await this.folder.find(this.directory, name)) ?? (await this.folder.find(this.module, name)));
    } catch (error) {
      throw error instanceof WeirError ? new WeirError(`${resource.at(key)}: ${error.message}`) : error;
    }
  }

  async requireNamed(resource: Resource, key: string, name: string): Promise<string> {
    const found = await this.findNamed(resource, key, name);
    if (found !== undefined) return found;
    const hint = didYouMean(
      name,
      this.files.map((file) => posix.basename(file)),
    );
    throw new WeirError(`${resource.at(key)}: there is no file ${quoted(name)}.${hint}`);
  }

  /** A file of SQL or DML with its variables filled. Undefined, and reported, where one has no value. */
  async code(file: string, language: keyof typeof COMMENTS): Promise<string | undefined> {
    const marks = new Substitution(file, await this.folder.text(file), this.variables);
    const filled = marks.fill(marks.marked, language === 'sql' ? 'sql' : 'text');
    const faults = marks.faultsIn(filled.replace(COMMENTS[language], '$1'));
    this.report.errors.add(...faults);
    return faults.length > 0 ? undefined : marks.restore(filled);
  }

  /** A resource that is a whole file, or one line of it. */
  resource<Item>(file: string, item: Item, line?: number): Resource<Item> {
    const place = line === undefined ? this.take(file) : `${this.take(file)}:${line}`;
    return {
      item,
      file,
      ...this.origin,
      place,
      isAlone: line === undefined,
      at: (key) => (key ? `${place}: ${String(key)}` : place),
    };
  }
}

function folded(name: string): string {
  return name.normalize().toLowerCase();
}
