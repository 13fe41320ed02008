import { WeirError } from '#core/errors.ts';
import { overlaps } from '#core/spans.ts';
import { quoted } from '#core/text.ts';
import { formatTime } from '#core/time/iso.ts';
import { showSpan } from '#core/time/labels.ts';
import {
  addCorrection,
  deleteCorrection,
  describeAction,
  readCorrections,
  type Correction,
  type ProposedCorrection,
} from '#storage/corrections/corrections.ts';
import type { Sql } from '#storage/database/sql.ts';
import type { Context } from '../api/route.ts';
import { planAll } from '../parameters/dependents.ts';
import { Catalog } from '../series/catalog.ts';
import { coverageOutside, unknownSpans } from '../series/coverage.ts';
import { doubtsAboutLines } from '../series/line-doubts.ts';
import { withReaderOf } from '../series/reader.ts';
import { describeMethod } from './fill-plan.ts';
import { isTotalizer } from './totalizer.ts';
import { describeSpan } from './words.ts';

export interface Trial {
  /** The project as it would be with the correction. */
  catalog: Catalog;
  /** How the span is filled, in a sentence. Null unless it is. */
  method: string | null;
  warnings: string[];
}

export interface ListedCorrection extends Correction {
  method: string | null;
  /** Why it does not do what it says now. */
  problem: string | null;
}

/** Refuses a correction that cannot be made, and says what is doubtful about one that can. */
export async function tryCorrection(now: Catalog, proposed: ProposedCorrection, context: Context): Promise<Trial> {
  const { zone } = context.project;
  const { series, from, to, action } = proposed;
  const name = quoted(series);
  const target = now.stored.get(series);
  if (!target) {
    if (!now.has(series)) throw now.noSuchSeries(series);
    throw new WeirError(`${name} is a virtual parameter. Correct the stored series that it reads.`);
  }
  if (from >= to) {
    throw new WeirError(`The span ${describeSpan(proposed, zone)} is empty. It must end after it starts.`);
  }
  if (action.kind === 'scale' && target.kind === 'text') {
    throw new WeirError(
      `${name} holds text, which cannot be scaled. Exclude the span, or fill it from another series.`,
    );
  }

  const correction = { ...proposed, id: Infinity, madeAt: Date.now() };
  const catalog = now.withCorrections([...now.corrections, correction]);
  const fill = await catalog.corrected.fillOf(correction);
  if (typeof fill === 'string') throw new WeirError(fill);

  const warnings = [...(fill?.warnings ?? [])];
  for (const { id } of now.corrected.of(series).filter((other) => overlaps(other, proposed))) {
    warnings.push(`It overlaps correction ${id}, and applies to the result of that.`);
  }
  if (action.kind === 'exclude' && isTotalizer(now, series)) {
    const turns = target.rollover === null ? '' : `, but for each whole turn of ${target.rollover}`;
    warnings.push(
      `A period that holds the whole span still gets what ${name} counted in it${turns}. If that count is wrong, fill or scale the span instead.`,
    );
  }
  if (fill) {
    const unknown = await withReaderOf(catalog, context, () => unknownSpans(catalog.samples(series), proposed));
    const share = coverageOutside(unknown)(proposed);
    const percent = Math.floor(share * 1000) / 10;
    if (share < 1) warnings.push(`${quoted(fill.source)} is known in ${percent}% of the span. The rest is unknown.`);
    warnings.push(...(await doubtsAboutLines(catalog, await catalog.corrected.fillersOf(correction), proposed)));
  } else if (target.sampleCount === 0) {
    warnings.push(`${name} has no samples yet.`);
  } else if (to <= target.firstSample! || from > target.lastSample!) {
    const [first, last] = [target.firstSample!, target.lastSample!].map((time) => formatTime(time, zone));
    warnings.push(`${name} has no samples in that span yet: they run from ${first} to ${last}.`);
  }
  return { catalog, method: fill ? describeMethod(fill) : null, warnings };
}

export async function correct(
  sql: Sql,
  proposed: ProposedCorrection,
  context: Context,
): Promise<{ summary: string; correctionId: number } & Omit<Trial, 'catalog'>> {
  const { method, warnings } = await tryCorrection(await Catalog.read(sql), proposed, context);
  const correctionId = await addCorrection(sql, proposed);
  return { summary: `Made correction ${correctionId}: ${inShort(proposed, context)}`, correctionId, method, warnings };
}

export async function uncorrect(sql: Sql, id: number, context: Context): Promise<{ summary: string }> {
  const correction = (await readCorrections(sql)).find((other) => other.id === id);
  if (!correction) throw new WeirError(`There is no correction ${id}. "weir corrections" lists them.`);
  await deleteCorrection(sql, id);
  return { summary: `Removed correction ${id}: ${inShort(correction, context)}` };
}

/** All of them, or those of some series and of what those read. */
export async function listCorrections(catalog: Catalog, series?: readonly string[]): Promise<ListedCorrection[]> {
  const listed: ListedCorrection[] = [];
  if (catalog.corrections.length === 0) return listed;
  const plans = series ? [...(await planAll(catalog, ({ id }) => series.includes(id))).values()] : [];
  const wanted =
    series && new Set([...series, ...plans.flatMap((plan) => (typeof plan === 'string' ? [] : [...plan.reads]))]);
  for (const correction of catalog.corrections) {
    if (wanted && !wanted.has(correction.series)) continue;
    const fill = await catalog.corrected.fillOf(correction);
    const unused = catalog.stored.has(correction.series) ? null : 'No import holds that series now.';
    listed.push({
      ...correction,
      method: typeof fill === 'object' ? describeMethod(fill) : null,
      problem: unused ?? (typeof fill === 'string' ? `Its span is unknown: ${fill}` : null),
    });
  }
  return listed;
}

function inShort(correction: ProposedCorrection, { project }: Context): string {
  return `${quoted(correction.series)} ${describeAction(correction.action)}, ${showSpan(correction, project.zone)}`;
}
