// Aggregates of a virtual parameter. Its samples are its values at the sample times of the stored series behind it.

import { WeirError } from '#core/errors.ts';
import type { Sample } from '#core/samples.ts';
import { quoted } from '#core/text.ts';
import type { Grid } from '#core/time/grid.ts';
import { printType } from '#lang/inferno/index.ts';
import { aggregateNamed, type AggregateName } from '../series/aggregates.ts';
import { tidily } from '../series/converted.ts';
import type { SeriesReader, VirtualView } from '../series/reader.ts';

const ofSamples = (result: string): string =>
  `let samples = [fst sample | sample <- valuesBetween x ?now ?until, if snd sample < ?until] in ${result}`;

/** Each as a period parameter over the series `x`, so that it agrees with what any script would find. */
const SCRIPTS: Record<AggregateName, string> = {
  avg: ofSamples('Array.average samples'),
  min: ofSamples('Array.minimum samples'),
  max: ofSamples('Array.maximum samples'),
  sum: ofSamples('if Array.length samples == 0 then None else Some (Array.sum samples)'),
  count: ofSamples('Array.length samples'),
  first: ofSamples('samples !? 0'),
  last: ofSamples('samples !? (Array.length samples - 1)'),
  'time-avg': 'Series.timeAverage x ?now ?until',
  integral: 'Series.integral (Time.seconds 1) x ?now ?until',
};

export async function* aggregatedVirtual(
  reader: SeriesReader,
  view: VirtualView,
  grid: Grid,
  { aggregate, resolution }: { aggregate: AggregateName; resolution: number },
): AsyncGenerator<Sample[]> {
  refuseUnsuited(view, aggregate);
  const { id, unit, convert } = view;
  if (resolution !== 1) reader.warn(`--resolution plays no part in the ${aggregate} of ${quoted(id)}.`);
  const source = `// input x${convert ? ` in ${unit}` : ''}\n${SCRIPTS[aggregate]}`;
  const plan = await reader.planner.planDraft({ source, inputs: { x: id } });
  const script = { ...plan.script, id };
  const rounded = convert && tidily({ factor: 1, offset: 0 });
  yield* reader.evaluate({ ...view, plan: { ...plan, script }, convert: rounded }, grid, 1);
}

function refuseUnsuited({ id, plan, extents }: VirtualView, aggregate: AggregateName): void {
  const remedy = 'Export it without --aggregate.';
  if (plan.isPeriod) throw new WeirError(`${quoted(id)} gives one figure for each period already. ${remedy}`);
  if (extents.length === 0) throw new WeirError(`${quoted(id)} reads no stored samples to aggregate. ${remedy}`);
  const { takesText, timeWeighted } = aggregateNamed(aggregate);
  const type = printType(plan.element).replace(/\{.*/, '');
  if (takesText || type === 'double' || (type === 'int' && !timeWeighted)) return;
  throw new WeirError(
    `${quoted(id)} gives ${type}, which has no ${aggregate}. Have its script give a double, or use count, first or last.`,
  );
}
