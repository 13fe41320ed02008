import ChartLine from '@lucide/svelte/icons/chart-line';
import CircleHelp from '@lucide/svelte/icons/circle-question-mark';
import Gauge from '@lucide/svelte/icons/gauge';
import type { TimeRange } from '#core/samples.ts';
import { isKnownUnit } from '#core/units.ts';
import type { FleetTable, Row } from '#main/fleet/table.ts';
import { showTrend } from '../../browse/pages.ts';
import type { MenuItem } from '../../state/menus.svelte.ts';
import { explain } from '../../trend/explain/explain.ts';
import { editLimit } from '../settings/actions.ts';

/** What can be done with the cell for `period`. Its trend shows `range`, with a point for each day. */
export function cellItems(
  table: FleetTable,
  { asset, cells }: Row,
  column: number,
  period: TimeRange,
  range = period,
): MenuItem[] {
  const cell = cells[column];
  if (!cell) return [];
  const { name, kind } = table.columns[column]!;
  const every = kind === 'period' ? '1d' : undefined;
  const units = cell.unit !== null && isKnownUnit(cell.unit) ? [cell.unit] : [];
  const explainIt = (): Promise<void> => explain({ series: cell.series, at: period.from, until: period.to, units });
  return [
    { title: 'Show the trend', icon: ChartLine, run: () => showTrend([cell.series], { asset, range, every }) },
    { title: `Limit of ${name}…`, icon: Gauge, run: () => editLimit({ parameter: name, asset }) },
    ...(kind === 'period' ? [{ title: 'Explain this number', icon: CircleHelp, run: explainIt }] : []),
  ];
}
