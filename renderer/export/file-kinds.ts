import type { ExportRequest } from './command.ts';

export interface FileKind {
  label: string;
  format: NonNullable<ExportRequest['format']>;
  decimalComma?: true;
}

const KINDS = {
  csv: { label: 'CSV', format: 'csv' },
  semicolons: { label: 'CSV with semicolons and decimal commas', format: 'csv', decimalComma: true },
  xlsx: { label: 'Excel workbook (xlsx)', format: 'xlsx' },
  parquet: { label: 'Parquet', format: 'parquet' },
  json: { label: 'JSON', format: 'json' },
} as const;

/** The files that a table can be saved as. */
export const FILE_KINDS: Record<keyof typeof KINDS, FileKind> = KINDS;

export const PICTURE_KINDS = { png: 'Picture (PNG)', svg: 'Picture (SVG)' };

export type PictureFormat = keyof typeof PICTURE_KINDS;

export function isPicture(format: string): format is PictureFormat {
  return Object.hasOwn(PICTURE_KINDS, format);
}
