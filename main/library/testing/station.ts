// A second lift station, built apart from the sample's: metric, stepped second by second, with pumps that take time to
// gather and lose speed, a steep pump curve, and a logger that knows nothing of their switching.

import { Random } from '#sample-projects/simulation/random.ts';

export const START = Date.UTC(2026, 5, 1);
export const AREA = 4.9;
export const RATES = [0.031, 0.027];
const [STOP, LEAD, LAG] = [0.6, 1.7, 2.1];
const RAMP_SECONDS = { up: 12, down: 6 };

/** Every second of `days` days, and each day's true mean inflow and pump rates in m3/s. */
export function simulate(days, seed) {
  const random = new Random(seed);
  const seconds = days * 86_400 + 1;
  const level = new Float64Array(seconds);
  const pumps = RATES.map((rate) => ({
    rate,
    speed: 0,
    run: new Uint8Array(seconds),
    flow: new Float64Array(seconds),
  }));
  const truth = Array.from({ length: days + 1 }, () => ({ inflow: 0, volume: [0, 0], full: [[], []] }));
  let [height, lead, wander] = [1, 0, 0];
  let called = [];
  for (let second = 0; second < seconds; second++) {
    const today = truth[Math.floor(second / 86_400)];
    const angle = (2 * Math.PI * second) / 86_400;
    wander += random.noise(0.006) - wander / 900;
    const inflow = 0.009 * (1 - 0.5 * Math.cos(angle - 0.8) + 0.2 * Math.sin(2 * angle)) * (1 + wander);
    if (height >= LAG) called = [0, 1];
    else if (height >= LEAD && called.length === 0) called = [(lead = 1 - lead)];
    else if (height <= STOP) called = [];
    level[second] = height;
    today.inflow += inflow / 86_400;
    height += inflow / AREA;
    pumps.forEach((pump, index) => {
      const isOn = called.includes(index);
      pump.speed = Math.max(0, Math.min(1, pump.speed + (isOn ? 1 / RAMP_SECONDS.up : -1 / RAMP_SECONDS.down)));
      const flow = pump.rate * pump.speed * (1 + 0.06 * (level[second] - (STOP + LEAD) / 2));
      [pump.run[second], pump.flow[second]] = [Number(isOn), flow];
      height -= flow / AREA;
      today.volume[index] += flow;
      if (pump.speed === 1 && called.length === 1) today.full[index].push(flow);
    });
  }
  const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;
  return { level, pumps, truth: truth.slice(0, days).map(({ full, ...day }) => ({ ...day, rate: full.map(mean) })) };
}

/** Rows of `[time, value]`: read every so many seconds, and with a `deadband` kept only where it has moved by more. */
export function logged(values, { every = 1, offset = 0, deadband, noise = 0, scale = 1 }, seed = 1) {
  const random = new Random(seed);
  const rows = [];
  let kept = NaN;
  for (let second = offset; second < values.length; second += every) {
    const reading = noise ? Math.round((values[second] + random.noise(noise)) * 1000) / 1000 : values[second];
    if (deadband !== undefined && Math.abs(reading - kept) <= deadband) continue;
    kept = reading;
    rows.push([START + second * 1000, reading * scale]);
  }
  return rows;
}
