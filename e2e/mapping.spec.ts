import { expect, test } from './support/fixtures.ts';
import { drop, importOn } from './support/import.ts';
import { trendOn } from './support/trend.ts';

const message = (minute, level, amps) =>
  JSON.stringify({ station: 'LS07', time: `2026-01-15T12:0${minute}:00Z`, readings: { level, 'P1 amps': amps } });
const MESSAGES = [message(0, 450, 0), message(1, 510, 21.5), '{"station": "LS07", "ti', message(2, 725, 22)].join('\n');

function playgroundOn(page) {
  const outcome = page.getByRole('region', { name: 'What it would import' });
  return {
    editor: page.getByRole('textbox', { name: 'Mapping', exact: true }),
    samples: page.getByRole('textbox', { name: 'Sample messages' }),
    result: page.getByRole('region', { name: 'Result' }),
    totals: outcome.getByRole('status'),
    row: (index) => outcome.getByRole('row').nth(index).getByRole('cell'),
  };
}

test('a dropped JSON Lines file goes through the playground to a trend', async ({ page, weir }) => {
  await weir.init();
  await weir.open();
  const playground = playgroundOn(page);
  await drop(page, weir.write('stations.jsonl', MESSAGES));
  await expect(playground.samples).toHaveValue(MESSAGES);
  await expect(playground.editor).toContainText('input.readings.pairs()');
  await expect(playground.totals).toHaveText('6 samples and 1 rejected');
  await expect(playground.row(2)).toHaveText(['1', 'Sample', 'LS07.level', '2026-01-15 06:00', '450']);

  await playground.editor.fill(
    '{"type": "datapoint", "timestamp": input.time.to_unix_timestamp("%+"),\n"externalId": "LS07_LEVEL", "value": }',
  );
  await page.keyboard.press('Control+End');
  await page.keyboard.press('ArrowLeft');
  await page.keyboard.type('input.readings.');
  await expect(page.getByRole('listbox').getByRole('option').first()).toContainText('level');
  await expect(page.getByRole('listbox').getByRole('option').nth(1)).toContainText('`P1 amps`');
  await page.getByRole('listbox').getByRole('option').first().click();
  await page.keyboard.type(' / "100"');
  await expect(page.getByRole('region', { name: 'Mapping editor' })).toContainText(
    'needs two numbers, but got the int 450 and the string "100"',
  );
  for (let count = 0; count < 5; count++) await page.keyboard.press('Backspace');
  await page.keyboard.type('100');
  await expect(playground.result).toContainText('"value": 7.25');
  await playground.editor.getByText('input').last().hover();
  await expect(page.getByText('an object with station, time and readings')).toBeVisible();

  await page.getByRole('button', { name: 'Save…' }).click();
  await page.getByRole('dialog').getByRole('button', { name: 'Save' }).click();
  await expect(page.getByRole('combobox', { name: 'Saved mappings' })).toContainText('stations');
  expect(await weir.run('mappings', 'stations')).toContain('input.readings.level / 100');

  await page.getByRole('button', { name: 'Import stations.jsonl…' }).click();
  const screen = importOn(page);
  await expect(screen.totals).toHaveText('1 series, 3 samples, 2026-01-15 06:00 to 2026-01-15 06:02.');
  await expect(screen.preview).toContainText('Line 3: it is not valid JSON');
  await screen.confirm();
  await expect(screen.figure('Rejected rows')).toHaveText('1');
  await screen.button('Trend these series').click();
  await expect(trendOn(page).legend('LS07_LEVEL').last()).toHaveText('7.25');
});

test('typed messages get a suggestion, and the work is kept until the next start', async ({ page, weir }) => {
  await weir.init();
  await weir.open();
  const playground = playgroundOn(page);
  await weir.menu('Data', 'Mappings for JSON messages');
  await expect(page.getByText('No messages yet')).toBeVisible();
  await playground.samples.fill('{\n  "tag": "<b>FT-1</b>",\n  "ts": 1768478400,\n  "value": "12,5"\n}');
  await page.getByRole('button', { name: 'Suggest a mapping' }).click();
  await expect(playground.row(1)).toHaveText(['1', 'Sample', '<b>FT-1</b>', '2026-01-15 06:00', '12.5']);
  await page.getByRole('button', { name: 'Functions' }).click();
  await expect(page.getByRole('region', { name: 'Functions' })).toContainText('raw_row');
  await page.reload();
  await expect(playground.totals).toHaveText('1 sample');
});
