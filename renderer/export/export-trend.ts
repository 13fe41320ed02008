import { WeirError } from '#core/errors.ts';
import { openDialog } from '../state/dialogs.svelte.ts';
import { pictureOf } from '../trend/workbench/picture.ts';
import type { Workbench } from '../trend/workbench/workbench.svelte.ts';
import ExportDialog from './ExportDialog.svelte';
import type { PictureFormat } from './file-kinds.ts';
import type { ExportSubject } from './request.ts';

/** Offers to export what a trend shows. */
export async function exportTrend(bench: Workbench, format?: PictureFormat): Promise<void> {
  const { view, host, units } = bench;
  const { range, current } = view.data;
  if (!range) return;
  const entries = view.entries.filter(({ shift }) => !shift);
  // An export has one step, and that of periods is part of what they mean.
  const periodic = entries.find(({ line }) => line?.period);
  const virtual = periodic ?? entries.find((entry) => entry.evaluation) ?? entries.find((entry) => entry.virtual);
  const { every = virtual?.evaluation?.every ?? '1h', resolution = 1 } = view.settings;
  const subject: ExportSubject = {
    series: entries.map(({ key }) => key),
    range,
    evaluation: virtual && { every, resolution, from: current ? virtual.evaluation?.from : undefined },
    hasPeriods: periodic !== undefined,
    hasCorrections: bench.corrections.all.length > 0,
    units,
    warnings: [...new Set(entries.flatMap(({ warnings }) => warnings))],
    picture: {
      title: host.title,
      draw(title, kind) {
        const isDrawn = bench.xy ? bench.pairs.data?.asked === bench.pairsRequest : view.data.current;
        if (!isDrawn) throw new WeirError('The trend is not fully drawn yet. Try again when it is.');
        return pictureOf(bench, title, kind);
      },
    },
  };
  await openDialog(ExportDialog, { subject, format });
}
