// Parameters that were beyond their limits.

import { runsBeyond, sideOf, type Side } from '../../fleet/limits.ts';
import { median, type History, type Track } from '../history.ts';
import type { KindName } from '../kinds.ts';
import { sizeOf, timingOf, typical, withSiblings, type Sign } from '../signs.ts';
import { amount, percent, rounded, when } from '../words.ts';

/** With fewer, one wrong meter would move the median. */
const LEAST_METERS = 3;

/** The parts of a sentence about a breach. Amounts have their units. */
interface Breach {
  subject: string;
  name: string;
  /** The first word while it goes on, and else the second. */
  tense: (present: string, past: string) => string;
  when: string;
  usual: number;
  total: number;
  typical: string;
  worst: string;
  limit: string;
}

interface Meaning {
  kind: KindName;
  say: (breach: Breach) => string;
}

const METER: Meaning = {
  kind: 'meter',
  say: ({ subject, tense, usual, when }) =>
    `The meter or totalizer of ${subject} ${tense('counts', 'counted')} ${percent(usual)} of the volume by draw-down, ${when}.`,
};

const DESIGN_FLOW: Meaning = {
  kind: 'design-flow',
  say: ({ subject, tense, typical, limit, when }) =>
    `${subject} ${tense('delivers', 'delivered')} ${typical} of its design flow (limit ${limit}), ${when}.`,
};

/** What it means when a parameter of the pump library is beyond its limit. */
const MEANINGS = new Map<string, Partial<Record<Side, Meaning>>>(
  Object.entries({
    MaxStartsPerHour: {
      high: {
        kind: 'short-cycling',
        say: ({ subject, tense, worst, limit, when }) =>
          `${subject} ${tense('is', 'was')} short cycling, with up to ${worst} starts of one pump in an hour (limit ${limit}), ${when}.`,
      },
    },
    ShortCycles: {
      high: {
        kind: 'short-cycling',
        say: ({ subject, tense, typical, limit, when }) =>
          `${subject} ${tense('is', 'was')} short cycling, with about ${typical} short runs of one pump a day (limit ${limit}), ${when}.`,
      },
    },
    RefillRatio: {
      high: {
        kind: 'check-valve',
        say: ({ subject, tense, typical, when }) =>
          `The well ${tense('refills', 'refilled')} ${typical} times as fast as it should after ${subject} stops, ${when}. Its check valve may leak.`,
      },
    },
    StuckLevelHours: {
      high: {
        kind: 'stuck-level',
        say: ({ subject, total, when }) =>
          `The level sensor of ${subject} was stuck for at least ${rounded(Math.floor(total))} hours while the pumps cycled, ${when}.`,
      },
    },
    CapacityHours: {
      high: {
        kind: 'capacity',
        say: ({ subject, typical, limit, when }) =>
          `With one pump out, each other pump of ${subject} would have had to run ${typical} a day (limit ${limit}), ${when}.`,
      },
    },
    MeterRatio: { low: METER, high: METER },
    PercentOfDesignFlow: { low: DESIGN_FLOW, high: DESIGN_FLOW },
  } satisfies Record<string, Partial<Record<Side, Meaning>>>),
);

const OVERFLOW: Meaning = {
  kind: 'overflow',
  say: ({ subject, worst, limit, when }) =>
    `The level of ${subject} rose to ${worst}, above its overflow at ${limit}, ${when}.`,
};

const PLAIN: Record<Side, Meaning> = {
  high: {
    kind: 'above',
    say: ({ subject, name, tense, worst, limit, when }) =>
      `${name} of ${subject} ${tense('is', 'was')} above its limit of ${limit}, at up to ${worst}, ${when}.`,
  },
  low: {
    kind: 'below',
    say: ({ subject, name, tense, worst, limit, when }) =>
      `${name} of ${subject} ${tense('is', 'was')} below its limit of ${limit}, down to ${worst}, ${when}.`,
  },
};

/** Their upper limits are applied by checks of their own. */
export const CHECKED_ELSEWHERE = ['RuntimeImbalance', 'UnknownHours', 'WetWeatherRatio'];

export async function beyondLimits(history: History): Promise<Sign[]> {
  return [...history.allTracks(), ...(await scaledMeterRatios(history))].flatMap((track) => {
    const sides: Side[] = CHECKED_ELSEWHERE.includes(track.measure.name) ? ['low'] : ['high', 'low'];
    return sides.flatMap((side) => breachOf(history, track, side) ?? []);
  });
}

/** Without units a sound meter's ratio is not 1, so it is scaled by that of most such meters, or else by its own. */
async function scaledMeterRatios(history: History): Promise<Track[]> {
  const { limits } = history.fleet;
  const meters = history.allTracks().flatMap((track) => {
    const role = track.measure.name === 'MeterRatio' && !track.limit && limits.unitlessMeterOf(track.measure.asset);
    const values = track.days.flatMap(({ value }) => value ?? []);
    return role && values.length > 0 ? { track, role, usual: median(values) } : [];
  });
  const scaled: Track[] = [];
  for (const { track, role, usual } of meters) {
    const alike = meters.filter((other) => other.role === role).map((other) => other.usual);
    const factor = alike.length >= LEAST_METERS ? median(alike) : usual;
    const limit = await limits.of(track.measure.asset, 'MeterRatio');
    if (factor <= 0 || limit?.source !== 'usual') continue;
    const days = track.days.map((day) => {
      const value = day.value === null ? null : day.value / factor;
      return { ...day, value, low: value, high: value };
    });
    scaled.push({ ...track, days, limit });
  }
  return scaled;
}

function breachOf(history: History, { measure, days, limit }: Track, side: Side): Sign | undefined {
  const bound = limit?.[side] ?? null;
  if (!limit || bound === null) return undefined;
  const judged = days.filter((day) => sideOf(day, limit, measure) !== undefined);
  const found = timingOf(history, runsBeyond(days, limit, measure, side), judged);
  if (!found) return undefined;

  const { asset, name } = measure;
  const { timing } = found;
  const values = found.days.map((day) => day[side]!);
  const usual = typical(values, timing);
  const isOverflow = name === 'level' && limit.source === 'usual';
  const { kind, say } = isOverflow ? OVERFLOW : (MEANINGS.get(name)?.[side] ?? PLAIN[side]);
  const breach = {
    name,
    tense: (present: string, past: string) => (timing.ongoing ? present : past),
    when: when(timing, history),
    usual,
    total: values.reduce((sum, value) => sum + value, 0),
    typical: amount(usual, measure, history),
    worst: amount(side === 'high' ? Math.max(...values) : Math.min(...values), measure, history),
    limit: amount(bound, measure, history),
  };
  return {
    ...timing,
    kind,
    asset,
    parameter: name,
    say: (subject) => say({ ...breach, subject }),
    size: sizeOf(usual, bound),
    shows: withSiblings(history, measure),
    standsAlone: limit.source !== 'usual',
  };
}
