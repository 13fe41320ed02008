import { WeirError } from '#core/errors.ts';
import type { Entry, Folder } from './folder.ts';

const DEEPEST_FOLDER = 32;
const OTHER_NAMES = new Map([
  ['data_modeling', 'data_models'],
  ['assets', 'classic'],
  ['labels', 'classic'],
]);
/** Python's environments and the Toolkit's own output hold folders that look like modules. */
const NOT_SOURCE = /^(pyvenv\.cfg|_build_environment\.yaml)$/i;
const NEVER_ENTERED = /^(node_modules|__pycache__|site-packages)$/;

export interface Module {
  /** Empty for the folder itself. */
  path: string;
  /** Its resource directories, each with its usual name. */
  directories: { usualName: string; path: string }[];
  /** What else it holds, but for other modules. */
  others: Entry[];
}

export interface FoundModules {
  modules: Module[];
  /** Links out of the folder, where a module or a resource directory might be. */
  outside: string[];
}

/** Every folder that holds one of the resource `directories`, in the order of their paths. */
export async function findModules(folder: Folder, directories: ReadonlySet<string>): Promise<FoundModules> {
  const found: FoundModules = { modules: [], outside: [] };

  /** Tells whether there is a module at or below `path`. */
  async function visit(path: string): Promise<boolean> {
    const entries = await listWithin(folder, path);
    if (path !== '' && entries.some(({ name }) => NOT_SOURCE.test(name))) return false;
    const module: Module = { path, directories: [], others: [] };
    const position = found.modules.length;
    for (const entry of entries) {
      const name = entry.name.toLowerCase();
      const usualName = OTHER_NAMES.get(name) ?? name;
      if (NEVER_ENTERED.test(name)) continue;
      if (entry.type === 'outside' && !name.includes('.')) found.outside.push(entry.path);
      else if (entry.type !== 'directory') module.others.push(entry);
      else if (directories.has(usualName) && !(await isModuleItself(entry))) {
        module.directories.push({ usualName, path: entry.path });
      } else if (!(await visit(entry.path))) module.others.push(entry);
    }
    if (module.directories.length > 0) found.modules.splice(position, 0, module);
    return found.modules.length > position;
  }

  /** A module may be called `files` or `auth`, like a resource directory. */
  async function isModuleItself({ path }: Entry): Promise<boolean> {
    const entries = await folder.list(path);
    if (entries.some(({ name }) => /^(default\.config\.ya?ml|module\.toml)$/i.test(name))) return true;
    const holdsResources = entries.some(({ name, type }) => type === 'directory' && directories.has(name));
    return holdsResources && /(^|[/_])modules\/[^/]+$/.test(path);
  }

  await visit('');
  return found;
}

/** The files and outward links at any depth. */
export async function filesBelow(folder: Folder, directory: string): Promise<Entry[]> {
  const files: Entry[] = [];
  for (const entry of await listWithin(folder, directory)) {
    if (entry.type !== 'directory') files.push(entry);
    else if (!NEVER_ENTERED.test(entry.name)) files.push(...(await filesBelow(folder, entry.path)));
  }
  return files;
}

function listWithin(folder: Folder, path: string): Promise<Entry[]> {
  if (path.split('/').length > DEEPEST_FOLDER) {
    throw new WeirError(`${path} lies more than ${DEEPEST_FOLDER} folders deep. Do its links form a circle?`);
  }
  return folder.list(path);
}
