import ChartLine from '@lucide/svelte/icons/chart-line';
import Gauge from '@lucide/svelte/icons/gauge';
import type { TimeRange } from '#core/samples.ts';
import type { FleetTable, Row } from '#main/fleet/table.ts';
import { showTrend } from '../../browse/pages.ts';
import type { MenuItem } from '../../state/menus.svelte.ts';
import { editLimit } from '../settings/actions.ts';

/** What can be done with a cell. Its trend has a point for each day. */
export function cellItems(table: FleetTable, { asset, cells }: Row, column: number, range: TimeRange): MenuItem[] {
  const cell = cells[column];
  if (!cell) return [];
  const { name, kind } = table.columns[column]!;
  const every = kind === 'period' ? '1d' : undefined;
  return [
    { title: 'Show the trend', icon: ChartLine, run: () => showTrend([cell.series], { asset, range, every }) },
    { title: `Limit of ${name}…`, icon: Gauge, run: () => editLimit({ parameter: name, asset }) },
  ];
}
