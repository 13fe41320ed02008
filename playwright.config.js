import { defineConfig } from '@playwright/test';
import { findBrowser } from './scripts/browser.js';

// Each core has a test of its own.
process.env.WEIR_THREADS ??= '1';

// The tests drive the built window: run `npm run build` first.
export default defineConfig({
  testDir: 'e2e',
  workers: '100%',
  timeout: 300_000,
  expect: { timeout: 45_000 },
  forbidOnly: Boolean(process.env.CI),
  // A test that passes only the second time is reported as flaky.
  retries: process.env.CI ? 1 : 0,
  reporter: 'list',
  use: { screenshot: 'only-on-failure', actionTimeout: 45_000 },
  projects: [
    {
      name: 'chromium',
      testIgnore: 'electron.spec.ts',
      use: {
        // Where there is no graphics card, these spare the processor from standing in for one.
        launchOptions: { executablePath: findBrowser(), args: ['--disable-gpu', '--disable-software-rasterizer'] },
        contextOptions: { reducedMotion: 'reduce' },
        viewport: { width: 1366, height: 768 },
        // Far from every project's, so that a time or number that follows the machine shows up as wrong.
        timezoneId: 'Asia/Kathmandu',
        locale: 'de-DE',
      },
    },
    { name: 'electron', testMatch: 'electron.spec.ts' },
  ],
});
