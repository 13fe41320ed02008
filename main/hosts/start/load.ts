// Loads the bundle with the code that V8 compiled for it last time, which nearly halves the start of a command. Node does
// this by itself only from version 22. The code is kept beside the bundle; where that cannot be written, none is.

import { isAscii } from 'node:buffer';
import { mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { Script } from 'node:vm';
import { getEnvironmentData, isMainThread, setEnvironmentData } from 'node:worker_threads';

type Wrapped = (exports: object, require: (id: string) => unknown, module: object, ...place: string[]) => void;

/** What is kept is what the first command ran. These are short and often run, so each has its own, which saves them 50 ms. */
const COMMANDS_APART = ['eval', 'export', 'series'];
if (isMainThread) setEnvironmentData('command', COMMANDS_APART.find((name) => name === process.argv[2]) ?? 'other');

const COMMAND = String(getEnvironmentData('command') ?? 'other');
const CACHE = join(__dirname, 'compiled', `${process.arch}-${process.versions.v8}`, COMMAND);
const requireOutside = createRequire(__filename);
const modules = new Map<string, { exports: object }>();
const unsaved = new Map<string, () => Buffer>();

export function load(id: string): unknown {
  if (!id.startsWith('./')) return requireOutside(id);
  let module = modules.get(id);
  if (!module) {
    const filename = join(__dirname, id);
    const code = readFileSync(filename);
    // V8 would take what was compiled for any text of this length, so each file starts with the text that it is for.
    const kept = readIfThere(join(CACHE, id));
    const cachedData = kept?.subarray(0, code.length).equals(code) ? kept.subarray(code.length) : undefined;
    const text = code.toString(isAscii(code) ? 'latin1' : 'utf8');
    const source = `(function (exports, require, module, __filename, __dirname) {${text}\n})`;
    const script = new Script(source, { filename, cachedData });
    if (!cachedData || script.cachedDataRejected) {
      unsaved.set(id, () => Buffer.concat([code, script.createCachedData()]));
    }
    modules.set(id, (module = { exports: {} }));
    (script.runInThisContext() as Wrapped)(module.exports, load, module, filename, __dirname);
  }
  return module.exports;
}

/** Call it late: it keeps the functions that have run so far. */
export function saveCompiled(): void {
  try {
    for (const [id, content] of unsaved) {
      const draft = join(CACHE, `${process.pid}-${Math.random()}.part`);
      mkdirSync(CACHE, { recursive: true });
      // V8 does not check what it is given, so a file that a power cut left half written could crash every start.
      writeFileSync(draft, content(), { flush: true });
      renameSync(draft, join(CACHE, id));
    }
  } catch {
    // The next start is as slow as this one.
  }
  unsaved.clear();
}

function readIfThere(path: string): Buffer | undefined {
  try {
    return readFileSync(path);
  } catch {
    return undefined;
  }
}
