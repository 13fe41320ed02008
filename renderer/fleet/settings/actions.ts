import type { AssetTarget } from '../../shell/feature.ts';
import { api } from '../../state/api.ts';
import { openDialog } from '../../state/dialogs.svelte.ts';
import LimitsDialog from './LimitsDialog.svelte';
import ReadingDialog from './ReadingDialog.svelte';
import StatusDialog from './StatusDialog.svelte';

export async function editLimit(given: { parameter?: string; asset?: string }): Promise<void> {
  const [{ kinds }, limits] = await Promise.all([api.fleet.outline({}), api.fleet.limits({})]);
  await openDialog(LimitsDialog, { given, limits, columns: [...kinds.pump.columns, ...kinds.station.columns] });
}

export async function editStatus(asset: AssetTarget): Promise<void> {
  const status = (await api.fleet.statuses({})).find((other) => other.asset === asset.id)?.status ?? 'in-service';
  await openDialog(StatusDialog, { asset, status });
}

export async function editReading(id: string): Promise<void> {
  const [series] = await api.series.reading({ series: [id] });
  await openDialog(ReadingDialog, { series: series! });
}
