import { join } from 'node:path';
import { CASE_STUDY, caseStudyInSql, caseStudyScript, closeTo, readExport } from '../testing/case-study.ts';
import { lacksShared } from '../testing/shared.ts';
import { expect, test } from './support/fixtures.ts';
import { attach, exportHourly } from './support/main-job.ts';
import { downloaded, trendOn } from './support/trend.ts';

/** What LS07-P2 pumped in March in the simulation, in gallons. `manual.test.ts` of the sample holds it to that. */
const PUMPED = 1_962_580;

const numberIn = (text) => Number(text.replace(/[^\d.]/g, ''));

test('a meter reads wrong for three weeks, is filled from runtime, and the month is reported anew', async ({
  page,
  weir,
}) => {
  test.slow();
  await test.step('the sample opens on a trend of daily runtime', async () => {
    await weir.init();
    await weir.open();
    await weir.menu('File', 'Close project');
    await page.getByRole('button', { name: 'Try the sample' }).click();
    await page.getByRole('button', { name: 'Create' }).click();
    const trend = trendOn(page);
    await expect(trend.root.getByRole('rowheader')).toHaveText([/DailyRuntime/, /DailyRuntime/], { timeout: 240_000 });
    await trend.loaded();
    const longest = Number(await trend.legend('DailyRuntime').last().textContent());
    expect(longest).toBeGreaterThan(0);
    expect(longest).toBeLessThanOrEqual(24);
  });

  const studied = await test.step("the case study's script exports what the command line gives", async (step) => {
    step.skip(lacksShared(CASE_STUDY), 'It needs the script.');
    await attach(page, 'Study', caseStudyScript(), 'runstatus');
    const csv = await exportHourly(page, '2026-03-01', '2026-04-01');
    const hours = ['--every', '1h', '--from', '2026-03-01', '--to', '2026-04-01'];
    expect(csv).toBe(await weir.cli.ok('export', 'Lift stations.weir', 'LS04-P1/Study', ...hours));
    return readExport(csv);
  });

  const station = page.getByRole('table', { name: /LS07/ });
  // Hours, starts and volume of the first pump come before those of the second.
  const volumeOf = (row) =>
    station
      .getByRole('row', { name: new RegExp(`^${row}`) })
      .getByRole('cell')
      .nth(5);
  async function showMarch() {
    await weir.menu('Analysis', 'Station report');
    await page.getByRole('button', { name: /^Period:/ }).click();
    await page.getByRole('option', { name: 'March 2026' }).click();
    await expect(page.getByRole('button', { name: 'Issue as HTML' })).toBeEnabled({ timeout: 120_000 });
    await page.getByRole('table', { name: 'Summary' }).getByRole('button', { name: /LS07/ }).click();
  }
  const issue = async () => String(await downloaded(page, page.getByRole('button', { name: 'Issue as HTML' })));

  await showMarch();
  const metered = await volumeOf('Total').textContent();
  // It lost 45% of 21 of the 31 days.
  expect(numberIn(metered) / PUMPED).toBeCloseTo(1 - (0.45 * 21) / 31, 2);
  await issue();

  await page.keyboard.press('ControlOrMeta+K');
  await page.keyboard.type('LS07_P2_TOTAL');
  await page.keyboard.press('Enter');
  await expect(page.getByRole('heading', { name: 'LS07_P2_TOTAL' })).toBeVisible();
  const trend = trendOn(page);
  await trend.typeRange('2026-03-01', '2026-04-01');
  await trend.loaded();
  await page.getByRole('button', { name: 'Correct a span…' }).click();
  await trend.drag(0.07, 0.77);
  const dialog = page.getByRole('dialog');
  await dialog.getByLabel('From', { exact: true }).fill('2026-03-03');
  await dialog.getByLabel('To', { exact: true }).fill('2026-03-25');
  await dialog.getByText('Fill', { exact: true }).click();
  await expect(dialog.getByRole('button', { name: 'Fill from' })).toContainText('DrawDownVolume');
  await dialog.getByLabel('Reason').fill('Meter fouled');
  await expect(dialog.getByRole('button', { name: 'Correct', exact: true })).toBeEnabled();
  await dialog.getByRole('button', { name: 'Correct', exact: true }).click();
  await expect(page.getByText(/figures of Station report, March 2026, issue 1 have changed/)).toBeVisible({
    timeout: 120_000,
  });

  await showMarch();
  await expect(volumeOf('Total')).toContainText('†');
  const corrected = await volumeOf('Total').textContent();
  expect(Math.abs(numberIn(corrected) / PUMPED - 1)).toBeLessThan(0.02);
  await expect(volumeOf('2026-03-02')).not.toContainText('†');
  const note =
    /LS07_P2_TOTAL, 2026-03-03 00:00 to 2026-03-25 00:00: filled from .*DrawDownVolume.*Reason: Meter fouled/;
  await expect(page.getByText(note)).toBeVisible();

  const html = await issue();
  expect(html).toMatch(note);
  expect(html).toContain(`was ${metered.trim()} gal, now ${corrected.replace('†', '').trim()} gal`);
  const month = ['--from', '2026-03-01', '--to', '2026-04-01', '--every', '1mo', '--units', 'gal', '--format', 'json'];
  const [{ points }] = JSON.parse(await weir.cli.ok('export', 'Lift stations.weir', 'LS07-P2/Volume', ...month));
  expect(Math.round(points[0][1])).toBe(numberIn(corrected));

  await test.step("the case study's script gave what SQL gives", async (step) => {
    step.skip(!studied, 'It needs the script.');
    await weir.stop();
    const rows = `SELECT t / 1000 AS t, v FROM samples JOIN series ON key = series WHERE id = 'LS04_P1_RUN'`;
    const sample = join(weir.folder, 'Lift stations.weir');
    expect(studied.times).toHaveLength(31 * 24);
    expect(studied.values).toEqual(closeTo(expect, await caseStudyInSql(rows, studied.times, sample)));
  });
});
