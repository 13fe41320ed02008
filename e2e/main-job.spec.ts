import { readFileSync } from 'node:fs';
import {
  BATADAL,
  BEND_PUMPS,
  CASE_STUDY,
  HOURS_SO_FAR,
  STARTS_SO_FAR,
  batadalColumn,
  caseStudyInSql,
  caseStudyScript,
  closeTo,
  readExport,
} from '../testing/case-study.ts';
import { lacksShared, sharedPath } from '../testing/shared.ts';
import { expect, test } from './support/fixtures.ts';
import { drop, importOn } from './support/import.ts';
import { attach, exportHourly } from './support/main-job.ts';
import { trendOn } from './support/trend.ts';

const HISTORIES = [
  'batadal-water-network.csv',
  'pisces-canal-pumps.csv',
  'skab-pump-bench.csv',
  'nab-machine-temperature.csv',
];

async function findAsset(page, id) {
  await page.getByRole('searchbox').first().fill(id);
  await page.getByRole('treeitem').last().click();
}

test('the main job, from an empty project to the downloaded CSV', async ({ page, weir }) => {
  test.skip([BATADAL, BEND_PUMPS, CASE_STUDY].some(lacksShared), 'It needs the real files.');
  test.setTimeout(900_000);
  const dialog = page.getByRole('dialog');
  await weir.init('--tz', 'UTC');
  await weir.open();

  await test.step("the city's pump table becomes stations and pumps", async () => {
    await drop(page, sharedPath(BEND_PUMPS));
    await expect(dialog).toContainText('237 assets');
    await dialog.getByRole('button', { name: 'Import', exact: true }).click();
    await expect(dialog).toBeHidden();
    expect(await weir.cli.json('assets', weir.project)).toHaveLength(237);
  });

  await test.step('four real exports import with their true figures', async () => {
    await drop(page, ...HISTORIES.map((name) => sharedPath(`data/historian/${name}`)));
    const screen = importOn(page);
    await expect(screen.button('Import 4 files')).toBeEnabled({ timeout: 120_000 });
    await screen.button('Import 4 files').click();
    await expect(screen.summary).toBeVisible({ timeout: 120_000 });

    const truth = JSON.parse(readFileSync(sharedPath('data/historian/truth.json'), 'utf8'));
    const wanted = truth.filter(({ file }) => HISTORIES.includes(file)).flatMap(({ series }) => series);
    const found = await weir.cli.json('export', weir.project, ...wanted.map(({ id }) => id));
    wanted.forEach(({ id, count, first, last, sum }, index) => {
      const good = found[index].points.filter(([, value]) => value !== null);
      const total = good.reduce((soFar, [, value]) => soFar + value, 0);
      expect([found[index].id, good.length, good[0][0], good.at(-1)[0], total]).toEqual([
        id,
        count,
        first,
        last,
        expect.closeTo(sum, 5),
      ]);
    });
  });

  await test.step('a run status is linked to a pump', async () => {
    await page.getByRole('navigation', { name: 'Sections' }).getByText('Browse').click();
    await findAsset(page, 'CPUMP078A');
    await page.getByRole('treeitem').last().click({ button: 'right' });
    await page.getByRole('menuitem', { name: 'Link a series…' }).click();
    await dialog.getByRole('button', { name: 'Series', exact: true }).click();
    await page.getByRole('combobox', { name: 'Search' }).fill('S_PU2');
    await page.keyboard.press('Enter');
    await dialog.getByRole('button', { name: 'Link', exact: true }).click();
    await expect(page.getByRole('group', { name: 'run', exact: true })).toContainText('S_PU2');
  });

  await test.step("the case study's script exports what SQL and the command line give", async () => {
    await attach(page, 'Study', caseStudyScript(), 'runstatus');
    const csv = await exportHourly(page, '2016-07-04', '2016-12-25');
    await expect(trendOn(page).root.getByRole('status')).toContainText('empty chunk');
    const { times, values } = readExport(csv);
    expect(csv).toBe(await weir.run('export', 'CPUMP078A/Study', '--every', '1h'));
    expect(values).toEqual(closeTo(expect, await caseStudyInSql(batadalColumn('S_PU2'), times)));
  });

  await test.step('scripts of our own give the published hours and starts', async () => {
    for (const [name, source, published] of [
      ['Hours', HOURS_SO_FAR, 3053],
      ['Starts', STARTS_SO_FAR, 84],
    ]) {
      await attach(page, name, source);
      expect(readExport(await exportHourly(page, '2016-12-24', '2016-12-25')).values.at(-1)).toBe(published);
    }
  });
});
