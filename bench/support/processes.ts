// Work in a fresh process.

import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Readable } from 'node:stream';
import { text } from 'node:stream/consumers';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { Outcome } from '../case.ts';
import { dataFolder } from './folder.ts';

export const built = (path: string): string => fileURLToPath(new URL(`../${path}`, import.meta.url));

/** On Linux, `maxRSS` is never less than what the parent held when it started the process. */
const REPORT_USAGE = `
  if (require('worker_threads').isMainThread) process.on('exit', () => {
    const { readFileSync, writeSync } = require('fs');
    const usage = process.resourceUsage();
    if (process.platform === 'linux') usage.maxRSS = parseInt(readFileSync('/proc/self/status', 'utf8').split('VmHWM:')[1]);
    writeSync(3, JSON.stringify(usage));
  });`;
/** Extra certificates would add a third to the start of any Node, and flatter every ratio to it. */
const ENVIRONMENT = { ...process.env, NODE_EXTRA_CA_CERTS: undefined };
let hook: string | undefined;

/** `read` makes an answer of what it prints. */
export async function runNode(args: string[], read?: (output: string) => number[]): Promise<Outcome> {
  if (!hook) writeFileSync((hook = join(dataFolder(), 'report-usage.cjs')), REPORT_USAGE);
  const child = spawn(process.execPath, ['--require', hook, ...args], {
    env: ENVIRONMENT,
    stdio: ['ignore', 'pipe', 'pipe', 'pipe'],
  });
  const [output, errors, report] = await Promise.all([
    ...[1, 2, 3].map((stream) => text(child.stdio[stream] as Readable)),
    once(child, 'close').then(() => ''),
  ]);
  if (child.exitCode !== 0) {
    throw new Error(`node ${args.join(' ')} ended with ${child.signalCode ?? child.exitCode}: ${errors}`);
  }
  const { maxRSS, userCPUTime, systemCPUTime } = JSON.parse(report!) as NodeJS.ResourceUsage;
  return new Outcome(read && (() => read(output!)), {
    peakBytes: maxRSS * 1024,
    processorMs: (userCPUTime + systemCPUTime) / 1000,
  });
}

/** With no report of its usage, which would add to both sides of a short case and so flatter it. */
export async function runBare(args: string[]): Promise<Outcome> {
  await promisify(execFile)(process.execPath, args, { env: ENVIRONMENT });
  return new Outcome(undefined, { peakBytes: NaN, processorMs: NaN });
}

export function runWeir(args: string[], read?: (output: string) => number[]): Promise<Outcome> {
  return runNode([built('node/cli.js'), ...args], read);
}

/** The cells of a wide CSV, column after column, without the times. */
export function numbersOfCsv(csv: string): number[] {
  const rows = csv
    .trim()
    .split('\n')
    .slice(1)
    .map((row) => row.split(',').slice(1));
  return rows[0]!.flatMap((_, column) => rows.map((row) => (row[column] === '' ? NaN : Number(row[column]))));
}
