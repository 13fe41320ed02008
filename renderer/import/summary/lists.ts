// The lists under a summary, as rows of text.

import type { Zone } from '#core/time/zone.ts';
import { showExactTime } from '../../ui/format.ts';
import { zoneLabel } from '../preview/labels.ts';
import type { Summary } from '../types.ts';

type FileSummary = Summary['imports'][number];
type Row = (string | number)[];

export interface List {
  label: string;
  columns: { title: string; width?: number; number?: boolean }[];
  rows: Row[];
  /** Beside the tab. */
  count: number;
  /** Whether there are more than the rows. */
  isCut: boolean;
}

const figure = (title: string): List['columns'][number] => ({ title, width: 90, number: true });
const time = (title: string): List['columns'][number] => ({ title, width: 190 });

/** Those that have anything to show. */
export function listsOf({ imports, parameters }: Summary, zone: Zone): List[] {
  const at = (instant: number): string => showExactTime(instant, zone);
  const isBatch = imports.length > 1;

  function list(
    label: string,
    columns: List['columns'],
    rowsOf: (file: FileSummary) => Row[],
    countOf?: (file: FileSummary) => number,
  ): List {
    const rows = imports.flatMap((file) => rowsOf(file).map((row) => (isBatch ? [file.file, ...row] : row)));
    const count = countOf ? imports.reduce((sum, file) => sum + countOf(file), 0) : rows.length;
    return {
      label,
      columns: isBatch ? [{ title: 'File' }, ...columns] : columns,
      rows,
      count,
      isCut: count > rows.length,
    };
  }

  const lineColumns = [figure('Line'), { title: 'Reason' }];
  const lineRows = (rows: FileSummary['rejectedRows']): Row[] => rows.map(({ line, reason }) => [String(line), reason]);
  const badSamples = list('Bad samples', [{ title: 'Series' }, { title: 'Reason' }, figure('Samples')], (file) =>
    file.badSamples.map(({ series, reason, count }) => [series, reason, count]),
  );
  const bad = imports.reduce((sum, file) => sum + file.bad, 0);
  const badListed = imports.flatMap((file) => file.badSamples).reduce((sum, { count }) => sum + count, 0);

  return [
    list(
      'Files',
      [
        figure('Import'),
        time('Zone'),
        figure('New'),
        figure('Unchanged'),
        figure('Changed'),
        figure('Bad'),
        figure('Rejected'),
      ],
      (file) =>
        isBatch
          ? [
              [
                String(file.importId),
                zoneLabel(file.zone),
                file.added,
                file.unchanged,
                file.changed,
                file.bad,
                file.rejected,
              ],
            ]
          : [],
    ),
    list(
      'Series',
      [
        { title: 'Series' },
        { title: 'In the project', width: 100 },
        time('From'),
        time('To'),
        figure('Samples'),
        figure('Bad'),
      ],
      (file) =>
        file.series.map(({ id, isNew, first, last, points, bad }) => [
          id,
          isNew ? 'New' : 'Known',
          at(first),
          at(last),
          points,
          bad,
        ]),
    ),
    list(
      'Rejected rows',
      lineColumns,
      (file) => lineRows(file.rejectedRows),
      (file) => file.rejected,
    ),
    { ...badSamples, count: bad, isCut: bad > badListed },
    list(
      'Holes',
      [{ title: 'Series' }, time('Last sample before'), time('First sample after')],
      (file) => file.holes.map(({ series, from, to }) => [series, at(from), at(to)]),
      (file) => file.holeCount,
    ),
    list('Stopped tags', [{ title: 'Series' }, time('Last sample')], (file) =>
      file.stopped.map(({ series, last }) => [series, at(last)]),
    ),
    list(
      'Skipped lines',
      lineColumns,
      (file) => lineRows(file.skippedRows),
      (file) => file.skipped,
    ),
    {
      label: 'Virtual parameters',
      columns: [{ title: 'Reads the imported series' }],
      rows: parameters.map((id) => [id]),
      count: parameters.length,
      isCut: false,
    },
  ].filter(({ rows }) => rows.length > 0);
}
