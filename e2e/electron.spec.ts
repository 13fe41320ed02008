import { _electron, expect, test } from '@playwright/test';
import { mkdirSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { findElectron, hasDisplay } from '../main/hosts/electron/binary.ts';
import { cliIn } from '../testing/cli.ts';

const electron = hasDisplay() ? findElectron() : undefined;
const ABSENT =
  "Skipping the Electron test: it needs a display and Electron's binary, which `npx electron --version` fetches.";

// eslint-disable-next-line no-empty-pattern -- Playwright reads the fixtures that a test wants from this pattern.
test('the desktop app shows the sample on a private scheme, and takes commands', async ({}, info) => {
  if (process.env.WEIR_NEEDS_ELECTRON) expect(electron, 'Electron and a display').toBeDefined();
  if (!electron) console.warn(ABSENT);
  test.skip(!electron, ABSENT);
  const folder = info.outputPath();
  mkdirSync(folder, { recursive: true });
  const weir = cliIn(folder);
  await weir.ok('init', 'sample.weir', '--sample', 'lift-stations');

  const entry = fileURLToPath(new URL('../dist/node/electron.js', import.meta.url));
  const env = { ...process.env, WEIR_SETTINGS: folder };
  const app = await _electron.launch({ executablePath: electron, args: [entry, 'sample.weir'], cwd: folder, env });
  try {
    const page = await app.firstWindow();
    await expect(page.getByText('LS04-P1/DailyRuntime').first()).toBeVisible();
    expect(page.url()).toMatch(/^weir:\/\/app\//);
    expect(await page.evaluate(() => typeof require)).toBe('undefined');
    expect((await weir.json('series', 'sample.weir')).map(({ id }) => id)).toContain('LS04_LEVEL');
  } finally {
    await app.close();
  }
});
