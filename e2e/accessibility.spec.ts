import { cpSync, readFileSync, readdirSync } from 'node:fs';
import { basename, join } from 'node:path';
import { POP_UPS, auditOf } from './support/audit.ts';
import { expect, test } from './support/fixtures.ts';
import { keyboardOn } from './support/keyboard.ts';
import { makeStation } from './support/station.ts';
import { trendOn } from './support/trend.ts';

const RENDERER = join(import.meta.dirname, '../renderer');
/** The name of every page that the window's source declares. */
const PAGES = readdirSync(RENDERER, { recursive: true })
  .filter((file) => basename(file) === 'pages.ts')
  .flatMap((file) => readFileSync(join(RENDERER, file), 'utf8').match(/(?<=^ {2}name: ').+(?=',$)/gm));

test('axe finds nothing serious on any page, nor in the dialogs and menus', async ({ page, weir }) => {
  test.setTimeout(600_000);
  await makeStation(weir);
  cpSync(new URL('../testing/cases/module', import.meta.url), join(weir.folder, 'works'), { recursive: true });
  await weir.run('deploy', 'works', '--run');
  await weir.open();

  const { check, findings, pages } = auditOf(page);
  const { command } = keyboardOn(page);
  const main = page.getByRole('main');
  const button = (name) => page.getByRole('button', { name }).first();
  const escape = () => page.keyboard.press('Escape');

  /** Goes to a screen, by default through the palette, and checks it once it shows `text`. */
  const visit = async (name, text, go = () => command(name)) => {
    await go();
    await main.getByText(text).filter({ visible: true }).first().waitFor();
    await check(name);
  };
  const popUp = async (name, open = () => command(name)) => {
    const shown = page.locator(POP_UPS);
    await open();
    await shown.waitFor();
    await check(name);
    // A dialog with fields starts neither on a list around them nor on Cancel.
    await expect(page.locator('dialog:has(input:enabled) :is(div, footer *):focus'), name).toHaveCount(0);
    await escape();
    await shown.waitFor({ state: 'hidden' });
  };
  async function popUps(...names) {
    for (const name of names) await popUp(name);
  }

  await visit('Go to Browse', 'series');
  await popUp('palette', () => page.keyboard.press('ControlOrMeta+K'));
  await popUp('menu', () => button('Data').click());
  await popUps('Assets from tags…', 'Links from a table…', 'Link a series…', 'Import an asset table…');
  await popUps('Deploy a module…', 'Stored files and origins…', 'Attach the pump library…', 'Limits…', 'New report…');

  await visit('Pump 1', 'Last');
  await popUps('Edit properties…', 'Export the trend…', 'Choose a range…', 'Keys of the trend');
  await popUp('explanation', () => page.getByTitle('Explain this number').last().click());
  await visit('Show or hide the two cursors', 'Mean');
  await visit('Show or hide events', 'Duration');
  await visit('XY plot', 'against');
  await visit('P1_flow', 'good samples');
  await popUp('correction', async () => {
    await command('Correct a span…');
    await expect(button('Type its times')).toBeFocused();
    await page.keyboard.press('Enter');
  });
  await popUps('Add a note…', 'How it is read…', 'Merge into another…', 'Dependencies…');
  await visit('New virtual parameter', 'Functions');

  await visit('Go to Fleet', 'RuntimeHours');
  await visit('heat map', 'partly known', () => main.getByRole('radio', { name: 'Heat map' }).check());
  await visit('Go to Health', 'bad span');
  await visit('Go to Reports', 'Volume by');
  await visit('a station of the report', 'Total', () => main.getByRole('button', { name: 'North works' }).click());
  await button('Issue as HTML').click();
  await visit('issued report', 'No figure has changed', () => button(/, issue 1/).click());
  await visit('Go to Imports', 'station.csv');
  await visit('History folders', 'Connect a folder…');

  await visit('Mappings for JSON messages', 'No messages yet');
  await visit('mapping', '2 samples', async () => {
    const messages = [1, 2].map((level) => JSON.stringify({ tag: 'LT-1', ts: 1768478400 + level, value: level }));
    await page.getByRole('textbox', { name: 'Sample messages' }).fill(messages.join('\n'));
    await button('Suggest a mapping').click();
    weir.write('levels.jsonl', messages.join('\n'));
  });
  await visit('completion', 'ts', async () => {
    await page.getByRole('textbox', { name: 'Mapping', exact: true }).getByText('input').last().dblclick();
    await page.keyboard.type('input.');
    await page.getByRole('option', { name: /^ts/ }).waitFor();
  });
  await page.keyboard.press('Backspace');
  await visit('import preview', '1 series, 2 samples', async () => {
    const chooser = page.waitForEvent('filechooser');
    await main.getByRole('button', { name: /^Import/ }).click();
    await (await chooser).setFiles(join(weir.folder, 'levels.jsonl'));
  });

  await visit('Go to Scripts', 'Doubled');
  await visit('Doubled', 'Try it on');
  await visit('history of a script', /version 1/i, () => page.getByRole('tab', { name: 'History' }).click());
  await visit('Read the pump library', 'RuntimeHours');
  await visit('Go to Model', 'Motor');
  await visit('Motor', 'externalId');
  await popUp('new instance', () => button('Add…').click());
  await visit('GraphQL console', 'Variables');
  await visit('SQL console', 'P1_flow', async () => {
    await command('SQL console');
    await main.getByRole('button', { name: 'Run', exact: true }).click();
  });
  await visit('Transformations', 'visits');
  await visit('RAW tables', 'visits');
  await visit('Go to Journal', 'Undo');

  await visit('Close project', 'Recent projects');
  await popUp('New project…');

  expect(findings).toEqual([]);
  expect(PAGES.length).toBeGreaterThan(15);
  expect(PAGES.filter((name) => !pages.has(name))).toEqual([]);
});

