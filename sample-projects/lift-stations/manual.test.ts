import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { buildLiftStations } from './project.ts';

test('the manual says where and when the faults of the default project are', () => {
  const manual = readFileSync(new URL('../../docs/sample.md', import.meta.url), 'utf8');
  const rows = manual.split('\n').map((line) => line.split('|').map((cell) => cell.trim()));
  const { truth, zone } = buildLiftStations();
  for (const { kind, asset, from } of truth.faults) {
    const part = (options) => new Date(from).toLocaleDateString('en-US', { timeZone: zone, ...options });
    const begins = new RegExp(`^(from )?${part({ day: 'numeric' })} .*${part({ month: 'long' })}`);
    const [, name, , when] = rows.find((cells) => cells[2] === asset);
    expect(name.toLowerCase()).toContain(kind.replaceAll('-', ' '));
    expect(when).toMatch(kind === 'infiltration' ? 'each storm' : begins);
  }
  expect(/^.* are healthy/m.exec(manual)[0].match(/LS\d\d/g)).toEqual(truth.healthy);

  const march = truth.pumps['LS07-P2'].filter((_, day) => truth.days[day].date.startsWith('2026-03'));
  const pumped = Math.round(march.reduce((sum, { volume }) => sum + volume, 0));
  expect(manual).toContain(`truly pumps ${pumped.toLocaleString('en-US')} gal in March`);
});
