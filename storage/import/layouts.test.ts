import { describe, expect, test } from 'vitest';
import { DAMAGE } from './testing/cases/damage.ts';
import { PARTED_TIMES } from './testing/cases/parted-times.ts';
import { STRUCTURES } from './testing/cases/structures.ts';
import { TIMES } from './testing/cases/times.ts';
import { VALUES } from './testing/cases/values.ts';
import { VENDORS } from './testing/cases/vendors.ts';
import { trialImports } from './testing/trial.ts';

const tryImport = trialImports();

/** A value that is no number, or has a leading apostrophe, is text. */
function sampleOf(text) {
  const [, time, value] = /^(\S+) (.*)$/.exec(text);
  const instant = new Date(`${time.includes('T') ? '' : '2024-03-15T'}${time}Z`).toISOString();
  return [instant, value === '!' ? null : Number.isNaN(Number(value)) ? value.replace(/^'/, '') : Number(value)];
}

describe.each(Object.entries({ TIMES, PARTED_TIMES, STRUCTURES, VALUES, VENDORS, DAMAGE }))('%s', (_, cases) => {
  test.each(Object.entries(cases))(
    '%s',
    async (_, { text, zone, choices, series, units, rejected, warns, refused }) => {
      const trial = tryImport(text, { zone, choices });
      if (refused) return expect(trial).rejects.toThrow(refused);
      const found = await trial;
      const expected = Object.entries(series).map(([id, samples]) => [id, samples.map(sampleOf)]);
      expect(found.samples).toEqual(Object.fromEntries(expected));
      expect(found.summary.rejectedRows.map(({ line }) => line)).toEqual(rejected ?? []);
      if (warns) expect(found.summary.warnings.join('\n')).toMatch(warns);
      expect(Object.fromEntries(found.series.map(({ id, unit }) => [id, unit]))).toMatchObject(units ?? {});
    },
  );
});
