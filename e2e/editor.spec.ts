import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { editorOn, goToAsset } from './support/editor.ts';
import { expect, test } from './support/fixtures.ts';
import { attach, importPlant, linkPump } from './support/plant.ts';
import { trendOn } from './support/trend.ts';

test.beforeEach(({ weir }) =>
  weir.prepare('linked plant', async () => {
    await weir.init();
    await importPlant(weir);
    await linkPump(weir);
  }),
);

async function newParameter(page, weir) {
  await weir.open();
  await goToAsset(page, 'P1');
  await page.getByRole('button', { name: 'New virtual parameter' }).click();
  return editorOn(page);
}

test('takes a pasted script from one picked series to a parameter, which can be edited and removed', async ({
  page,
  weir,
}) => {
  const editor = await newParameter(page, weir);
  const trend = trendOn(page);
  await editor.paste('let deep = latestValue depth ? 0.0 in\r\ndeep * factor + (latestValue run ? 0.0) * 0.0');
  await expect(editor.input('run')).toContainText('RUN');
  await expect(editor.input('depth')).toContainText('"P1" has no role or property "depth"');
  await page.getByRole('button', { name: 'Attach', exact: true }).click();
  await expect(page.getByRole('alert')).toContainText('input "depth"');

  await editor.bind('depth', 'LEVEL');
  await editor.bind('factor', '2.5');
  await expect(editor.input('depth')).toContainText('series of double');
  await expect(trend.legend('Parameter').first()).toHaveText('12.5');
  await page.getByRole('textbox', { name: 'Name' }).fill('Scaled');
  await page.getByRole('textbox', { name: 'Unit' }).fill('ft');
  await page.keyboard.press('ControlOrMeta+S');
  await expect(trend.legend('P1/Scaled').first()).toHaveText('12.5');
  const stored = { id: 'P1/Scaled', unit: 'ft', inputs: { depth: 'LEVEL', factor: 'value:2.5' } };
  expect(await weir.cli.json('parameters', weir.project)).toMatchObject([stored]);

  // A renamed input keeps its source.
  await page.getByRole('group', { name: 'Scaled' }).getByRole('button', { name: 'Edit' }).click();
  await editor.text.getByText('depth').click();
  await page.keyboard.press('F2');
  await page.getByLabel('New name').fill('well');
  await page.keyboard.press('Enter');
  await expect(editor.input('well')).toContainText('LEVEL');
  await page.getByRole('button', { name: 'Save' }).click();

  await page.getByRole('button', { name: 'Actions for Scaled' }).click();
  await page.getByRole('menuitem', { name: 'Remove the parameter' }).click();
  await expect(page.getByRole('group', { name: 'Scaled' })).toBeHidden();
  await page.getByRole('button', { name: 'Undo' }).click();
  await expect(page.getByRole('group', { name: 'Scaled' })).toBeVisible();
  expect(await weir.cli.json('parameters', weir.project)).toMatchObject([{ ...stored, inputs: { well: 'LEVEL' } }]);
});

test('shows a type error at its place, keeps the last trend, and applies quick fixes', async ({ page, weir }) => {
  const editor = await newParameter(page, weir);
  const trend = trendOn(page);
  await editor.paste('(latestValue run ? 0.0) * 0.0 + 7.0');
  await expect(trend.legend('Parameter').first()).toHaveText('7');

  await editor.paste('let span = 2.0 in\nspan * (sqrt "four")');
  await expect(editor.text.locator('.cm-lintRange-error')).toHaveText(['"four"']);
  await expect(editor.problems.getByRole('listitem')).toContainText(['2:14']);
  await expect(editor.problems).toContainText('double');
  await expect(page.getByText('The last version that could run')).toBeVisible();
  await expect(trend.legend('Parameter').first()).toHaveText('7');

  await editor.paste('Aray.length [1, 2]');
  await editor.problems.getByRole('button', { name: /Change to Array/ }).click();
  await editor.holds('Array.length [1, 2]');
  await expect(editor.result).toContainText('int = 2');

  // A misspelt variable would be a new input.
  await editor.paste('let total = 4.0 in totl');
  await expect(editor.problems).toContainText('did you mean total?');
  await page.keyboard.press('ControlOrMeta+.');
  await page.getByRole('menuitem', { name: 'Change to total' }).click();
  await editor.holds('let total = 4.0 in total');
  await expect(editor.problems).toBeHidden();
});

test('helps with hover, completion, signatures, definitions, folding, formatting and the reference', async ({
  page,
  weir,
}) => {
  const editor = await newParameter(page, weir);
  await editor.text.pressSequentially('let state = latestV');
  await expect(page.getByRole('option', { selected: true })).toContainText('latestValue');
  await expect(page.locator('.cm-completionInfo')).toContainText('option of');
  await page.getByRole('option').first().click();
  await page.keyboard.type(' ');
  await expect(page.getByRole('tooltip', { name: 'Signature' }).getByRole('strong')).toContainText('series of');
  await page.keyboard.type('run in\nstate');
  await editor.holds('let state = latestValue run in\nstate');

  // The type of the bound series settles that of the variable.
  await expect(editor.result).toContainText('option of double');
  await editor.hover('state');
  await expect(page.locator('.cm-tooltip-hover')).toContainText('state : option of double');

  await page.keyboard.press('F12');
  await page.keyboard.press('ControlOrMeta+/');
  await editor.holds('// let state = latestValue run in\nstate');

  await editor.paste('let  a=[1.0,\n2.0] in   a');
  await page.getByTitle('Fold', { exact: true }).last().click();
  await expect(editor.text).not.toContainText('2.0] in');
  await page.getByRole('button', { name: 'Format', exact: true }).click();
  await editor.holds('let a = [1.0, 2.0] in\na\n');

  await editor.paste('');
  await page.keyboard.press('Delete');
  await page.getByRole('searchbox', { name: 'Search the functions' }).fill('AVERAGE');
  await page.getByRole('button', { name: 'Insert Array.average' }).click();
  await page.keyboard.type('[1.0, 4.0]');
  await expect(editor.result).toContainText('Some 2.5');
});

