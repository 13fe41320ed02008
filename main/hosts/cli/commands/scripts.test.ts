import { lstatSync, mkdirSync, readdirSync, readFileSync, statSync, symlinkSync, chmodSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { cliIn } from '#testing/cli.ts';
import { scratchFolder } from '#testing/scratch.ts';

function setUp(files) {
  const folder = scratchFolder();
  mkdirSync(folder.file('more'));
  for (const [name, content] of Object.entries(files)) folder.write(name, content);
  return { folder, weir: cliIn(folder.path), read: (name) => readFileSync(folder.file(name)) };
}

test('check names the place of each error, and takes inputs', async () => {
  const { weir } = setUp({ 'a.inferno': '1 +\n  (latestValue run ? 0.0)' });
  const refused = await weir.run(['check', 'a.inferno', '--json']);
  expect(refused).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/^a.inferno:2:16: type error: .*--input run/),
  });
  expect(JSON.parse(refused.stdout)).toMatchObject([
    { file: 'a.inferno', ok: false, diagnostics: [{ line: 2, column: 16 }] },
  ]);
  expect(await weir.ok('check', 'a.inferno', '--input', 'run')).toBe(
    'a.inferno gives double, from run : series of double\n',
  );
});

test('fmt keeps how each file was saved', async () => {
  const savers = {
    'plain.inferno': (text) => Buffer.from(text),
    'notepad.inferno': (text) => Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`),
    'little.inferno': (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
    'big.inferno': (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16(),
    'more/ansi.inferno': (text) => Buffer.from(text.replace('€', '\x80'), 'latin1'),
  };
  const saved = (text) => Object.fromEntries(Object.entries(savers).map(([name, save]) => [name, save(text)]));
  const { weir, read, folder } = setUp(saved('// 5 °C, 3 €\n1+2'));
  expect(await weir.run(['fmt', '--check', '.'])).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('big.inferno is not'),
  });
  expect(read('plain.inferno').toString()).toContain('1+2');
  await weir.ok('fmt', '.');
  for (const [name, bytes] of Object.entries(saved('// 5 °C, 3 €\n1 + 2\n'))) expect(read(name), name).toEqual(bytes);
  expect(readdirSync(folder.path)).toHaveLength(5);
  expect(await weir.ok('fmt', '--check', '.')).toBe('Nothing to change in 5 files.\n');
});

test.skipIf(process.platform === 'win32')('fmt writes through a link, and keeps permissions', async () => {
  const { weir, read, folder } = setUp({ 'a.inferno': '1+2' });
  chmodSync(folder.file('a.inferno'), 0o600);
  symlinkSync('a.inferno', folder.file('link.inferno'));
  await weir.ok('fmt', 'link.inferno');
  expect(read('a.inferno').toString()).toBe('1 + 2\n');
  expect(lstatSync(folder.file('link.inferno')).isSymbolicLink()).toBe(true);
  expect(statSync(folder.file('a.inferno')).mode & 0o777).toBe(0o600);
});

test('fmt changes no file if one has a syntax error', async () => {
  const { weir, read } = setUp({ 'a.inferno': '1+2', 'b.inferno': '(1' });
  expect(await weir.run(['fmt', 'a.inferno', 'b.inferno'])).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/^b.inferno:1:/),
  });
  expect(read('a.inferno').toString()).toBe('1+2');
});

test('test shows the file, line, expected and found', async () => {
  const { weir } = setUp({
    'a.inferno': '2.0 * n\n// test: doubles\n//   let n = 2\n//   expect 5',
    'more/b.inferno': 'assert #true in ()',
    'none.inferno': '1',
  });
  const { status, stdout } = await weir.run(['test', '.']);
  expect(status).toBe(1);
  expect(stdout.split('\n')).toEqual([
    'FAIL  a.inferno: doubles',
    '  a.inferno:4:',
    '    expected 5.0',
    '    found    4.0',
    `ok    ${join('more', 'b.inferno')}: its asserts`,
    'none  none.inferno',
    '1 test passed, 1 failed.',
    '',
  ]);
  expect(await weir.json('test', 'more')).toMatchObject({ passed: 1, failed: 0 });
  expect(await weir.run(['test', 'none.inferno'])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('No test was found'),
  });
});

test('the examples of the manual pass, and are formatted', async () => {
  const manual = readFileSync(new URL('../../../../docs/scripts.md', import.meta.url), 'utf8');
  const examples = [...manual.matchAll(/```inferno\n(.*?)```/gs)].map(([, source], index) => [
    `${index}.inferno`,
    source,
  ]);
  const { weir } = setUp(Object.fromEntries(examples));
  expect(await weir.json('test', '.')).toMatchObject({ failed: 0, untested: [] });
  await weir.ok('fmt', '--check', '.');
});

test('a script goes into the library, changes, and comes back', async () => {
  const { weir, folder, read } = setUp({ 'Twice.inferno': '2.0 * n\n' });
  const script = (action, ...rest) => weir.json('script', action, 'p.weir', ...rest);
  await weir.ok('init', 'p.weir', '--tz', 'UTC');
  expect(await script('save', 'Twice.inferno', '--description', 'Doubles')).toMatchObject({
    name: 'Twice',
    version: 1,
  });
  await weir.ok('attach', 'p.weir', '--name', 'Six', '--script', 'lib:Twice', '--input', 'n=value:3.0');

  folder.write('Twice.inferno', 'Text.length n\n');
  const breaking = await weir.run(['script', 'save', 'p.weir', 'Twice.inferno', '--dry-run']);
  expect(breaking).toMatchObject({ status: 1, stderr: expect.stringContaining('would break Six') });
  folder.write('Twice.inferno', '1 +\n');
  expect(await weir.run(['script', 'save', 'p.weir', 'Twice.inferno', '--name', 'New', '--dry-run'])).toMatchObject({
    status: 1,
  });
  folder.write('Twice.inferno', 'n + n\n');
  expect(await script('save', 'Twice.inferno')).toMatchObject({ version: 2, affected: ['Six'] });

  expect((await script('diff', 'Twice')).diff).toContain('\n-2.0 * n\n+n + n\n');
  expect(await script('restore', 'Twice', '--version', '1')).toMatchObject({ version: 3 });
  expect((await script('history', 'Twice')).map(({ source }) => source)).toEqual(['2.0 * n\n', 'n + n\n', '2.0 * n\n']);
  await script('export', 'Twice', '--version', '2', '-o', 'old.inferno');
  expect(read('old.inferno').toString()).toBe('n + n\n');
  expect(await weir.run(['script', 'export', 'p.weir', 'Twice', '-o', 'p.weir'])).toMatchObject({ status: 1 });
  expect(await weir.run(['script', 'remove', 'p.weir', 'Twice'])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('Six'),
  });
  expect(await weir.json('scripts', 'p.weir')).toMatchObject([
    { name: 'Twice', description: 'Doubles', version: 3, inputs: [{ name: 'n', type: 'double' }], usedBy: ['Six'] },
  ]);
  await script('save', 'old.inferno');
  expect(await script('remove', 'old')).toEqual({ removed: 'old' });
});
