import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import {
  BATADAL,
  BEND_PUMPS,
  CASE_STUDY,
  HOURS_SO_FAR,
  STARTS_SO_FAR,
  batadalColumn,
  caseStudyInSql,
  caseStudyScript,
  readExport,
} from '../testing/case-study.ts';
import { lacksShared, sharedPath } from '../testing/shared.ts';
import { editorOn } from './support/editor.ts';
import { expect, test } from './support/fixtures.ts';
import { drop, importOn } from './support/import.ts';
import { exported, trendOn } from './support/trend.ts';

const HISTORIES = [
  'batadal-water-network.csv',
  'pisces-canal-pumps.csv',
  'skab-pump-bench.csv',
  'nab-machine-temperature.csv',
];
const closeTo = (values) => values.map((value) => expect.closeTo(value, 9));

async function findAsset(page, id) {
  await page.getByRole('searchbox').first().fill(id);
  await page.getByRole('treeitem').last().click();
}

/** On the asset that is open. Leaves the new parameter alone on the trend. */
async function attach(page, name, source, input) {
  await page.getByRole('button', { name: 'New virtual parameter' }).first().click();
  const editor = editorOn(page);
  await editor.paste(source);
  if (input) {
    await page.getByRole('button', { name: `Source of ${input}` }).click();
    await page.getByRole('option', { name: /^Role run / }).click();
  }
  await page.getByRole('textbox', { name: 'Name' }).fill(name);
  await trendOn(page).loaded();
  await page.getByRole('button', { name: 'Attach', exact: true }).click();
  await expect(page.getByLabel(`Trend ${name}`, { exact: true })).toBeChecked();
  for (const box of await page.getByRole('checkbox', { name: /^Trend / }).all()) {
    await box.setChecked((await box.getAttribute('aria-label')) === `Trend ${name}`);
  }
}

async function exportHourly(page, from, to) {
  const trend = trendOn(page);
  await trend.chooseStep('1h');
  await trend.typeRange(from, to);
  await trend.loaded();
  await page.getByRole('button', { name: 'Export', exact: true }).click();
  const csv = await exported(page);
  // The dialog stays where there are warnings to read.
  await page.keyboard.press('Escape');
  await expect(page.getByRole('dialog')).toBeHidden();
  return csv;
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
    expect(values).toEqual(closeTo(await caseStudyInSql(batadalColumn('S_PU2'), times)));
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

  await test.step("the case study's script does the same on the sample", async () => {
    await weir.menu('File', 'Close project');
    await page.getByRole('button', { name: /sample/i }).click();
    await dialog.getByRole('button', { name: 'Create' }).click();
    await expect(trendOn(page).legend('DailyRuntime').first()).toBeVisible({ timeout: 240_000 });
    await trendOn(page).loaded();
    await attach(page, 'Study', caseStudyScript(), 'runstatus');
    const csv = await exportHourly(page, '2026-03-01', '2026-04-01');
    const sample = join(weir.folder, 'Lift stations.weir');
    expect(csv).toBe(
      await weir.cli.ok(
        'export',
        sample,
        'LS04-P1/Study',
        '--every',
        '1h',
        '--from',
        '2026-03-01',
        '--to',
        '2026-04-01',
      ),
    );

    await weir.stop();
    const { times, values } = readExport(csv);
    const rows = `SELECT t / 1000 AS t, v FROM samples JOIN series ON key = series WHERE id = 'LS04_P1_RUN'`;
    expect(times).toHaveLength(31 * 24);
    expect(values).toEqual(closeTo(await caseStudyInSql(rows, times, sample)));
  });
});
