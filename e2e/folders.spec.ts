import { join } from 'node:path';
import { writeParquet } from '../storage/testing/parquet.ts';
import { expect, test } from './support/fixtures.ts';

test('a folder of Parquet files is connected, and is read only while it is granted', async ({ page, weir }) => {
  const lake = join(weir.folder, 'lake');
  await writeParquet({
    [join(lake, 'tag=FLOW', '0.parquet')]:
      "SELECT TIMESTAMP '2025-01-01' + to_hours(hour) AS time, 100.0 + hour % 24 AS value FROM range(240) hours(hour)",
  });
  await weir.init();
  await weir.open();
  await weir.menu('Data', 'History folders');
  await page.getByRole('button', { name: 'Connect a folder…' }).click();
  const dialog = page.getByRole('dialog');
  await dialog.getByText('lake', { exact: true }).click();
  await expect(dialog.getByRole('textbox', { name: 'Folder' })).toHaveValue(lake);
  await dialog.getByRole('button', { name: 'Connect' }).click();
  await expect(dialog).toContainText('If they are UTC, tick the box');
  await dialog.getByRole('checkbox').check();
  await dialog.getByRole('button', { name: 'Connect' }).click();
  const folder = page.getByRole('region', { name: lake });
  await expect(folder).toContainText('1 series and 240 samples in 1 file');

  await folder.getByRole('button', { name: 'Take the grant back' }).click();
  await expect(folder).toContainText('Not granted');
  await expect(weir.run('export', 'FLOW')).rejects.toThrow('has not been granted');
  await folder.getByRole('button', { name: 'Grant', exact: true }).click();
  await expect(folder.getByRole('button', { name: 'Refresh' })).toBeVisible();
  expect(await weir.run('export', 'FLOW', '--to', '2025-01-01T01:00Z')).toMatch(
    /18:00:00-06:00,100\n.*19:00:00-06:00,101\n$/,
  );
});
