import { defineConfig } from '@playwright/test';
import { findBrowser } from './scripts/browser.js';

// Each core has a test of its own.
process.env.WEIR_THREADS ??= '1';

// These spare the processor from standing in for a graphics card, from messages between processes, and from optimising
// the code of a page that is gone in seconds.
const FRUGAL = [
  '--disable-gpu',
  '--disable-software-rasterizer',
  '--in-process-gpu',
  '--enable-features=NetworkServiceInProcess2',
  '--js-flags=--no-opt',
];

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
        launchOptions: { executablePath: findBrowser(), args: FRUGAL },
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
