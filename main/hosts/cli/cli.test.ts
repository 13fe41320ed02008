import { once } from 'node:events';
import { readFileSync, readdirSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { cliIn } from '#testing/cli.ts';
import { scratchFolder } from '#testing/scratch.ts';

const LEVELS =
  'time,level,mode\n2026-03-08 01:00,1.5,Auto\n2026-03-08 03:00,I/O Timeout,=Hand\n2026-03-08 04:30,2.5,"a, ""b"""\n';

async function withLevels() {
  const folder = scratchFolder();
  const weir = cliIn(folder.path);
  await weir.ok('init', 'p.weir', '--tz', 'America/Chicago');
  await weir.ok('import', 'p.weir', folder.write('levels.csv', LEVELS));
  return { folder, weir };
}

describe('the command line', () => {
  it('evaluates without loading DuckDB, which would double its start', async () => {
    const weir = cliIn(scratchFolder().path, { NODE_OPTIONS: '--no-addons' });
    expect(await weir.json('eval', '-e', '1 + 1')).toMatchObject({ value: 2 });
    expect((await weir.run(['init', 'p.weir'])).status).not.toBe(0);
  });

  it('lists and exports what was imported', async () => {
    const { folder, weir } = await withLevels();
    expect(await weir.json('series', 'p.weir')).toEqual([
      {
        id: 'level',
        kind: 'number',
        unit: null,
        asset: null,
        count: 2,
        first: '2026-03-08T07:00:00.000Z',
        last: '2026-03-08T09:30:00.000Z',
      },
      {
        id: 'mode',
        kind: 'text',
        unit: null,
        asset: null,
        count: 3,
        first: '2026-03-08T07:00:00.000Z',
        last: '2026-03-08T09:30:00.000Z',
      },
    ]);
    expect(await weir.ok('export', 'p.weir', '*')).toBe(
      `time,level,mode\n2026-03-08T01:00:00-06:00,1.5,Auto\n2026-03-08T03:00:00-05:00,Bad,'=Hand\n2026-03-08T04:30:00-05:00,2.5,"a, ""b"""\n`,
    );
    expect(
      await weir.ok('export', 'p.weir', 'level', '--layout', 'long', '--tz', 'UTC', '--from', '2026-03-08T04:30'),
    ).toBe('series,time,value\nlevel,2026-03-08T09:30:00+00:00,2.5\n');
    expect(await weir.ok('export', 'p.weir', 'level', '--to', '2026-03-08T03:00', '-o', 'out.json')).toBe('');
    expect(JSON.parse(readFileSync(folder.file('out.json'), 'utf8'))).toEqual([
      {
        id: 'level',
        points: [
          ['2026-03-08T07:00:00.000Z', 1.5],
          ['2026-03-08T08:00:00.000Z', null],
        ],
      },
    ]);
  });

  it('answers bad input with one line and status 1, and leaves every file as it was', async () => {
    const { folder, weir } = await withLevels();
    folder.write('photo.csv', Buffer.from([0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a, 0, 0, 0, 0x0d, 1, 2, 3]));
    folder.write('good.csv', 'an earlier export');
    const files = () =>
      Object.fromEntries(readdirSync(folder.path).map((name) => [name, readFileSync(folder.file(name), 'base64')]));
    const before = files();
    for (const [args, message] of [
      [['import', 'p.weir', 'missing.csv'], 'missing.csv'],
      [['import', 'p.weir', 'photo.csv'], 'photo.csv'],
      [['import', 'p.weir', 'p.weir'], 'is the project itself'],
      [['import', 'levels.csv', 'p.weir'], 'levels.csv is not a Weir project'],
      [['series', 'missing.weir'], 'There is no project at missing.weir'],
      [['init', 'p.weir'], 'exists already'],
      [['init', 'q.weir', '--tz', 'Chicago/America'], 'is not a time zone'],
      [['attach', 'p.weir', '--name', 'X', '--script', 'missing.inferno'], 'Cannot read missing.inferno'],
      [['export', 'p.weir', 'levl', '-o', 'good.csv'], 'Did you mean "level"?'],
      [['export', 'p.weir', 'level', '-o', 'p.weir'], 'is the project itself'],
      [['export', 'p.weir', 'level', '--from', '2027-01-01'], 'The range is empty'],
    ]) {
      const { status, stdout, stderr } = await weir.run(args);
      expect([status, stdout, stderr.split('\n')], args.join(' ')).toEqual([
        1,
        '',
        [expect.stringContaining(message), ''],
      ]);
    }
    expect(files()).toEqual(before);
  }, 300_000);

  it.each([
    [['exprot']],
    [['export', 'p.weir']],
    [['series', 'p.weir', '--nope']],
    [['eval']],
    [['eval', '-e', '1', '--resolution', 'x']],
  ])('answers %j with status 2', async (args) => {
    const { status, stdout, stderr } = await cliIn(scratchFolder().path).run(args);
    expect([status, stdout, stderr]).toEqual([2, '', expect.stringMatching(/\w/)]);
  });

  it('lets two commands take turns', async () => {
    const { folder, weir } = await withLevels();
    folder.write('one.inferno', '1');
    await Promise.all(
      ['A', 'B', 'C'].map((name) => weir.ok('attach', 'p.weir', '--name', name, '--script', 'one.inferno')),
    );
    expect((await weir.json('parameters', 'p.weir')).map(({ id }) => id)).toEqual(['A', 'B', 'C']);
  });

  it.skipIf(process.platform !== 'linux')('with no display, serves the workbench and prints its URL', async () => {
    const weir = cliIn(scratchFolder().path, { DISPLAY: '', WAYLAND_DISPLAY: '' });
    const server = await weir.serve();
    const url = new URL(server.url);
    const response = await fetch(new URL(`/api/projects/status${url.search}`, url), { method: 'POST', body: '{}' });
    expect((await response.json()).result.project).toBeNull();
    await server.stop();
  });
});

describe('weir eval', () => {
  it('gives the place of an error, and says when it rounds the resolution', async () => {
    const weir = cliIn(scratchFolder().path);
    const failed = await weir.run(['eval', '-e', 'let a = 1 in\n  a + level', '--json']);
    expect([failed.status, JSON.parse(failed.stdout)]).toEqual([
      1,
      { error: 'type', message: expect.stringContaining('level'), line: 2, column: 7 },
    ]);
    const rounded = await weir.run([
      'eval',
      '-e',
      '(?now, ?resolution)',
      '--now',
      '1970-01-01T00:01',
      '--resolution',
      '60',
      '--json',
    ]);
    expect(JSON.parse(rounded.stdout).value).toEqual({ tuple: [{ time: 60 }, { resolution: 32 }] });
    expect(rounded.stderr).toContain('60 becomes 32');
  });

  it('finishes when nobody reads its warnings', async () => {
    const child = cliIn(scratchFolder().path).start(['eval', '-e', '1', '--resolution', '60']);
    child.stderr.destroy();
    expect(await once(child, 'exit')).toEqual([0, null]);
  });

  it('--batch says that it was interrupted', async () => {
    const child = cliIn(scratchFolder().path).start(['eval', '--batch']);
    child.stdin.write('{"id": 1, "src": "1"}\n');
    await once(child.stdout, 'data');
    child.kill('SIGINT');
    const [status, signal] = await once(child, 'exit');
    // Windows ends a process at once.
    expect(status ?? signal).toBe(process.platform === 'win32' ? 'SIGINT' : 130);
  });

  it('--batch answers every conformance case, and goes on after a line that is no case', async () => {
    const lines = readFileSync(new URL('../../../testing/cases/inferno/cases.jsonl', import.meta.url), 'utf8')
      .trim()
      .split('\n');
    const { status, stdout } = await cliIn(scratchFolder().path).run(
      ['eval', '--batch'],
      ['{"id":', ...lines].join('\r\n'),
    );
    const [first, ...answers] = stdout
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line));
    const near = (_, value) => (typeof value === 'number' ? Number(value.toPrecision(9)) + 0 : value);
    expect([status, first.error, answers.length]).toEqual([0, 'parse', lines.length]);
    lines.forEach((line, index) => {
      const { src, ok, ...wanted } = JSON.parse(line, near);
      const answer = JSON.parse(JSON.stringify(answers[index]), near);
      if (ok) expect([undefined, 'runtime'], src).toContain(answer.error);
      else expect(answer, src).toMatchObject(wanted);
    });
  });
});
