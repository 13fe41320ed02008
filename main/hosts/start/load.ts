// Loads the bundle with the code that V8 compiled for it last time, which nearly halves the start of a command. Node does
// this by itself only from version 22. The code is kept beside the bundle; where that cannot be written, none is.

import { isAscii } from 'node:buffer';
import { closeSync, mkdirSync, openSync, readFileSync, readSync, renameSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join, sep } from 'node:path';
import { Script } from 'node:vm';
import { getEnvironmentData, isMainThread, setEnvironmentData } from 'node:worker_threads';

type Wrapped = (exports: object, require: (id: string) => unknown, module: object, ...place: string[]) => void;

/** What is kept is what the first command ran. These are short and often run, so each has its own, which saves them 50 ms. */
const COMMANDS_APART = ['eval', 'export', 'series'];
if (isMainThread) setEnvironmentData('command', COMMANDS_APART.find((name) => name === process.argv[2]) ?? 'other');

const COMMAND = String(getEnvironmentData('command') ?? 'other');
const CACHE = join(__dirname, 'compiled', `${process.arch}-${process.versions.v8}`, COMMAND);
/** All but the entries have a hash of their content in their name. */
const NAMED_BY_CONTENT = /-[\w-]{8}\.js$/;
const LENGTH_BYTES = 4;
const requireOutside = createRequire(__filename);
const modules = new Map<string, { exports: object }>();
const unsaved = new Map<string, () => Buffer>();

export function load(id: string): unknown {
  if (!id.startsWith('./')) return requireOutside(id);
  let module = modules.get(id);
  if (!module) {
    const name = id.slice('./'.length);
    const filename = __dirname + sep + name;
    const { code, cachedData } = readModule(name, filename);
    const text = code.toString(isAscii(code) ? 'latin1' : 'utf8');
    const source = `(function (exports, require, module, __filename, __dirname) {${text}\n})`;
    const script = new Script(source, { filename, cachedData });
    if (!cachedData || script.cachedDataRejected) {
      const length = Buffer.alloc(LENGTH_BYTES);
      length.writeUInt32LE(code.length);
      const start = Buffer.concat([length, code]);
      unsaved.set(name, () => Buffer.concat([start, script.createCachedData()]));
    }
    modules.set(id, (module = { exports: {} }));
    (script.runInThisContext() as Wrapped)(module.exports, load, module, filename, __dirname);
  }
  return module.exports;
}

/** Call it late: it keeps the functions that have run so far. */
export function saveCompiled(): void {
  try {
    for (const [name, content] of unsaved) {
      const draft = join(CACHE, `${process.pid}-${Math.random()}.part`);
      mkdirSync(CACHE, { recursive: true });
      // V8 does not check what it is given, so a file that a power cut left half written could crash every start.
      writeFileSync(draft, content(), { flush: true });
      renameSync(draft, join(CACHE, name));
    }
  } catch {
    // The next start is as slow as this one.
  }
  unsaved.clear();
}

/** V8 would take what was compiled for any text of the same length, so what is kept starts with the text that it is for. */
function readModule(name: string, filename: string): { code: Buffer; cachedData?: Buffer } {
  const kept = readIfThere(CACHE + sep + name);
  const end = kept && kept.length > LENGTH_BYTES ? LENGTH_BYTES + kept.readUInt32LE() : Infinity;
  if (!kept || end >= kept.length) return { code: readFileSync(filename) };
  const keptCode = kept.subarray(LENGTH_BYTES, end);
  const code = NAMED_BY_CONTENT.test(name) ? keptCode : readFileSync(filename);
  return { code, cachedData: code === keptCode || code.equals(keptCode) ? kept.subarray(end) : undefined };
}

let room = Buffer.allocUnsafeSlow(2 ** 20);

/** It lasts until the next call, since fresh memory costs more than the reading. */
function readIfThere(path: string): Buffer | undefined {
  try {
    const file = openSync(path, 'r');
    try {
      for (let size = 0; ;) {
        const count = readSync(file, room, size, room.length - size, null);
        if (count === 0) return room.subarray(0, size);
        if ((size += count) === room.length) room = Buffer.concat([room], 2 * size);
      }
    } finally {
      closeSync(file);
    }
  } catch {
    return undefined;
  }
}