test('shows the value of each let at the cursor, and a failed assert at its place', async ({ page, weir }) => {
  const editor = await newParameter(page, weir);
  const trend = trendOn(page);
  const lets =
    'let state = latestValue run ? 0.0 in\nlet before = ?now - Time.hours 1 in\nlet chunk = ?resolution in\n';
  await editor.paste(`${lets}assert state > 0.5 in state * 10.0`);
  await trend.typeRange('2025-11-02 04:00', '2025-11-02 08:00');
  await trend.chooseStep('1h');
  await page.getByRole('combobox', { name: 'Resolution' }).selectOption('64 s');
  await trend.loaded();

  // The pump runs in the odd hours since the start of the day, and 06:00 is the seventh.
  await trend.hover(0.5);
  await expect(editor.values).toHaveText(['state = 1.0', 'before = 2025-11-02 05:00', 'chunk = 64']);
  await expect(editor.result).toContainText('= 10.0 at ?now = 2025-11-02 06:00');
  await expect(trend.legend('Parameter').first()).toHaveText('10');

  await trend.hover(0.75);
  await expect(editor.values).toHaveText(['state = 0.0', 'before = 2025-11-02 06:00', 'chunk = 64']);
  await expect(editor.problems).toContainText('Line 4, with ?now = 2025-11-02 07:00');
  await expect(editor.text.locator('.cm-line:has(.cm-lintRange-error)')).toHaveText([/^assert/]);

  await editor.paste('[(t, latestValueBefore t run) | t <- [?now]]');
  const value = page.getByRole('region', { name: 'Value' });
  await value.getByRole('textbox').fill('2025-11-02 06:30');
  await page.keyboard.press('Enter');
  await expect(value).toContainText('[(2025-11-02 06:30, Some 1.0)]');
});

test('cancels a runaway script, while the window stays live', async ({ page, weir }) => {
  const editor = await newParameter(page, weir);
  const trend = trendOn(page);
  const runaway =
    'let xs = 1 .. 100000 in\nArray.reduce (fun a i -> Array.reduce (fun b j -> b + sin (intToDouble j)) a xs) 0.0 xs';
  await editor.paste(runaway);
  await expect(trend.root.getByRole('progressbar')).toBeVisible();

  await page.getByRole('searchbox', { name: 'Search the functions' }).fill('sqrt');
  await expect(page.getByRole('button', { name: 'Insert sqrt' })).toBeVisible();
  await trend.root.getByRole('button', { name: 'Cancel' }).click();
  await expect(trend.root.getByRole('status')).toContainText('Cancelled');
  await expect(trend.root.getByRole('progressbar')).toBeHidden();

  // With a result that has no trend, the one evaluation is what runs away.
  await editor.paste(`[${runaway}]`);
  await editor.result.getByRole('button', { name: 'Cancel' }).click();
  await expect(editor.result).toContainText('Cancelled');

  await editor.paste('6.0 * 7.0');
  await expect(editor.result).toContainText('= 42.0');
  await expect(trend.legend('Parameter').first()).toHaveText('42');
});

test('keeps unsaved text when the page is left, and when the server is killed', async ({ page, weir }) => {
  await attach(weir, 'Running', 'latestValue run');
  const editor = editorOn(page);
  const edit = () => page.getByRole('group', { name: 'Running' }).getByRole('button', { name: 'Edit' }).click();
  const settings = () => readFileSync(join(weir.folder, 'window.json'), 'utf8');
  await weir.open();
  await goToAsset(page, 'P1');
  await edit();
  await editor.paste('let unfinished = latestValue run in');
  await goToAsset(page, 'P1');
  await edit();
  await editor.holds('let unfinished = latestValue run in');

  await editor.text.press('End');
  await page.keyboard.type(' // more');
  await expect(() => expect(settings()).toContain('// more')).toPass();
  await weir.stop('SIGKILL');
  const arriving = page.waitForEvent('download');
  await page.getByRole('button', { name: 'Save as a file' }).click();
  expect(readFileSync(await (await arriving).path(), 'utf8')).toBe('let unfinished = latestValue run in // more');

  page.on('dialog', (dialog) => dialog.accept());
  await weir.open();
  await editor.holds('let unfinished = latestValue run in // more');
  await expect(page.getByText('These are your unsaved changes from')).toBeVisible();

  // From any other page it is offered too.
  await goToAsset(page, 'P1');
  await expect(() => expect(settings()).toContain('"page":"asset"')).toPass();
  await weir.stop('SIGKILL');
  await weir.open();
  await page.getByRole('region', { name: 'Notifications' }).getByRole('button', { name: 'Show' }).click();
  await page.getByRole('button', { name: 'Discard', exact: true }).click();
  await editor.holds('latestValue run');
  await expect(() => expect(settings()).not.toContain('unfinished')).toPass();
});
