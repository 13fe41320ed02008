import type { SampleParameter, SampleScript } from '../sample.ts';
import dailyRuntime from './scripts/DailyRuntime.inferno?raw';
import dailyStarts from './scripts/DailyStarts.inferno?raw';
import sampledRuntimePercent from './scripts/SampledRuntimePercent.inferno?raw';
import type { Pump } from './stations.ts';

export const SCRIPTS: SampleScript[] = [
  { name: 'DailyRuntime', description: 'Hours that a pump ran in the last 24, to the second.', source: dailyRuntime },
  { name: 'DailyStarts', description: 'Times that a pump started in the last 24 hours.', source: dailyStarts },
  {
    name: 'SampledRuntimePercent',
    description: 'Runtime estimated from 128-second chunks. It reads high: compare it with DailyRuntime.',
    source: sampledRuntimePercent,
  },
];

export function parametersOf(pump: Pump): SampleParameter[] {
  return [
    { asset: pump.id, name: 'DailyRuntime', script: 'DailyRuntime', unit: 'h', inputs: { run: 'role:run' } },
    { asset: pump.id, name: 'DailyStarts', script: 'DailyStarts', unit: null, inputs: { run: 'role:run' } },
  ];
}
