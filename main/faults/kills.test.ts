// Kills a command in the middle of its change. With WEIR_KILLS=30, it does so 30 times for each kind.

import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { copyFileSync, mkdirSync, mkdtempSync, readFileSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { text } from 'node:stream/consumers';
import { fileURLToPath } from 'node:url';
import { isDeepStrictEqual } from 'node:util';
import fc from 'fast-check';
import { build } from 'vite';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { unattended } from '#core/job.ts';
import { Project } from '#storage/project/project.ts';
import { verifyProject } from '#storage/verify/verify.ts';
import { CLI, cliIn } from '#testing/cli.ts';
import { everyThread } from '#testing/threads.ts';
import { contentsOf, minutes, sumsOf, withDuckDb } from './testing/projects.ts';

everyThread();

const IS_THOROUGH = process.env.WEIR_KILLS !== undefined;
const KILLS_EACH = Number(process.env.WEIR_KILLS ?? 2);
const PHASES = ['commit', 'transaction', 'checkpoint', 'transaction', 'commit', 'preparation'];

const beside = (path) => fileURLToPath(new URL(path, import.meta.url));
const NEWER_WEIR = beside('../../dist/newer-weir/newer-weir.js');
const root = mkdtempSync(join(tmpdir(), 'weir-test-'));
const input = (name) => join(root, name);
const level = (minute) => minute % 100;

const FILES = {
  // Long enough to have a cache.
  'first.csv': minutes(0, 21_000, { level }),
  'second.csv': minutes(20_900, 200, { level: () => 500, old: () => 7 }),
  'third.csv': minutes(21_000, 1000, { level, flow: level }),
  'double.inferno': '2 * 21',
  'module/plant/data_models/plant.space.yaml': 'space: plant',
  'module/plant/classic/top.Asset.yaml': '- { externalId: LS01, name: Mill Creek }',
  'module/plant/raw/visits.Table.yaml': '{ dbName: field, tableName: visits }',
  'module/plant/raw/visits.csv': 'key,pump\na,P1\nb,P2\n',
};

const SAMPLES = 'SELECT count(*)::INTEGER FROM samples';
/** The arguments, and a query with what it gives after the change. */
const KINDS = {
  import: [[CLI, 'import', 'p.weir', input('third.csv')], SAMPLES, 23_200],
  undo: [[CLI, 'undo', 'p.weir', '2'], SAMPLES, 21_000],
  merge: [[CLI, 'merge', 'p.weir', 'old', 'level'], SAMPLES, 21_100],
  deploy: [[CLI, 'deploy', 'p.weir', input('module')], 'SELECT count(*)::INTEGER FROM raw_rows', 2],
  'script save': [
    [CLI, 'script', 'save', 'p.weir', input('double.inferno')],
    'SELECT max(version) FROM script_versions',
    1,
  ],
  migration: [[NEWER_WEIR, 'p.weir'], 'SELECT max(v) FROM samples', 1000],
  // DuckDB writes so many rows straight into the file, and not into its log.
  ...(IS_THOROUGH && { 'large import': [[CLI, 'import', 'p.weir', input('large.csv')], SAMPLES, 151_300] }),
};

let before;

beforeAll(async () => {
  const large = IS_THOROUGH ? { 'large.csv': minutes(30_000, 65_000, { level, flow: level }) } : {};
  for (const [name, content] of Object.entries({ ...FILES, ...large })) {
    mkdirSync(dirname(input(name)), { recursive: true });
    writeFileSync(input(name), content);
  }
  await build({
    configFile: false,
    logLevel: 'error',
    build: { ssr: beside('testing/newer-weir.ts'), outDir: dirname(NEWER_WEIR), target: 'node20' },
  });
  await cliIn(root).ok('init', 'base.weir', '--tz', 'UTC');
  await cliIn(root).ok('import', 'base.weir', 'first.csv', 'second.csv');
  before = await contentsOf(input('base.weir'));
});

afterAll(() => rmSync(root, { recursive: true, force: true }));

/** Runs the command on a new copy of the project. */
async function runOnCopy(args, plan) {
  const folder = mkdtempSync(join(root, 'run-'));
  copyFileSync(input('base.weir'), join(folder, 'p.weir'));
  const child = spawn(process.execPath, ['--import', new URL('testing/killer.js', import.meta.url).href, ...args], {
    cwd: folder,
    stdio: ['ignore', 'ignore', 'pipe'],
    env: { ...process.env, WEIR_KILL_PLAN: JSON.stringify(plan) },
  });
  const [stderr, [status]] = await Promise.all([text(child.stderr), once(child, 'close')]);
  return { folder, path: join(folder, 'p.weir'), status, stderr };
}

/** The indexes of the statements in each phase of the change. */
function phasesOf(trace) {
  const checkpoint = trace.findIndex(({ text }) => text === 'CHECKPOINT');
  const commit = trace.findLastIndex(({ text }, index) => text === 'COMMIT' && index < checkpoint);
  const begin = trace.findIndex(
    ({ text, connection }) => text.startsWith('BEGIN') && connection === trace[commit].connection,
  );
  const opened = trace.findIndex(({ text }) => text.includes('max(version)'));
  const between = (after, before) => Array.from({ length: before - after - 1 }, (_, index) => after + 1 + index);
  return {
    preparation: between(opened, begin),
    transaction: between(begin, commit),
    commit: [commit],
    checkpoint: [checkpoint],
  };
}

/** What Weir finds in the project. To `verify` it also shows whether the counters have kept up. */
async function openAndSum(path, { readOnly, verify }) {
  const project = await Project.open(path, { readOnly });
  try {
    if (verify) expect((await verifyProject(project, unattended())).problems).toEqual([]);
    return await project.read((sql) => sumsOf(async (query) => (await sql.all(query)).map(Object.values)));
  } finally {
    await project.close();
  }
}

it.each(Object.keys(KINDS).map((kind, seed) => [kind, seed]))(
  'a killed %s is wholly there or wholly absent',
  async (kind, seed) => {
    const [args, query, changedValue] = KINDS[kind];
    const whole = await runOnCopy(args, { traceFile: input('trace.json') });
    expect(whole.status, whole.stderr).toBe(0);
    const trace = JSON.parse(readFileSync(input('trace.json'), 'utf8'));
    const phases = phasesOf(trace);
    const after = await withDuckDb(whole.path, async (rows) => {
      expect(await rows(query)).toEqual([[changedValue]]);
      return sumsOf(rows);
    });
    expect(after).not.toEqual(before);

    const fraction = fc.noBias(fc.nat(9999)).map((number) => number / 10_000);
    const draws = fc.sample(fc.tuple(fraction, fraction, fc.boolean()), { seed, numRuns: KILLS_EACH });
    const counts = { there: 0, absent: 0, 'in commit: there': 0, 'in commit: absent': 0 };
    for (const [number, [which, when, readOnly]] of draws.entries()) {
      const phase = PHASES[(number + 2 * seed) % PHASES.length];
      const index = phases[phase][Math.floor(which * phases[phase].length)];
      const killed = await runOnCopy(args, { index, afterMs: when * trace[index].ms });
      const story = `kill ${number}, in the ${phase}: ${killed.stderr}`;
      expect(killed.status, story).not.toBe(0);
      expect(killed.stderr).toContain(phases[phase].length === 1 ? `Killed in ${phase.toUpperCase()}` : 'Killed in');

      // A reader replays the log in memory, and a writer into the file.
      const options = { readOnly, verify: phase === 'checkpoint' };
      const found = await (kind === 'migration' ? contentsOf : openAndSum)(killed.path, options);
      const isThere = phase === 'commit' ? !isDeepStrictEqual(found, before) : phase === 'checkpoint';
      expect(found, story).toEqual(isThere ? after : before);
      if (kind === 'migration') {
        const backups = readdirSync(killed.folder).filter((name) => /^p\.format/.test(name));
        if (phase !== 'preparation') expect(backups, story).toHaveLength(1);
        for (const name of backups) expect(await contentsOf(join(killed.folder, name)), story).toEqual(before);
      }
      const outcome = isThere ? 'there' : 'absent';
      counts[outcome]++;
      if (phase === 'commit') counts[`in commit: ${outcome}`]++;
      rmSync(killed.folder, { recursive: true });
    }
    if (IS_THOROUGH) console.log(kind, JSON.stringify(counts));
  },
  KILLS_EACH * 60_000,
);
