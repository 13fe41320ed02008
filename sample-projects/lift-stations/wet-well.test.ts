import { expect, test } from 'vitest';
import { WetWell } from './wet-well.ts';

const pump = (id) => ({ id, flow: 300, power: 6 });
/** 50 ft2 × 3 ft is 1,122 gallons between the stop and start levels. */
const station = { area: 50, stopLevel: 2, startLevel: 5, pumps: [pump('A'), pump('B')] };

/** Each change in which pumps run, over some hours of steady inflow. */
function switches(inflow, hours) {
  const well = new WetWell(station, {}, 0, () => 0);
  const changes = [];
  while (well.time < hours * 3_600_000) {
    well.control();
    const running = well.pumps.flatMap((state) => (state.running ? state.pump.id : [])).join('');
    if (running !== (changes.at(-1)?.running ?? '')) changes.push({ running, minute: well.time / 60_000 });
    well.advance(inflow, 60);
  }
  return changes;
}

test('pumps take turns, with the textbook times to fill and to draw down', () => {
  const changes = switches(100, 1);
  expect(changes.slice(0, 5).map((change) => change.running)).toEqual(['A', '', 'B', '', 'A']);
  expect(changes[2].minute - changes[1].minute).toBeCloseTo(1122 / 100, 0.7);
  expect(changes[3].minute - changes[2].minute).toBeCloseTo(1122 / (300 - 100), 0.7);
});

test('the lag pump joins when the lead cannot keep up, and leads the next time', () => {
  const changes = switches(400, 2);
  expect(changes.slice(0, 6).map((change) => change.running)).toEqual(['A', 'AB', '', 'B', 'AB', '']);
});
