import { mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { strFromU8, unzipSync } from 'fflate';
import { expect, test } from './support/fixtures.ts';
import { drop, importOn } from './support/import.ts';

const DAYS = 8;

/**
 * Two made-up stations, logged each minute from 1 April 2026. The pumps of LS01 run 10 minutes of each hour in turn.
 * At LS02, pump 1 does all the work, and 4 April is lost.
 */
function writeExports(weir) {
  mkdirSync(join(weir.folder, 'exports'));
  const write = (station, statuses) => {
    const rows = Array.from({ length: DAYS * 1440 + 1 }, (_, minute) => {
      const time = new Date(Date.parse('2026-04-01T05:00Z') + minute * 60_000).toISOString();
      return [time, ...statuses(minute % 60, Math.floor(minute / 1440))].join(',');
    });
    return weir.write(`exports/${station}.csv`, [`Time,${station}_P1_RUN,${station}_P2_RUN`, ...rows].join('\n'));
  };
  const during = (minute, from, to) => Number(minute >= from && minute < to);
  return [
    write('LS01', (minute) => [during(minute, 5, 15), during(minute, 35, 45)]),
    write('LS02', (minute, day) => (day === 3 ? ['Comm Fail', 'Comm Fail'] : [during(minute, 5, 35), 0])),
  ];
}

function fleetOn(page) {
  const findings = page.getByRole('region', { name: 'Findings' });
  const assets = page.getByRole('region', { name: 'Assets' });
  return {
    findings,
    assets,
    titles: findings.locator('strong'),
    cell: (asset, column) => assets.getByRole('row').filter({ hasText: asset }).getByRole('gridcell').nth(column),
    readOut: assets.getByRole('status', { name: 'Cell' }),
    dialogButton: (name) => page.getByRole('dialog').getByRole('button', { name, exact: true }),
  };
}

async function openFleet(page, weir) {
  await weir.prepare('two stations', async () => {
    await weir.init();
    await weir.run('import', ...writeExports(weir));
  });
  await weir.open();
  await page.getByRole('navigation', { name: 'Sections' }).getByRole('button', { name: 'Fleet' }).click();
  const fleet = fleetOn(page);
  await page.getByRole('main').getByRole('button', { name: 'Assets from tags…' }).click();
  await fleet.dialogButton('Apply').click();
  await fleet.dialogButton('Attach all that fit').click();
  await expect(fleet.cell('LS01.P1', 0)).toContainText('32');
  return fleet;
}

test('a folder of CSVs becomes ranked findings and a workbook in a few clicks, with nothing typed', async ({
  page,
  weir,
}) => {
  await weir.init();
  writeExports(weir);
  await weir.open();
  await page.evaluate(() => {
    window.counted = { click: 0, keydown: 0 };
    for (const type of ['click', 'keydown']) {
      addEventListener(type, (event) => (window.counted[type] += Number(event.isTrusted)), true);
    }
  });
  const [screen, fleet] = [importOn(page), fleetOn(page)];

  await drop(page, join(weir.folder, 'exports'));
  await screen.confirm('Import 2 files');
  await screen.button('Assets from tags…').click();
  await fleet.dialogButton('Apply').click();
  await fleet.dialogButton('Attach all that fit').click();
  await expect(fleet.titles).toHaveText(['Uneven runtime', 'No data']);
  await expect(fleet.cell('LS02.P1', 0)).toHaveText(/84\s+◐ 87%/);
  expect(await page.evaluate(() => window.counted)).toEqual({ click: 4, keydown: 0 });

  await fleet.assets.getByRole('button', { name: 'Export…' }).click();
  await page.getByRole('dialog').getByLabel('Format').selectOption({ label: 'Excel workbook (xlsx)' });
  const saving = page.waitForEvent('download');
  await fleet.dialogButton('Export').click();
  const files = unzipSync(readFileSync(await (await saving).path()));
  expect(
    Object.values(files)
      .map((bytes) => strFromU8(bytes))
      .join(''),
  ).toContain('LS02.P1/RuntimeHours');
  expect(strFromU8(files['xl/worksheets/sheet1.xml']).match(/<v>12<\/v>/g)).toHaveLength(DAYS - 1);
  // Choosing the format takes a person two more.
  expect(await page.evaluate(() => window.counted)).toEqual({ click: 6, keydown: 0 });
});

test('the table is sorted, walked and limited by keyboard, and the heat map shows a lost day', async ({
  page,
  weir,
}) => {
  const fleet = await openFleet(page, weir);
  await fleet.assets.getByLabel('Group').uncheck();
  await fleet.assets.getByRole('button', { name: 'Sort by RuntimeHours' }).press('Enter');
  await expect(fleet.assets.getByRole('rowheader')).toHaveText([/LS02.P1/, /LS01.P1/, /LS01.P2/, /LS02.P2/]);

  await fleet.assets.getByRole('grid').focus();
  await page.keyboard.press('ArrowUp');
  await expect(fleet.readOut).toContainText('LS02.P1/RuntimeHours: 84 h. Only 87% of the period is known.');
  await page.keyboard.press('Space');
  await page.getByRole('menu').getByText('Explain this number').click();
  await expect(page.getByTestId('explained')).toHaveText('84 h');
  await page.keyboard.press('Escape');
  await fleet.assets.getByRole('grid').focus();
  await page.keyboard.press('Space');
  await expect(page.getByRole('menu')).toContainText('Limit of RuntimeHours…');
  await page.keyboard.press('ArrowDown');
  await page.keyboard.press('ArrowDown');
  await page.keyboard.press('Enter');
  await page.getByLabel('At most').fill('10');
  await page.keyboard.press('Enter');
  await expect(fleet.cell('LS02.P1', 0).getByRole('img', { name: 'Above its limit' })).toBeVisible();
  await expect(fleet.titles).toHaveText(['Above its limit', 'Uneven runtime', 'No data']);
  await fleet.assets.getByLabel('State').selectOption({ label: 'Beyond a limit' });
  await expect(fleet.assets.getByRole('rowheader')).toHaveCount(1);

  await fleet.assets.getByText('Heat map').click();
  await expect(fleet.assets.getByRole('gridcell')).toHaveCount(DAYS);
  await fleet.cell('LS02.P1', 3).hover();
  await expect(fleet.readOut).toContainText('2026-04-04: unknown');
});

test('a finding leads to its trend, is dismissed and restored, and goes when its pump is standby', async ({
  page,
  weir,
}) => {
  const fleet = await openFleet(page, weir);
  await fleet.titles.first().click();
  await expect(page.getByRole('application')).toBeVisible();
  await expect(page.getByRole('main').getByRole('table').first()).toContainText('LS02.P2/RuntimeHours');
  await page.goBack();

  await fleet.findings.getByRole('button', { name: 'Dismiss' }).last().click();
  await expect(fleet.titles).toHaveText(['Uneven runtime']);
  await fleet.findings.getByLabel('Show 1 dismissed').check();
  await fleet.findings.getByRole('button', { name: 'Restore' }).click();

  await fleet.cell('LS02.P2', 0).click({ button: 'right' });
  await page.getByRole('menu').getByText('Service status…').click();
  await page.getByRole('radio', { name: /^Standby/ }).check();
  await fleet.dialogButton('Save').click();
  await expect(fleet.titles).toHaveText(['No data']);
});

test('a library script is copied and attached by role, and a series is told how it is read', async ({ page, weir }) => {
  const fleet = await openFleet(page, weir);
  await weir.menu('Analysis', 'Read the pump library');
  await expect(page.getByRole('main')).toContainText('Unknown time counts neither way');
  await page.getByRole('button', { name: 'Copy to this project' }).click();
  await page
    .getByRole('main')
    .getByRole('button', { name: /^Actions for/ })
    .click();
  await page.getByRole('menu').getByText('Attach to many assets…').click();
  await page.getByLabel('Name of the parameter').fill('Mine');
  await fleet.dialogButton('Attach').click();
  await expect(page.getByText('Attached "Mine" to 4 assets.')).toBeVisible();

  await page.getByRole('navigation', { name: 'Sections' }).getByRole('button', { name: 'Fleet' }).click();
  await fleet.assets.getByRole('rowheader', { name: 'LS01.P1' }).click();
  const menuOfRun = async (item) => {
    await page.getByRole('button', { name: 'Actions for run', exact: true }).click();
    await page.getByRole('menu').getByText(item).click();
  };
  await menuOfRun('Dependencies…');
  await expect(page.getByRole('region', { name: 'It is read by' })).toContainText('LS01.P1/Mine');
  await page.keyboard.press('Escape');
  await menuOfRun('How it is read…');
  await page.getByLabel('A value holds for at most').fill('15m');
  await page.getByLabel('Make these changes to').fill('LS01_*');
  await fleet.dialogButton('Save').click();
  await expect(page.getByRole('dialog')).toBeHidden();
  const settings = JSON.parse(await weir.run('holes', '*_RUN', '--json'));
  expect(settings.map(({ maxGap }) => maxGap)).toEqual([900_000, 900_000, null, null]);
});
