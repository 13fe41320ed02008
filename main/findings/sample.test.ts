import { expect, test } from 'vitest';
import { unattended } from '#core/job.ts';
import { buildLiftStations } from '#sample-projects/lift-stations/project.ts';
import { runs, seedOr } from '#testing/random.ts';
import { fillWithSample } from '../projects/create.ts';
import { scratchBackend } from '../testing/backend.ts';

const KIND_OF_FAULT = {
  clogging: 'weak-pump',
  'short-cycling': 'short-cycling',
  'leaking-check-valve': 'check-valve',
  infiltration: 'infiltration',
  'stuck-level': 'stuck-level',
  outage: 'outage',
  'wrong-totalizer': 'meter',
};

const SEEDS = Array.from({ length: runs(2) }, (_, run) => seedOr(2) + 9 * run);

test.each(SEEDS)(
  'with seed %i, each planted fault is one finding, and there is no other',
  { timeout: 600_000 },
  async (seed) => {
    const sample = buildLiftStations({ seed, days: 45 });
    const { faults, days } = sample.truth;
    const { api, project } = await scratchBackend(sample.zone);
    await fillWithSample(project, sample, unattended());
    const found = async (period) =>
      (await api.findings.list(period)).findings.map(({ kind, asset }) => `${kind} ${asset}`);
    const planted = (chosen) => chosen.map(({ kind, asset }) => `${KIND_OF_FAULT[kind]} ${asset}`).sort();

    const all = await found({});
    expect(all.toSorted()).toEqual(planted(faults));
    expect(all.slice(0, 2).toSorted()).toEqual(
      planted(faults.filter(({ kind }) => kind === 'clogging' || kind === 'short-cycling')),
    );

    // The first 12 days hold only a storm. The last 2 have no sound day of their own to compare with.
    expect(await found({ to: days[11].to })).toEqual(planted(faults.filter(({ kind }) => kind === 'infiltration')));
    const lasting = faults.filter(({ to, kind }) => to >= days.at(-1).to && kind !== 'infiltration');
    expect(await found({ from: days.at(-2).from })).toEqual(expect.arrayContaining(planted(lasting)));
  },
);
