import { mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { test as base, expect } from '@playwright/test';
import { cliIn } from '../../testing/cli.ts';

export { expect };

const prepared = new Map();

export const test = base.extend({
  /** Fails the test on an uncaught error, a logged error or a request that leaves the server. */
  page: async ({ page }, use) => {
    const problems = [];
    page.on('pageerror', (error) => problems.push(error.stack ?? error.message));
    page.on('console', (message) => {
      const serverHasStopped = message.text().includes('net::ERR_');
      if (message.type() === 'error' && !serverHasStopped) problems.push(message.text());
    });
    page.on('request', (request) => {
      if (!/^(http:\/\/127\.0\.0\.1:|data:|blob:)/.test(request.url())) problems.push(`Asked for ${request.url()}`);
    });
    await use(page);
    expect(problems).toEqual([]);
  },

  /** A scratch folder with a project in it, the command line, and the window on that project. */
  weir: async ({ page }, use) => {
    const folder = realpathSync(mkdtempSync(join(tmpdir(), 'weir-e2e-')));
    const cli = cliIn(folder, { HOME: folder, USERPROFILE: folder });
    const project = join(folder, 'plant.weir');
    let server;

    const weir = {
      folder,
      project,
      cli,
      write(name, content) {
        writeFileSync(join(folder, name), content);
        return join(folder, name);
      },
      /** Has `make` set the project up from nothing, the first time. Later tests that give this name get a copy. */
      async prepare(name, make) {
        if (prepared.has(name)) return writeFileSync(project, prepared.get(name));
        await make();
        prepared.set(name, readFileSync(project));
      },
      /** Makes the project: empty and in Chicago's zone, unless other flags of `weir init` are given. */
      init: (...flags) =>
        weir.prepare(`init ${flags}`, () =>
          cli.ok('init', project, ...(flags.length > 0 ? flags : ['--tz', 'America/Chicago'])),
        ),
      /** Runs a command on the project, also while the window is open, and gives its output. */
      run: (command, ...args) => cli.ok(command, project, ...args),
      /** Serves the project, and shows it in the page. Called again, it is a new start of Weir. */
      async open() {
        await weir.stop();
        server = await cli.serve('serve', project);
        await page.goto(server.url);
        await expect(page.getByRole('navigation', { name: 'Sections' })).toBeVisible();
      },
      /** With 'SIGKILL' it is a crash. */
      async stop(signal) {
        await server?.stop(signal);
        server = undefined;
      },
      async menu(name, item) {
        await page.getByRole('navigation', { name: 'Menus' }).getByRole('button', { name }).click();
        await page.getByRole('menu').getByText(item).click();
      },
    };

    await use(weir);
    await weir.stop();
    rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
  },
});
