// What a scan shows to be wrong, in words.

import type { Reading, TimeRange } from '#core/samples.ts';
import { counted } from '#core/text.ts';
import { DAY, HOUR, MINUTE } from '#core/time/calendar.ts';
import type { StoredSeries } from '#storage/series/stored.ts';
import type { Scan } from './scan.ts';
import { spikes, stuckStretches, type Subject } from './suspects.ts';

/** A tag has stopped once it is silent for a day, and for so many times its longest silence before. */
const STOPPED = { after: DAY, silences: 3, leastSamples: 3 };

export type ProblemKind = 'stuck' | 'spike' | 'stopped' | 'bad' | 'hole';

export interface Problem extends TimeRange {
  kind: ProblemKind;
  text: string;
  /** Wrong values are best excluded. Time that is unknown already can only be filled from another series. */
  remedy: 'exclude' | 'use';
}

/** `end` is that of the project's data. */
export function gaps(scan: Scan, { holes }: Reading, end: number): Problem[] {
  const lastKnown = holes.at(-1)?.to === Infinity ? holes.at(-1)!.from : end;
  const silent = end - lastKnown;
  const hasPace = scan.good === 0 || scan.good >= STOPPED.leastSamples;
  const problem = (kind: ProblemKind, { from, to }: TimeRange, text: (length: string) => string): Problem => ({
    kind,
    from,
    to,
    text: text(showLength(to - from)),
    remedy: 'use',
  });
  return [
    ...holes
      .filter(({ to }) => to < Infinity)
      .map((hole) => problem('hole', hole, (length) => `${hole.reason} (${length}).`)),
    ...scan.silences.map((span) => problem('hole', span, (length) => `Silent for ${length} beyond its maximum gap.`)),
    ...scan.bad.map(({ from, to, reason }) =>
      problem(
        'bad',
        { from, to: to < Infinity ? to : Math.max(from + 1, lastKnown) },
        (length) => `Bad for ${length}: ${reason}`,
      ),
    ),
    ...(hasPace && silent > Math.max(STOPPED.after, STOPPED.silences * usualSilence(scan, holes))
      ? [
          problem(
            'stopped',
            { from: lastKnown, to: end },
            (length) =>
              `Nothing for the last ${length}, while other series go on. If the tag was renamed, merge the two.`,
          ),
        ]
      : []),
  ];
}

/** A series with holes is logged regularly or in separate files, so its longest silence says nothing of its pace. */
function usualSilence({ longestInterval }: Scan, holes: Reading['holes']): number {
  return holes.length > 1 ? 0 : longestInterval;
}

export async function wrongValues(scan: Scan, subject: Subject, { unit }: StoredSeries): Promise<Problem[]> {
  const amount = (value: number): string => `${Number(value.toPrecision(9))}${unit ? ` ${unit}` : ''}`;
  const { low, high } = scan.smooth;
  const usual = scan.isCounter
    ? 'far off its count'
    : `where it keeps from ${Number(low.toPrecision(4))} to ${amount(Number(high.toPrecision(4)))}`;
  return [
    ...(await stuckStretches(scan, subject)).map(({ from, to, value, ran }): Problem => {
      const although = ran === undefined ? 'it moves at other times' : `the pump ran for ${showLength(ran)}`;
      return {
        kind: 'stuck',
        from,
        to,
        remedy: 'exclude',
        text: `Stuck at ${amount(value)} for ${showLength(to - from)}, although ${although}.`,
      };
    }),
    ...spikes(scan, subject).map(({ from, to, value }): Problem => ({
      kind: 'spike',
      from,
      to,
      remedy: 'exclude',
      text: `A spike to ${amount(value)}, ${usual}.`,
    })),
  ];
}

function showLength(length: number): string {
  const [size, name] =
    length >= 3 * DAY
      ? [DAY, 'day']
      : length >= 2 * HOUR
        ? [HOUR, 'hour']
        : length >= 2 * MINUTE
          ? [MINUTE, 'minute']
          : [1000, 'second'];
  return counted(Number((length / size).toFixed(1)), name);
}
