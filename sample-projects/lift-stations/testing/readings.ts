// Plain calculations on logged samples, which share nothing with the simulator.

export const GALLONS_PER_CUBIC_FOOT = 1728 / 231;

export function samplesOf(project, asset, role) {
  const link = project.links.find((link) => link.asset === asset && link.role === role);
  return project.series.find((series) => series.id === link.series).samples;
}

export const assetOf = (project, id) => project.assets.find((asset) => asset.id === id);
export const pumpsOf = (project, station) => project.assets.filter((a) => a.parent === station).map((a) => a.id);
export const faultOf = (project, kind) => project.truth.faults.find((fault) => fault.kind === kind);
export const overlaps = (a, b) => a.from < b.to && b.from < a.to;
export const sum = (values) => values.reduce((total, value) => total + value, 0);
export const mean = (values) => sum(values) / values.length;
export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
export const relativeError = (value, truth) => Math.abs(value / truth - 1);
export const secondsWithin = (a, b) => Math.max(0, Math.min(a.to, b.to) - Math.max(a.from, b.from)) / 1000;

export function valueAt({ times, values }, time) {
  let [low, high] = [0, times.length - 1];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (times[middle] < time) low = middle + 1;
    else high = middle;
  }
  if (times[low] !== time) throw new Error(`No sample at ${new Date(time).toISOString()}`);
  return values[low];
}

export function valuesIn({ times, values }, { from, to }) {
  return [...values.filter((_, index) => times[index] >= from && times[index] < to)];
}

/** The spans in which a status is 1. */
export function runsOf({ times, values }) {
  const runs = [];
  for (let index = 0; index < times.length; index++) {
    if (values[index] === 1 && values[index - 1] !== 1) runs.push({ from: times[index], to: times.at(-1) });
    if (values[index] !== 1 && values[index - 1] === 1) runs.at(-1).to = times[index];
  }
  return runs;
}

/** The area under straight lines through the samples, in value × hours. */
export function hourIntegral({ times, values }, { from, to }) {
  let area = 0;
  for (let index = 1; index < times.length; index++) {
    if (times[index - 1] < from || times[index] > to) continue;
    area += ((values[index - 1] + values[index]) / 2) * (times[index] - times[index - 1]);
  }
  return area / 3_600_000;
}

/** The draw-down method, for a station whose pumps run one at a time: each rest and run, with its gpm. */
export function drawDown(project, station) {
  const level = samplesOf(project, station, 'level');
  const gallonsPerFoot = assetOf(project, station).properties.area * GALLONS_PER_CUBIC_FOOT;
  const netFlow = (from, to) => (gallonsPerFoot * (valueAt(level, to) - valueAt(level, from)) * 60_000) / (to - from);
  const runs = pumpsOf(project, station)
    .flatMap((pump) => runsOf(samplesOf(project, pump, 'run')).map((run) => ({ ...run, pump })))
    .sort((a, b) => a.from - b.from);
  const rests = runs.slice(1).map((run, index) => {
    const from = runs[index].to;
    return { from, to: run.from, inflow: netFlow(from, run.from), after: runs[index].pump };
  });
  return {
    rests,
    runs: runs.slice(1, -1).map((run, index) => {
      const inflow = (rests[index].inflow + rests[index + 1].inflow) / 2;
      return { ...run, inflow, rate: inflow - netFlow(run.from, run.to) };
    }),
  };
}
