// Renders the window's logo as packaging/icon.png, from which electron-builder makes each system's icons.

import { chromium } from '@playwright/test';
import { readFileSync } from 'node:fs';
import { findBrowser } from './browser.js';
import { fromRoot } from './setup.js';

const SIZE = 1024;
/** Docks and taskbars expect some room around an icon. */
const MARGIN = 72;

const browser = await chromium.launch({ executablePath: findBrowser() });
const page = await browser.newPage({ viewport: { width: SIZE, height: SIZE } });
const logo = readFileSync(fromRoot('renderer/shell/logo.svg'), 'utf8');
await page.setContent(`<body style="margin: ${MARGIN}px; overflow: hidden">${logo}</body>`);
await page.screenshot({ path: fromRoot('packaging/icon.png'), omitBackground: true });
await browser.close();
