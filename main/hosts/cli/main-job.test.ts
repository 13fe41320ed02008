import { describe, expect, it } from 'vitest';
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
} from '#testing/case-study.ts';
import { cliIn } from '#testing/cli.ts';
import { scratchFolder } from '#testing/scratch.ts';
import { lacksShared, sharedPath } from '#testing/shared.ts';

describe.skipIf([BATADAL, BEND_PUMPS, CASE_STUDY].some(lacksShared))('the main job on the command line', () => {
  it('goes from real files to the published figures', async () => {
    const folder = scratchFolder();
    const weir = cliIn(folder.path, { TZ: 'Pacific/Auckland', LANG: 'de_DE.UTF-8' });
    await weir.ok('init', 'p.weir', '--tz', 'UTC');
    expect(
      await weir.json('import-assets', 'p.weir', sharedPath(BEND_PUMPS), '--levels', 'LiftStationID,FacilityID'),
    ).toMatchObject({ assets: 237, rejected: 0 });
    expect((await weir.json('assets', 'p.weir', '--under', 'Riverhouse')).map(({ id }) => id)).toEqual([
      'Riverhouse',
      'CPUMP078A',
      'CPUMP078B',
    ]);
    await weir.ok('import', 'p.weir', sharedPath(BATADAL));
    await weir.ok('link', 'p.weir', '--asset', 'CPUMP078A', '--role', 'run', '--series', 'S_PU2');

    folder.write('study.inferno', caseStudyScript());
    await weir.ok(
      'attach',
      'p.weir',
      '--asset',
      'CPUMP078A',
      '--name',
      'Study',
      '--script',
      'study.inferno',
      '--input',
      'runstatus=role:run',
    );
    const { stdout, stderr } = await weir.run(['export', 'p.weir', 'CPUMP078A/Study', '--every', '1h']);
    const { times, values } = readExport(stdout);
    expect(times).toHaveLength(4177);
    expect(values).toEqual(closeTo(expect, await caseStudyInSql(batadalColumn('S_PU2'), times)));
    expect(stderr).toMatch(/^Warning: .*empty chunk of "S_PU2" in 96%/);

    // Hours on and starts, as published with the file.
    const published = { PU1: [4176, 0], PU2: [3053, 84], PU3: [0, 0], PU4: [1758, 349], PU7: [3470, 435] };
    await weir.ok('link', 'p.weir', '--pattern', 'S_{asset}', '--role', 'run', '--create');
    for (const [name, source] of Object.entries({ Hours: HOURS_SO_FAR, Starts: STARTS_SO_FAR })) {
      await weir.ok(
        'attach',
        'p.weir',
        '--having',
        'run',
        '--name',
        name,
        '--script',
        folder.write(`${name}.inferno`, source),
      );
    }
    const wanted = Object.keys(published).flatMap((pump) => [`${pump}/Hours`, `${pump}/Starts`]);
    const totals = await weir.json('export', 'p.weir', ...wanted, '--from', '2016-12-25', '--every', '1d');
    expect(totals.map(({ points }) => points[0][1])).toEqual(Object.values(published).flat());
    expect(await weir.json('eval', 'Starts.inferno', '--project', 'p.weir', '--input', 'run=S_PU4')).toEqual({
      type: 'int',
      value: { int: '349' },
    });
  }, 300_000);

  it("gives the case study's figures on the sample, across its clock change", async () => {
    const folder = scratchFolder();
    const weir = cliIn(folder.path);
    await weir.ok('init', 'sample.weir', '--sample', 'lift-stations');
    folder.write('study.inferno', caseStudyScript());
    await weir.ok(
      'attach',
      'sample.weir',
      '--asset',
      'LS05-P1',
      '--name',
      'Study',
      '--script',
      'study.inferno',
      '--input',
      'runstatus=role:run',
    );
    const { stdout, stderr } = await weir.run(['export', 'sample.weir', 'LS05-P1/Study', '--every', '1h']);
    const { times, values } = readExport(stdout);

    const rows = `SELECT t / 1000 AS t, v FROM samples JOIN series ON key = series WHERE id = 'LS05_P1_RUN' AND q = 0`;
    expect([times.length, stderr]).toEqual([90 * 24, '']);
    expect(values).toEqual(closeTo(expect, await caseStudyInSql(rows, times, folder.file('sample.weir'))));
    expect(new Set(values).size).toBeGreaterThan(50);
  }, 300_000);
});
