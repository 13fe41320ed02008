// The longest task of the window's main thread while a tree of 100,000 assets is opened, scrolled and searched.
// After `npm run build`, run `node bench/tree.js`. It fails if a task while scrolling or searching is a long one.

import { chromium } from '@playwright/test';
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import { findBrowser } from '../scripts/browser.js';

const ASSETS = 100_000;
/** What browsers count as a long task. */
const LONG_MS = 50;
const CLI = fileURLToPath(new URL('../dist/node/cli.js', import.meta.url));

const folder = mkdtempSync(join(tmpdir(), 'weir-bench-'));
const options = { cwd: folder, env: { ...process.env, WEIR_SETTINGS: folder } };

function makeProject() {
  const rows = Array.from({ length: ASSETS }, (_, n) => {
    return `asset-${n},${n === 0 ? '' : `asset-${Math.floor((n - 1) / 10)}`},Pump ${n % 997}\n`;
  });
  writeFileSync(join(folder, 'assets.csv'), `id,parent,name\n${rows.join('')}`);
  const weir = (...args) => execFileSync(process.execPath, [CLI, ...args], options);
  weir('init', 'tree.weir', '--tz', 'UTC');
  weir('import-assets', 'tree.weir', 'assets.csv', '--id', 'id', '--parent', 'parent', '--name', 'name');
}

/** Processor time leaves out the wait for a free core, and so holds on a busy machine. */
async function longestTask(page, name, work) {
  const browser = page.context().browser();
  await browser.startTracing(page, { categories: ['toplevel'] });
  await work();
  await nextFrame(page);
  const events = JSON.parse(await browser.stopTracing()).traceEvents;
  const threads = events.filter(({ args }) => args?.name === 'CrRendererMain').map(({ tid }) => tid);
  const tasks = events.filter((event) => threads.includes(event.tid) && event.name.endsWith('RunTask') && event.tdur);
  if (tasks.length === 0) throw new Error('The trace has no tasks.');
  const [processor, elapsed] = ['tdur', 'dur'].map(
    (key) => tasks.reduce((most, task) => Math.max(most, task[key]), 0) / 1000,
  );
  console.log(
    `${name}: processor ${processor.toFixed(0)} ms, elapsed ${elapsed.toFixed(0)} ms (${tasks.length} tasks)`,
  );
  return processor;
}

function nextFrame(page) {
  return page.evaluate('new Promise((done) => requestAnimationFrame(() => setTimeout(done)))');
}

async function drive(page, url) {
  const tree = page.getByRole('tree', { name: 'Assets' });
  const search = page.getByRole('searchbox', { name: 'Search assets' });
  const type = async (text) => {
    for (const key of text) await search.press(key).then(() => nextFrame(page));
  };
  await page.goto(url);
  await tree.waitFor();
  await longestTask(page, 'Opening the window', () => page.reload().then(() => tree.waitFor()));
  return [
    await longestTask(page, 'Typing a search that every asset matches', () => type('pump')),
    await longestTask(page, 'Scrolling all the rows', async () => {
      await tree.hover();
      for (let step = 0; step < 60; step++) {
        await page.mouse.wheel(0, step < 30 ? 300 : 100_000);
        await nextFrame(page);
      }
      await tree.getByText('asset-10', { exact: true }).waitFor({ state: 'detached' });
    }),
    await longestTask(page, 'Narrowing it to one asset, and clearing it', async () => {
      await type(' 98765');
      await tree.getByText('asset-98765').waitFor();
      await type(Array(10).fill('Backspace'));
    }),
    await longestTask(page, 'Opening the palette, and searching in it', async () => {
      await page.keyboard.press('ControlOrMeta+K');
      for (const key of 'pump 98765') await page.keyboard.press(key).then(() => nextFrame(page));
      await page.getByRole('option', { name: 'asset-98765' }).waitFor();
    }),
  ];
}

let server, browser;
try {
  makeProject();
  server = spawn(process.execPath, [CLI, 'serve', 'tree.weir'], options);
  const [url] = await once(createInterface(server.stdout), 'line');
  browser = await chromium.launch({ executablePath: findBrowser() });
  const page = await browser.newPage({ viewport: { width: 1366, height: 768 } });
  page.setDefaultTimeout(120_000);
  const isMet = Math.max(...(await drive(page, url))) < LONG_MS;
  console.log(`Target of ${LONG_MS} ms: ${isMet ? 'met' : 'MISSED'}`);
  process.exitCode = isMet ? 0 : 1;
} finally {
  await browser?.close();
  if (server?.kill()) await once(server, 'close');
  rmSync(folder, { recursive: true, force: true });
}
