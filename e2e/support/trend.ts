import { readFileSync } from 'node:fs';
import { expect } from '@playwright/test';

/** The trend that is on the page. */
export function trendOn(page) {
  const root = page.getByRole('region', { name: 'Trend' });
  const chart = root.getByRole('application');
  const range = root.getByTestId('range');

  /** A point of the plot, by its share of the way across. The margins are those of a chart with short labels. */
  async function pointAt(share) {
    const { x, y, width } = await chart.boundingBox();
    return [x + 51 + (width - 75) * share, y + 36];
  }

  return {
    root,
    chart,
    range,
    loaded: () => expect(root).toHaveAttribute('aria-busy', 'false'),
    /** The cells of a legend row: value, unit, time, minimum and maximum. */
    legend: (name) => root.getByRole('row').filter({ hasText: name }).locator('td:not(.action)'),
    hover: async (share) => page.mouse.move(...(await pointAt(share))),
    click: async (share) => page.mouse.click(...(await pointAt(share))),
    async drag(from, to) {
      await page.mouse.move(...(await pointAt(from)));
      await page.mouse.down();
      await page.mouse.move(...(await pointAt(to)), { steps: 3 });
      await page.mouse.up();
    },
    async typeRange(from, to) {
      await range.click();
      await page.getByLabel('From', { exact: true }).fill(from);
      await page.getByLabel('To', { exact: true }).fill(to);
      await page.keyboard.press('Enter');
    },
    async chooseStep(step) {
      await root.getByRole('button', { name: /^(Step|Period)$/ }).click();
      await page.getByRole('combobox', { name: 'Search' }).fill(step);
      await page.keyboard.press('Enter');
    },
  };
}

/** Presses Export in the export dialog, and gives the text of the file that arrives. */
export async function exported(page) {
  return String(await downloaded(page, page.getByRole('dialog').getByRole('button', { name: 'Export' })));
}

/** The bytes of the file that arrives on a click. */
export async function downloaded(page, button) {
  const arriving = page.waitForEvent('download');
  await button.click();
  return readFileSync(await (await arriving).path());
}
