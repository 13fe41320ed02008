import type { TimeRange } from '#core/samples.ts';
import { parseDuration, startOfPeriod } from '#core/time/calendar.ts';
import { formatTime } from '#core/time/iso.ts';
import type { Zone } from '#core/time/zone.ts';
import type { ExportRequest } from './command.ts';
import { FILE_KINDS, type PictureFormat } from './file-kinds.ts';

/** What a trend shows. */
export interface ExportSubject {
  series: string[];
  range: TimeRange;
  /** How its virtual parameters are evaluated, if it has any. `from` is their first point in the range. */
  evaluation?: { every: string; resolution: number; from?: number };
  hasPeriods?: boolean;
  hasCorrections?: boolean;
  /** The wishes that its values are shown by. */
  units?: string[];
  warnings: string[];
  picture?: { title: string; draw: (title: string, format: PictureFormat) => Promise<Blob> };
}

export interface ExportChoices {
  rows: 'raw' | 'step' | 'aggregate';
  every: string;
  aggregate: NonNullable<ExportRequest['aggregate']>;
  resolution: number;
  layout: 'wide' | 'long';
  format: keyof typeof FILE_KINDS;
  coverage: boolean;
  raw?: boolean;
  /** Whether values are in the units of the trend, or in their own. */
  converts: boolean;
}

/** Where the rows start unless the user says otherwise: on the trend's own points, or else on a round local time. */
export function firstRow({ range, evaluation }: ExportSubject, { rows, every }: ExportChoices, zone: Zone): number {
  if (rows === 'raw') return range.from;
  if (rows === 'step' && evaluation?.every === every && evaluation.from !== undefined) return evaluation.from;
  try {
    return startOfPeriod(range.from, parseDuration(every), zone);
  } catch {
    // The export says what is wrong with the step.
    return range.from;
  }
}

export function exportRequest(
  subject: ExportSubject,
  choices: ExportChoices,
  range: TimeRange,
  zone: Zone,
): ExportRequest {
  const { rows } = choices;
  const { format, decimalComma } = FILE_KINDS[choices.format];
  return {
    series: subject.series,
    from: formatTime(range.from, zone),
    to: formatTime(range.to, zone),
    every: rows === 'raw' ? undefined : choices.every,
    aggregate: rows === 'aggregate' ? choices.aggregate : undefined,
    resolution: subject.evaluation && rows === 'step' ? choices.resolution : undefined,
    units: choices.converts ? subject.units : undefined,
    coverage: (subject.hasPeriods && choices.coverage) || undefined,
    raw: choices.raw || undefined,
    layout: format === 'json' ? undefined : choices.layout,
    format,
    decimalComma,
  };
}
