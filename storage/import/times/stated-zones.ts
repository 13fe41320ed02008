// The zones that files state: offsets, abbreviations and IANA names.

import { HOUR, MINUTE } from '#core/time/calendar.ts';
import type { Zone } from '#core/time/zone.ts';

/** Hours from UTC. An abbreviation that several parts of the world use has one entry for each. */
const ABBREVIATIONS: Record<string, number[]> = {
  ...{ Z: [0], UT: [0], UTC: [0], GMT: [0], WET: [0], WEST: [1], BST: [1, 6], IST: [5.5, 1, 2], IDT: [3] },
  ...{ CET: [1], CEST: [2], MEZ: [1], MESZ: [2], EET: [2], EEST: [3], MSK: [3], SAST: [2], WAT: [1], EAT: [3] },
  ...{ NST: [-3.5], NDT: [-2.5], AST: [-4, 3], ADT: [-3], EST: [-5, 10], EDT: [-4], CST: [-6, 8, -5], CDT: [-5, -4] },
  ...{ MST: [-7], MDT: [-6], PST: [-8, 8], PDT: [-7], AKST: [-9], AKDT: [-8], HST: [-10], HDT: [-9], BRT: [-3] },
  ...{ PKT: [5], SGT: [8], HKT: [8], JST: [9], KST: [9], AWST: [8], ACST: [9.5], ACDT: [10.5], AEST: [10] },
  ...{ AEDT: [11], NZST: [12], NZDT: [13] },
};
/** No meaning of these is the usual one. */
const EVENLY_SHARED = ['IST', 'AST'];
/** A heading that names both of these keeps summer time. */
const PAIRS: Record<string, string> = {
  'EST/EDT': 'America/New_York',
  'CST/CDT': 'America/Chicago',
  'MST/MDT': 'America/Denver',
  'PST/PDT': 'America/Los_Angeles',
  'AKST/AKDT': 'America/Anchorage',
  'AST/ADT': 'America/Halifax',
  'NST/NDT': 'America/St_Johns',
  'GMT/BST': 'Europe/London',
  'WET/WEST': 'Europe/Lisbon',
  'CET/CEST': 'Europe/Berlin',
  'MEZ/MESZ': 'Europe/Berlin',
  'EET/EEST': 'Europe/Athens',
  'ACST/ACDT': 'Australia/Adelaide',
  'AEST/AEDT': 'Australia/Sydney',
  'NZST/NZDT': 'Pacific/Auckland',
};

const OFFSET = /^(?:UTC|GMT)? ?([+\-−])(\d\d?)(?::?(\d\d))?$/i;
const IANA_NAME =
  /\b(?:Africa|America|Antarctica|Asia|Atlantic|Australia|Europe|Indian|Pacific|Etc|US|Canada)\/[\w/+-]+/;

/** The offset that `text` stands for, if it is fixed. `near` settles an abbreviation with several meanings. */
export function offsetOf(text: string, wall: number, near: Zone): number | undefined {
  const [, sign, hours, minutes = '0'] = OFFSET.exec(text) ?? [];
  if (sign) {
    const size = Number(hours) * HOUR + Number(minutes) * MINUTE;
    // -300 is more likely five hours, in minutes, than three.
    return size > 15 * HOUR || /^.\d{3}$/.test(text) ? undefined : sign === '+' ? size : -size;
  }
  const name = text.toUpperCase();
  if (!Object.hasOwn(ABBREVIATIONS, name)) return undefined;
  const offsets = ABBREVIATIONS[name]!.map((count) => count * HOUR);
  if (offsets.length === 1) return offsets[0];
  const fitting = offsets.find((offset) => near.offsetAt(wall - offset) === offset);
  // Central and Eastern time lie an hour apart, so a neighbouring zone must not be taken for Cuba's.
  if (fitting !== undefined && (EVENLY_SHARED.includes(name) || Math.abs(fitting - offsets[0]!) > 4 * HOUR)) {
    return fitting;
  }
  return EVENLY_SHARED.includes(name) ? undefined : offsets[0];
}

export function isIanaName(text: string): boolean {
  return IANA_NAME.exec(text)?.[0] === text;
}

/** The zone in a heading such as "Date Time, GMT-08:00", "time_utc" or "Time (CST)". */
export function zoneNamedIn(text: string): string | undefined {
  const offset = /(?:UTC|GMT) ?[+\-−] ?\d\d?(?::?\d\d)?|(?<=[ (])[+-]\d\d:?\d\d(?!\d)/i.exec(text)?.[0];
  const words = text.replace(/([a-z])([A-Z])/g, '$1 $2').split(/[^A-Za-z]+/);
  const abbreviation = words.find(
    (word) => /^(utc|gmt)$/i.test(word) || (word.length > 2 && Object.hasOwn(ABBREVIATIONS, word)),
  );
  const paired = Object.entries(PAIRS).find(([pair]) => pair.split('/').every((name) => words.includes(name)))?.[1];
  // R and databases turn "GMT-05:00" into "GMT.05.00", which is not GMT and no longer says which way it lies.
  const unsigned = /(?:UTC|GMT)[._]+(?!00[._]?00)\d\d[._]?\d\d/i.exec(text)?.[0];
  // Windows puts the winter offset before a zone's name, as in "(UTC-06:00) Central Time", all year round.
  const isWindowsName = /\(UTC[+-]\d\d:\d\d\) +\p{L}/u.test(text);
  return (
    IANA_NAME.exec(text)?.[0] ??
    (isWindowsName ? undefined : (offset?.replaceAll(' ', '') ?? paired ?? unsigned ?? abbreviation))
  );
}

/** A zone that keeps `zone`'s winter offset all year, as --tz takes it. Undefined where there is no such name. */
export function standardTimeOf(zone: Zone, instant: number): string | undefined {
  const halfYear = 182 * 24 * HOUR;
  const hours = Math.min(...zone.table(instant - halfYear, instant + halfYear).offsets) / HOUR;
  if (!Number.isInteger(hours)) return hours === 9.5 ? 'Australia/Darwin' : undefined;
  // The sign in these names is the reverse of the usual one.
  return hours === 0 ? 'UTC' : `Etc/GMT${hours > 0 ? '-' : '+'}${Math.abs(hours)}`;
}
