// `npm test`: installs what is missing, then lints, type-checks and runs every test. They run side by side, so that no core is
// idle. The linter and the type checkers end first anyway, so they give way to the tests, which have timeouts.

import { existsSync } from 'node:fs';
import { findBrowser } from './browser.js';
import { install, node, npm, run } from './setup.js';

/** What a stage that failed says once more at the end, since the others have long scrolled it away. */
const REPEATED_LINES = 80;

const outcomes = [];

async function stage(label, work) {
  const start = performance.now();
  const lines = [];
  const onLine = (line) => {
    console.log(`[${label}] ${line}`);
    if (line.trim()) lines.push(`[${label}] ${line}`);
  };
  const passed = await work({ onLine });
  outcomes.push({ label, passed, lines, seconds: Math.round((performance.now() - start) / 1000) });
  return passed;
}

async function ensureBrowser({ onLine }) {
  if (findBrowser()) return true;
  if (process.getuid?.() !== 0 || !existsSync('/etc/debian_version')) {
    console.error('The tests need Chrome, Edge or Chromium. Install one, or set WEIR_BROWSER to its path.');
    return false;
  }
  const apt = (...args) => run('apt-get', ['-qq', ...args], { onLine, env: { DEBIAN_FRONTEND: 'noninteractive' } });
  return (await apt('update')) && apt('install', '-y', '--no-install-recommends', 'chromium-headless-shell');
}

async function checkSource() {
  await stage('lint', (options) => npm(['run', 'lint'], { ...options, givesWay: true }));
  await stage('types', (options) => npm(['run', 'typecheck'], { ...options, givesWay: true }));
}

async function buildAndTest(hasBrowser) {
  if (!(await stage('build', (options) => node(['scripts/build.js'], options))) || !(await hasBrowser)) return;
  const env = { WEIR_BUILT: '1' };
  await Promise.all([
    stage('vitest', (options) => node(['node_modules/vitest/vitest.mjs', 'run'], { ...options, env })),
    stage('playwright', (options) => node(['node_modules/@playwright/test/cli.js', 'test'], options)),
  ]);
}

const hasBrowser = stage('browser', ensureBrowser);
if (await stage('install', install)) await Promise.all([checkSource(), buildAndTest(hasBrowser)]);
await hasBrowser;

for (const { passed, lines } of outcomes) if (!passed) console.log(`\n${lines.slice(-REPEATED_LINES).join('\n')}`);
console.log();
for (const { label, passed, seconds } of outcomes) {
  console.log(`${passed ? 'passed' : 'FAILED'}  ${label}, ${seconds} s`);
}
console.log(`${Math.round(process.uptime())} s in all`);
if (outcomes.some(({ passed }) => !passed)) process.exitCode = 1;
