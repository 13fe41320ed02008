// Dragging a trend of eight series sideways in Chromium, against frames in which nothing happens.

import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { chromium, type Page } from '@playwright/test';
import { findBrowser } from '../scripts/browser.js';
import { type Cases, Outcome } from './case.ts';
import { openBackend } from './support/backend.ts';
import { dataFolder } from './support/folder.ts';
import { DAY, type History, projectOf, seriesIds, START } from './support/history.ts';
import { built } from './support/processes.ts';

const FRAMES = 200;

/** The lengths of so many frames, rising. With `drags`, the pointer moves by some pixels in each, there and back. */
function frameLengths(page: Page, drags: boolean): Promise<number[]> {
  return page.evaluate(`(async () => {
    const chart = document.querySelector('[role=application]');
    const { x, y, width } = chart.getBoundingClientRect();
    const lengths = [];
    let before = await new Promise(requestAnimationFrame);
    for (let frame = 1; frame <= ${FRAMES}; frame++) {
      const clientX = x + width / 2 + 300 * Math.sin((2 * Math.PI * frame) / ${FRAMES + 10});
      if (${drags}) chart.dispatchEvent(new PointerEvent('pointermove', { bubbles: true, pointerId: 1, buttons: 1, clientX, clientY: y + 100 }));
      const now = await new Promise(requestAnimationFrame);
      lengths.push(now - before);
      before = now;
    }
    return lengths.sort((a, b) => a - b);
  })()`);
}

export const cases: Cases = async function* ({ isFull }) {
  const history: History = { pumps: 4, roles: ['run', 'amps'], seconds: 60, days: isFull ? 365 : 120, jitter: true };
  const project = await projectOf(history);
  const { api, workspace } = await openBackend(project);
  const range = { from: START + 0.25 * history.days * DAY, to: START + 0.75 * history.days * DAY };
  await api.trends.save({ name: 'Eight', series: seriesIds(history), settings: { range } });
  await workspace.close();

  const env = { ...process.env, WEIR_SETTINGS: dataFolder() };
  const server = spawn(process.execPath, [built('node/cli.js'), 'serve', project], { env });
  const browser = await chromium.launch({ executablePath: findBrowser() });
  try {
    const [url] = (await once(createInterface(server.stdout), 'line')) as [string];
    const page = await browser.newPage({ viewport: { width: 1366, height: 768 } });
    await page.goto(url);
    await page.getByText('Eight', { exact: true }).first().click();
    const settled = async (): Promise<void> => {
      await page.locator('[aria-label=Trend][aria-busy=false]').waitFor();
      await page.waitForTimeout(1000);
    };
    const shown = page.getByTestId('range');
    yield {
      name: `Panning 8 series of ${history.days} days: the length that 19 in 20 frames stay within`,
      async work() {
        await settled();
        const [box, before] = [(await page.getByRole('application').boundingBox())!, await shown.textContent()];
        await page.mouse.move(box.x + box.width / 2, box.y + 100);
        await page.mouse.down({ button: 'middle' });
        const lengths = await frameLengths(page, true);
        if ((await shown.textContent()) === before) throw new Error('The trend did not move.');
        await page.mouse.up({ button: 'middle' });
        return Outcome.lasting(lengths[0.95 * FRAMES - 1]!);
      },
      baseline: {
        name: 'the median frame of an empty loop',
        async work() {
          await settled();
          return Outcome.lasting((await frameLengths(page, false))[FRAMES / 2]!);
        },
      },
      passes: 3,
      warmUps: 0,
      // Frames come at whole beats of the display, which the clock gives to a tenth of a millisecond.
      target: { ratio: 2.02 },
    };
  } finally {
    await browser.close();
    server.kill();
  }
};
