import type { Column, Plan, Setting } from '../types.ts';

export interface Option<Value> {
  value: Value;
  label: string;
}

type Labels<Key extends Setting> = Record<NonNullable<Plan[Key]> & string, string>;

export const SETTING_LABELS = {
  encoding: {
    'utf-8': 'UTF-8',
    'utf-16le': 'UTF-16 LE',
    'utf-16be': 'UTF-16 BE',
    'windows-1252': 'Windows-1252',
  } satisfies Labels<'encoding'>,
  delimiter: { ',': 'Comma', ';': 'Semicolon', '\t': 'Tab', '|': 'Vertical bar', ' ': 'Space' },
  decimal: { '.': 'Point: 1.5', ',': 'Comma: 1,5' } satisfies Labels<'decimal'>,
  layout: {
    wide: 'A column per tag',
    long: 'A row per sample',
    pairs: 'A time column per tag',
  } satisfies Labels<'layout'>,
  timeFormat: {
    text: 'Dates and times',
    digits: 'Digits: 20260301',
    year: 'Year, with month and day apart',
    'day-serial': 'Excel day number',
    'day-serial-millions': 'Day number × 1,000,000',
    'epoch-s': 'Seconds since 1970',
    'epoch-ms': 'Milliseconds since 1970',
    'epoch-us': 'Microseconds since 1970',
    ticks: '.NET ticks',
    'epoch-ns': 'Nanoseconds since 1970',
  } satisfies Labels<'timeFormat'>,
  dateOrder: { dmy: 'Day first', mdy: 'Month first', ymd: 'Year first' } satisfies Labels<'dateOrder'>,
  qualityScheme: {
    'opc-da': 'OPC DA: 192 is good',
    'opc-ua': 'OPC UA: 0 is good',
    ignition: 'Ignition',
    wonderware: 'Wonderware',
    factorytalk: 'FactoryTalk',
    usgs: 'USGS qualifiers',
    'one-good': '1 is good',
    'zero-good': '0 is good',
    words: 'Words: Good, Bad',
    none: 'Take all as good',
  } satisfies Labels<'qualityScheme'>,
};

export const ROLES = optionsOf<Column['role']>({
  value: 'Value',
  time: 'Time',
  tag: 'Tag',
  quality: 'Quality',
  unit: 'Unit',
  month: 'Month',
  day: 'Day',
  clock: 'Time of day',
  minutes: 'Minutes',
  seconds: 'Seconds',
  'am-pm': 'AM or PM',
  milliseconds: 'Milliseconds',
  tenths: 'Tenths of a second',
  fraction: 'Part of a second',
  zone: 'Zone',
  'spare-value': 'Spare value',
  ignore: 'Ignore',
});

export function optionsOf<Value extends string>(labels: Record<Value, string>): Option<Value>[] {
  return (Object.keys(labels) as Value[]).map((value) => ({ value, label: labels[value] }));
}

/** The names of fixed offsets have their sign the other way round, so they are shown as offsets. */
export function zoneLabel(zone: string): string {
  const fixed = /^Etc\/GMT([+-])(\d+)$/.exec(zone);
  return fixed ? `UTC${fixed[1] === '+' ? '-' : '+'}${fixed[2]} all year` : zone.replaceAll('_', ' ');
}

/** From UTC-12 to UTC+14, for loggers that never change their clocks. */
export const FIXED_ZONES = Array.from({ length: 27 }, (_, at) => 12 - at)
  .filter((hours) => hours !== 0)
  .map((hours) => `Etc/GMT${hours > 0 ? '+' : ''}${hours}`);