test('a shortcut that comes in the same frame as Escape is not lost', async ({ page, weir }) => {
  await weir.init();
  await weir.open();
  await keyboardOn(page).command('Add an asset…');
  await page.getByRole('dialog').evaluate((dialog) => {
    dialog.requestClose();
    const modifier = navigator.platform.startsWith('Mac') ? 'metaKey' : 'ctrlKey';
    document.body.dispatchEvent(new KeyboardEvent('keydown', { key: 'k', [modifier]: true, bubbles: true }));
  });
  await expect(page.getByRole('combobox', { name: 'Search or run a command' })).toBeFocused();
  await expect(page.locator('dialog')).toHaveCount(1);
});

test('the main job is done by keyboard alone', async ({ page, weir }) => {
  const rows = ['time,LEVEL', '2026-01-15 00:00,1.5', '2026-01-15 01:00,2', '2026-01-15 02:00,4'];
  page.on('filechooser', (chooser) => chooser.setFiles(weir.write('well.csv', rows.join('\n'))));
  await weir.init();
  await weir.open();
  const { keyboard } = page;
  const keys = keyboardOn(page);
  const { check, findings } = auditOf(page);
  const dialog = page.getByRole('dialog');
  const button = (name, within = page.getByRole('main')) => within.getByRole('button', { name, exact: true });

  await keyboard.press('ControlOrMeta+I');
  await keys.reach(button('Import'));
  await check('preview of a table');
  await keyboard.press('Enter');
  await expect(page.getByRole('region', { name: 'Summary' })).toBeVisible();
  await check('import summary');

  await keys.command('Add an asset…');
  await expect(dialog.getByRole('textbox').first()).toBeFocused();
  await keyboard.type('Well');
  await check('new asset');
  await keyboard.press('Enter');
  await expect(page.getByRole('heading', { name: 'Well' })).toBeVisible();

  await keys.press(button('Link a series…').first());
  for (const [field, choice] of [
    ['Series', 'LEVEL'],
    ['Role', 'level'],
  ]) {
    await keys.press(button(field, dialog));
    await keyboard.type(`${choice}\n`);
    await expect(button(field, dialog)).toBeFocused();
  }
  await keys.press(button('Link', dialog));
  await expect(page.getByRole('group', { name: 'level', exact: true })).toContainText('LEVEL');

  await keys.command('New virtual parameter');
  const editor = page.getByRole('textbox', { name: 'Script', exact: true });
  await keys.reach(editor, 'F6');
  await keyboard.insertText('Option.map (fun x -> 2.0 * x) (valueAt level ?now)');
  await expect(button('Source of level')).toContainText('level');
  await trendOn(page).loaded();
  await check('parameter');
  await keyboard.press('F6');
  await expect(editor).not.toBeFocused();
  await keyboard.press('ControlOrMeta+S');
  await expect(page.getByLabel('Trend Parameter', { exact: true })).toBeChecked();

  const trend = trendOn(page);
  await trend.loaded();
  await keys.press(button('Step'));
  await keyboard.type('1h\n');
  await trend.loaded();
  await keys.reach(trend.chart, 'F6');
  await keyboard.press('ControlOrMeta+E');
  const saved = page.waitForEvent('download');
  await keys.press(button('Export', dialog));
  expect(readFileSync(await (await saved).path(), 'utf8')).toMatch(/00:00:00-06:00,3\r?\n.*01:00:00-06:00,4\r?\n/);
  expect(findings).toEqual([]);
});
