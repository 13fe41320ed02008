import { expect, test } from './support/fixtures.ts';

test('loads a RAW table, then writes, previews, mends and runs a transformation', async ({ page, weir }) => {
  await weir.init();
  await weir.open();
  await weir.menu('Model', 'RAW tables');
  const chooser = page.waitForEvent('filechooser');
  await page.getByRole('button', { name: 'Load a file…' }).click();
  await (
    await chooser
  ).setFiles(weir.write('pumps.csv', 'id,station,name\nLS7,,Mill Road\nP1,LS7,<b>Lead</b>\n,LS7,Spare\n'));
  await page.getByLabel('Database').fill('gis');
  await page.getByRole('button', { name: 'Load', exact: true }).click();
  await expect(page.getByLabel('Rows of the table')).toContainText('<b>Lead</b>');

  await page.getByRole('navigation', { name: 'Model' }).getByText('Transformations').click();
  await page.getByRole('button', { name: 'New transformation' }).click();
  await page.getByLabel('External id').fill('tr_pumps');
  await page.keyboard.press('Enter');
  const editor = page.getByRole('textbox', { name: 'SQL' });
  const query = 'select id as externalId, name, station as parentExternalId\nfrom gis.pumps';
  await editor.fill(query.replace('station', 'staton'));
  await expect(page.locator('.cm-lintRange-error')).toHaveText('staton');

  await editor.fill(query.slice(0, -4));
  await page.keyboard.type('u');
  await page.getByRole('option', { name: /gis\.pumps/ }).click();
  await expect(editor).toContainText(/from gis\.pumps$/);
  await page.keyboard.press('ControlOrMeta+Enter');
  await expect(page.getByLabel('Rows of the query')).toContainText('Mill Road');
  await expect(page.getByRole('table', { name: 'Bad rows' }).getByRole('cell')).toHaveText([
    '3',
    '',
    'externalId',
    'it is null',
  ]);
  await page.getByRole('button', { name: 'Save and run' }).click();
  const runs = page.getByRole('table', { name: 'Runs' });
  await expect(runs).toContainText('Failed');
  await expect(page.getByRole('cell', { name: 'it is null' })).toBeInViewport();
  expect(JSON.parse(await weir.run('assets', '--json'))).toEqual([]);

  await editor.fill(`${query} where id is not null`);
  await page.getByRole('button', { name: 'Save and run' }).click();
  await expect(runs.getByRole('row').nth(1)).toContainText('2 rows: 2 new');
  expect(JSON.parse(await weir.run('assets', '--json')).map(({ path }) => path.join('/'))).toEqual(['LS7', 'LS7/P1']);
  expect(JSON.parse(await weir.run('run', 'tr_pumps', '--json')).runs).toMatchObject([
    { status: 'done', unchanged: 2 },
  ]);
  await expect(runs.getByRole('row')).toHaveCount(4);
});
