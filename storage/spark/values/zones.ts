import { using, when } from './value.ts';

/** The names without a slash that Java knows. */
export const SHORT_ZONES =
  `ACT AET AGT ART AST BET BST CAT CET CNT CST CST6CDT CTT Cuba EAT ECT EET EST EST5EDT Egypt Eire
  GB GB-Eire GMT0 Greenwich HST Hongkong IET IST Iceland Iran Israel JST Jamaica Japan Kwajalein Libya MET MIT MST
  MST7MDT NET NST NZ NZ-CHAT Navajo PLT PNT PRC PRT PST PST8PDT Poland Portugal ROK SST Singapore Turkey UCT Universal
  VST W-SU WET Zulu`.split(/\s+/);

/** From text like `+02:00`, `-0530` or `GMT+1`; null if it is none. */
export function offsetSeconds(zone: string): string {
  const pattern = String.raw`'^(?:UTC|GMT|UT)?([+-])(\d\d?)(?::?(\d\d?))?$'`;
  return using([zone], (name) => {
    const group = (index: number): string => `regexp_extract(${name}, ${pattern}, ${index})`;
    const size = `TRY_CAST(${group(2)} AS INTEGER) * 3600 + coalesce(TRY_CAST(${group(3)} AS INTEGER), 0) * 60`;
    return when(`${size} <= 18 * 3600`, `(${size}) * ${when(`${group(1)} = '-'`, '-1', '1')}`);
  });
}

export const utcToRegion = (instant: string, zone: string): string => `timezone(${zone}, timezone('UTC', ${instant}))`;

/** Of a repeated hour Java takes the first and DuckDB the second, so the offset of the day before is tried first. */
export function regionToUtc(local: string, zone: string): string {
  const instantOf = (time: string): string => `timezone('UTC', timezone(${zone}, ${time}))`;
  const earlier = `(${instantOf(`${local} - to_days(1)`)} + to_days(1))`;
  return when(`${utcToRegion(earlier, zone)} = ${local}`, earlier, instantOf(local));
}
