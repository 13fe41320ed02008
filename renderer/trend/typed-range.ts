import { messageOf } from '#core/errors.ts';
import type { TimeRange } from '#core/samples.ts';
import { parseTime } from '#core/time/iso.ts';
import type { Zone } from '#core/time/zone.ts';

/** The range in a pair of From and To fields, or what is wrong with each. */
export function typedRange(
  fromText: string,
  toText: string,
  zone: Zone,
): { range?: TimeRange; fromError?: string; toError?: string } {
  const [from, to] = [typedTime(fromText, zone), typedTime(toText, zone)];
  if (from.time === undefined || to.time === undefined) return { fromError: from.error, toError: to.error };
  if (to.time <= from.time) return { toError: 'The range must end after it starts.' };
  return { range: { from: from.time, to: to.time } };
}

export function typedTime(text: string, zone: Zone): { time?: number; error?: string } {
  try {
    return { time: parseTime(text, zone) };
  } catch (error) {
    return { error: messageOf(error) };
  }
}
