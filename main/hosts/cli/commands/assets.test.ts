import { expect, test } from 'vitest';
import { cliIn } from '#testing/cli.ts';
import { plant } from '../../../assets/testing/plant.ts';

async function commandLine(tags) {
  const { api, folder } = await plant(tags);
  await api.projects.close();
  const cli = cliIn(folder.path);
  return {
    folder,
    json: (command, ...args) => cli.json(command, 'test.weir', ...args),
    run: (command, ...args) => cli.run([command, 'test.weir', ...args]),
  };
}

test('assets are imported, edited, listed and restored', async () => {
  const { folder, json, run } = await commandLine();
  folder.write('pumps.csv', 'Station,Pump,hp\nLS,P1,10\n');
  expect(await json('import-assets', 'pumps.csv', '--levels', 'Station,Pump')).toMatchObject({
    assets: 2,
    rejected: 0,
    warnings: [],
  });
  await json('add-asset', 'East');
  await json('move-asset', 'LS', '--parent', 'East');
  await json('rename-asset', 'P1', 'Lead pump');
  await json('set-property', 'P1', 'invert', '-3.5', '--unit', 'ft');
  expect(await run('delete-asset', 'LS')).toMatchObject({ status: 1, stderr: expect.stringContaining('--subtree') });
  await json('delete-asset', 'LS', '--subtree');
  await json('undo-change');
  expect(await json('assets', '--under', 'P1')).toMatchObject([
    { id: 'P1', name: 'Lead pump', parent: 'LS', path: ['East', 'LS', 'P1'], properties: { hp: 10, invert: -3.5 } },
  ]);
  expect((await json('changes')).map(({ undone }) => undone)).toEqual([true, false, false, false, false, false]);
});

test('series are linked in each way, and unlinked', async () => {
  const { folder, json } = await commandLine(['P1.RUN', 'S_P2', 'A17', 'A18', 'LS_LEVEL']);
  folder.write('links.csv', 'series,asset,role\nA17,P1,amps\n');
  const byPattern = await json('link', '--pattern', '{asset}.{role}', '--map', 'RUN=run', '--create');
  expect(byPattern).toMatchObject({ linked: 1, unmatched: ['A17', 'A18', 'LS_LEVEL', 'S_P2'] });
  await json('link', '--pattern', 'S_{asset}', '--role', 'run', '--create', '--dry-run');
  await json('link', '--table', 'links.csv');
  await json('link', '--asset', 'P1', '--role', 'flow', '--series', 'A18');
  await json('assets-from-tags', '--map', 'S=');
  await json('unlink', '--asset', 'P1', '--role', 'run');
  expect(await json('links')).toEqual([
    { asset: 'LS', role: 'level', series: 'LS_LEVEL' },
    { asset: 'P1', role: 'amps', series: 'A17' },
    { asset: 'P1', role: 'flow', series: 'A18' },
  ]);
});

test('flags that do not go together are wrong usage', async () => {
  const { run } = await commandLine();
  for (const line of [
    'import-assets a.csv --id Id',
    'import-assets a.csv --levels A --id Id',
    'link --asset P1 --role run',
    'link --pattern {asset}',
    'link --table a.csv --role run',
    'unlink --asset P1',
    'move-asset P1',
    'set-property P1 hp',
  ]) {
    expect(await run(...line.split(' ')), line).toMatchObject({ status: 2, stdout: '' });
  }
});
