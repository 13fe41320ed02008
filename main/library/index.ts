import capacityHours from './scripts/CapacityHours.inferno?raw';
import dailyPercentageRuntime from './scripts/DailyPercentageRuntime.inferno?raw';
import drawDownVolume from './scripts/DrawDownVolume.inferno?raw';
import inflow from './scripts/Inflow.inferno?raw';
import longestRun from './scripts/LongestRun.inferno?raw';
import maxStartsPerHour from './scripts/MaxStartsPerHour.inferno?raw';
import meterRatio from './scripts/MeterRatio.inferno?raw';
import meteredVolume from './scripts/MeteredVolume.inferno?raw';
import nameplateVolume from './scripts/NameplateVolume.inferno?raw';
import percentOfDesignFlow from './scripts/PercentOfDesignFlow.inferno?raw';
import pumpRate from './scripts/PumpRate.inferno?raw';
import refillRatio from './scripts/RefillRatio.inferno?raw';
import running from './scripts/Running.inferno?raw';
import runtimeHours from './scripts/RuntimeHours.inferno?raw';
import runtimeImbalance from './scripts/RuntimeImbalance.inferno?raw';
import runtimePercent from './scripts/RuntimePercent.inferno?raw';
import shortCycles from './scripts/ShortCycles.inferno?raw';
import specificEnergy from './scripts/SpecificEnergy.inferno?raw';
import starts from './scripts/Starts.inferno?raw';
import stationVolume from './scripts/StationVolume.inferno?raw';
import stuckLevelHours from './scripts/StuckLevelHours.inferno?raw';
import timeToOverflow from './scripts/TimeToOverflow.inferno?raw';
import total from './scripts/Total.inferno?raw';
import unknownHours from './scripts/UnknownHours.inferno?raw';
import wetWeatherRatio from './scripts/WetWeatherRatio.inferno?raw';

export interface LibraryScript {
  name: string;
  description: string;
  source: string;
  on: 'pump' | 'station';
}

/** The scripts that come with Weir. Attaching one copies it into the project, so an update never changes its figures. */
export const PUMP_LIBRARY: readonly LibraryScript[] = [
  {
    name: 'DailyPercentageRuntime',
    on: 'pump',
    source: dailyPercentageRuntime,
    description: "Per cent of today that a pump ran, by OnPing's sampling. For comparison only.",
  },
  {
    name: 'Running',
    on: 'pump',
    source: running,
    description: '1 or 0 from flow or current, to stand as run where no status is logged.',
  },
  { name: 'RuntimeHours', on: 'pump', source: runtimeHours, description: 'Hours that a pump ran.' },
  {
    name: 'RuntimePercent',
    on: 'pump',
    source: runtimePercent,
    description: 'Per cent of the known time that a pump ran.',
  },
  { name: 'Starts', on: 'pump', source: starts, description: 'Times that a pump started.' },
  { name: 'MaxStartsPerHour', on: 'pump', source: maxStartsPerHour, description: 'The most starts in any 60 minutes.' },
  { name: 'ShortCycles', on: 'pump', source: shortCycles, description: 'Runs of less than 2 minutes.' },
  { name: 'LongestRun', on: 'pump', source: longestRun, description: 'The longest run without a stop.' },
  {
    name: 'UnknownHours',
    on: 'pump',
    source: unknownHours,
    description: "Hours in which a pump's status is not known.",
  },
  {
    name: 'RuntimeImbalance',
    on: 'station',
    source: runtimeImbalance,
    description: 'How unevenly the pumps shared the work, from 0 to 1.',
  },
  {
    name: 'CapacityHours',
    on: 'station',
    source: capacityHours,
    description: 'Hours that each pump would run with one out of service.',
  },
  { name: 'Inflow', on: 'station', source: inflow, description: 'Mean flow into the well, from how fast it fills.' },
  {
    name: 'PumpRate',
    on: 'pump',
    source: pumpRate,
    description: 'What a pump delivers, from how fast it draws the well down.',
  },
  {
    name: 'RefillRatio',
    on: 'pump',
    source: refillRatio,
    description: 'How much faster the well refills after this pump. It shows a leaking check valve.',
  },
  {
    name: 'StuckLevelHours',
    on: 'station',
    source: stuckLevelHours,
    description: 'Hours in which the level stood still while the pumps cycled.',
  },
  { name: 'MeteredVolume', on: 'pump', source: meteredVolume, description: 'Volume from a flow meter.' },
  { name: 'Total', on: 'pump', source: total, description: 'Volume from a totalizer.' },
  {
    name: 'DrawDownVolume',
    on: 'pump',
    source: drawDownVolume,
    description: 'Volume from the draw-down rate and the runtime.',
  },
  {
    name: 'NameplateVolume',
    on: 'pump',
    source: nameplateVolume,
    description: 'Volume from the design flow and the runtime.',
  },
  { name: 'StationVolume', on: 'station', source: stationVolume, description: "The sum of the pumps' volumes." },
  {
    name: 'MeterRatio',
    on: 'pump',
    source: meterRatio,
    description: 'Metered volume over volume by draw-down. It shows a wrong meter.',
  },
  {
    name: 'PercentOfDesignFlow',
    on: 'pump',
    source: percentOfDesignFlow,
    description: 'What a pump delivers, in per cent of its design flow.',
  },
  {
    name: 'TimeToOverflow',
    on: 'station',
    source: timeToOverflow,
    description: 'The time until the well overflows if every pump stops.',
  },
  {
    name: 'WetWeatherRatio',
    on: 'station',
    source: wetWeatherRatio,
    description: 'Inflow over that of recent dry days.',
  },
  { name: 'SpecificEnergy', on: 'pump', source: specificEnergy, description: 'Energy for each unit of volume.' },
];
