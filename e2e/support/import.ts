import { expect } from '@playwright/test';

/** Drags files or folders from the disk onto the window, as the system does. */
export async function drop(page, ...files) {
  const browser = await page.context().newCDPSession(page);
  const drag = { x: 600, y: 300, data: { items: [], files, dragOperationsMask: 1 } };
  const send = (type) => browser.send('Input.dispatchDragEvent', { type, ...drag });
  const invitation = page.getByText('Drop to import');
  await send('dragEnter');
  await send('dragOver');
  await expect(invitation).toBeVisible();
  await send('drop');
  await expect(invitation).toBeHidden();
  await browser.detach();
}

/** The import screen that is on the page. */
export function importOn(page) {
  const preview = page.getByRole('region', { name: 'Preview' });
  const summary = page.getByRole('region', { name: 'Summary' });
  const button = (name) => page.getByRole('main').getByRole('button', { name, exact: true });
  return {
    preview,
    summary,
    button,
    settings: page.getByRole('region', { name: 'How the file is read' }),
    question: page.getByRole('group', { name: 'Question' }),
    totals: page.getByTestId('totals'),
    /** The cells of a row of the preview's samples, from 0. */
    sampleRow: (index) => preview.getByRole('table', { name: 'Samples' }).locator('tbody tr').nth(index).locator('td'),
    figure: (name) => summary.getByRole('group', { name, exact: true }).getByRole('definition'),
    async confirm(name = 'Import') {
      await button(name).click();
      await expect(summary).toBeVisible();
    },
  };
}
