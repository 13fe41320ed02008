import { expect, it } from 'vitest';
import { DAY, HOUR, MINUTE } from '#core/time/calendar.ts';
import { scratchBackend } from '../testing/backend.ts';
import { addAssets, addSeries, bad } from '../testing/data.ts';

const START = Date.UTC(2026, 2, 1);
const STEP = 5 * MINUTE;
const at = (days, hours = 0) => START + days * DAY + hours * HOUR;
const during = (time, from, to) => time >= from && time < to;
/** From 0 to 1, and the same for the same time. */
const noise = (time) => Math.abs(Math.sin(time / STEP) * 43_758.5453) % 1;
const round = (value) => Math.round(value * 100) / 100;

/** Twenty days. Where `valueAt` gives undefined, nothing is logged. */
function logged(valueAt) {
  const times = Array.from({ length: (20 * DAY) / STEP + 1 }, (_, index) => START + index * STEP);
  return times.map((time) => [time, valueAt(time)]).filter(([, value]) => value !== undefined);
}

function counted(growthAt) {
  let total = 5000;
  return logged((time) => (total += growthAt(time)));
}

const level = (time) => round(2 + (3 * ((time - START) % (2 * HOUR))) / (2 * HOUR) + noise(time) / 10);
/** Twenty minutes of each hour, but not in the second week. */
const runs = (time) => !during(time, at(7), at(14)) && (time - START) % HOUR < 20 * MINUTE;
const rain = (time) => (time === at(15) ? 1.5 : during(time, at(3), at(3, 9)) ? round(noise(time) / 8) : 0);

async function problemsOf(api, request = {}) {
  const { series } = await api.health.check(request);
  return Object.fromEntries(
    series.map(({ id, problems }) => [id, problems.map(({ kind, from, to }) => [kind, from, to])]),
  );
}

it('raises no alarm for a pump at rest, a setpoint or a rain gauge', async () => {
  const { api, project } = await scratchBackend();
  const sound = {
    level: logged(level),
    status: logged((time) => Number(runs(time))),
    onChange: logged((time) => (runs(time) === runs(time - STEP) || time > at(16) ? undefined : Number(runs(time)))),
    current: logged((time) => (runs(time) ? round(20 + noise(time)) : 0)),
    currentWithOffset: logged((time) => (runs(time) ? round(20 + noise(time)) : 0.3)),
    inrush: logged((time) => (!runs(time) ? 0 : round((runs(time - STEP) ? 20 : 120) + noise(time)))),
    exercised: logged((time) => ((time - START) % (7 * DAY) === HOUR ? round(20 + noise(time)) : 0)),
    total: counted((time) => (runs(time) ? 500 : 0)),
    target: logged((time) => 4 + Math.floor((time - START) / (2 * DAY)) / 10),
    gauge: logged(rain),
    accumulated: counted(rain),
    constant: logged(() => 7),
    words: logged(() => 'Auto'),
  };
  await addSeries(project, sound);
  const none = Object.fromEntries(Object.keys(sound).map((id) => [id, []]));
  expect(await problemsOf(api)).toEqual(none);
  await addAssets(project, { P: { roles: { run: 'status', amps: 'current', counter: 'total' } } });
  expect(await problemsOf(api)).toEqual(none);
});

it('finds each kind of fault where it is, and no longer once it is excluded', async () => {
  const { api, project } = await scratchBackend();
  await addSeries(project, {
    stuck: logged((time) => (during(time, at(4), at(6)) ? 3.333 : level(time))),
    spiky: logged((time) => (time === at(2) ? 99 : during(time, at(9), at(9) + 2 * STEP) ? -5 : level(time))),
    holed: logged((time) => (during(time, at(5) + 1, at(8)) ? undefined : level(time))),
    failing: logged((time) => (during(time, at(1), at(1, 6)) ? bad('Comm Fail') : level(time))),
    stopped: logged((time) => (time > at(15) ? undefined : level(time))),
    status: logged((time) => Number(runs(time))),
    frozen: counted((time) => (runs(time) && !during(time, at(2, 1), at(3, 1)) ? 500 : 0)),
    glitch: counted(() => 10).map(([time, value]) => [time, time === at(12) ? 0 : value]),
  });
  await addAssets(project, { P: { roles: { run: 'status', counter: 'frozen' } } });
  const faults = {
    stuck: [['stuck', at(4), at(6)]],
    spiky: [
      ['spike', at(2), at(2) + STEP],
      ['spike', at(9), at(9) + 2 * STEP],
    ],
    holed: [['hole', at(5), at(8)]],
    failing: [['bad', at(1), at(1, 6)]],
    stopped: [['stopped', at(15), at(20)]],
    status: [],
    frozen: [['stuck', at(2) + 15 * MINUTE, at(3, 1)]],
    glitch: [['spike', at(12), at(12) + STEP]],
  };
  expect(await problemsOf(api)).toEqual(faults);
  expect(await problemsOf(api, { series: ['s?*y', 'stuck'], from: at(5), to: at(10) })).toEqual({
    spiky: faults.spiky.slice(1),
    stuck: faults.stuck,
  });
  const [holed] = (await api.health.check({ series: ['holed'] })).series;
  expect([holed.known, holed.strip.filter((share) => share === 0).length]).toEqual([0.85, 36]);
  expect(await api.corrections.list({})).toEqual([]);

  for (const series of ['stuck', 'spiky', 'glitch']) {
    for (const [, from, to] of faults[series]) {
      await api.corrections.add({ series, from, to, action: { kind: 'exclude' }, reason: 'Wrong' });
    }
  }
  expect(await problemsOf(api)).toEqual({ ...faults, stuck: [], spiky: [], glitch: [] });
});
