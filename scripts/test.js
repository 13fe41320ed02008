// `npm test`: installs what is missing, then lints, type-checks and runs every test.

import { existsSync } from 'node:fs';
import { findBrowser } from './browser.js';
import { installAndBuild, node, npm, run } from './setup.js';

function ensureBrowser() {
  if (findBrowser()) return;
  if (process.getuid?.() !== 0 || !existsSync('/etc/debian_version')) {
    console.error('The tests need Chrome, Edge or Chromium. Install one, or set WEIR_BROWSER to its path.');
    process.exit(1);
  }
  const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' };
  run('apt-get', ['update', '-qq'], { env });
  run('apt-get', ['install', '-y', '-qq', '--no-install-recommends', 'chromium'], { env });
}

ensureBrowser();
installAndBuild();
npm('run', 'lint');
npm('run', 'typecheck');
node('node_modules/vitest/vitest.mjs', 'run');
node('node_modules/@playwright/test/cli.js', 'test');
