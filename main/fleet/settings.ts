// Setting limits and statuses.

import { WeirError } from '#core/errors.ts';
import { compareNames, counted, quoted } from '#core/text.ts';
import type { Sql } from '#storage/database/sql.ts';
import { deleteLimit, writeLimit, type Limit } from '#storage/fleet/limits.ts';
import { writeStatus, type Status } from '#storage/fleet/statuses.ts';
import { recordChange } from '#storage/journal/record.ts';
import { readHierarchy } from '#storage/model/assets.ts';
import type { Context } from '../api/route.ts';
import type { Edited } from '../journal/edit.ts';
import { writeKeepingFigures } from './cache.ts';
import { describeColumn, measuresNamed, namesOn, refuseUnknownName, shownAs } from './columns.ts';
import { withFleet, type Fleet } from './fleet.ts';
import { USUAL_LIMITS, inUnit, limitIn } from './limits.ts';

export interface LimitTarget {
  parameter: string;
  /** Left out, it is the limit of every asset that has none of its own. */
  asset?: string | null;
}

export interface ListedLimit extends Limit {
  parameter: string;
  asset: string | null;
  /** It is the pump library's, and the user has set none in its place. */
  usual: boolean;
}

export function listLimits({ limits, catalog: { hierarchy } }: Fleet): ListedLimit[] {
  const stored = limits.stored.flatMap(({ asset: key, ...limit }) => {
    const asset = key === null ? null : hierarchy.withKey(key)?.id;
    return asset === undefined ? [] : [{ ...limit, asset, usual: false }];
  });
  const usual = [...USUAL_LIMITS]
    .filter(([name]) => !stored.some(({ parameter, asset }) => parameter === name && asset === null))
    .map(([parameter, limit]) => ({ parameter, ...limit, asset: null, usual: true }));
  return [...usual, ...stored].sort(
    (a, b) => compareNames(a.parameter, b.parameter) || compareNames(a.asset ?? '', b.asset ?? ''),
  );
}

/** Without a unit, the bounds are in the one that the fleet table shows. */
export async function setLimit(
  context: Context,
  request: LimitTarget & Omit<Limit, 'unit'> & { unit?: string },
): Promise<Edited> {
  const { parameter, low, high, days } = request;
  if (low !== null && high !== null && low > high) {
    throw new WeirError(`The lower limit, ${low}, is above the upper one, ${high}. Swap them.`);
  }
  const unit = await withFleet(context, (fleet) => unitFor(fleet, request));
  return editFleet(context, async (sql) => {
    await writeLimit(sql, { parameter, asset: await keyOf(sql, request) }, { low, high, unit, days });
    return `${low === null && high === null ? 'Turned off' : 'Set'} the limit of ${describe(request)}`;
  });
}

export function removeLimit(context: Context, target: LimitTarget): Promise<Edited> {
  return editFleet(context, async (sql) => {
    if (await deleteLimit(sql, { parameter: target.parameter, asset: await keyOf(sql, target) })) {
      return `Removed the limit of ${describe(target)}`;
    }
    throw new WeirError(`No limit has been set for ${describe(target)}. "weir limits" lists them.`);
  });
}

export function setStatus(context: Context, ids: string[], status: Status): Promise<Edited> {
  return editFleet(context, async (sql) => {
    const hierarchy = await readHierarchy(sql);
    for (const id of ids) await writeStatus(sql, hierarchy.find(id).key, status);
    return `Marked ${ids.length === 1 ? quoted(ids[0]!) : counted(ids.length, 'asset')} as ${status.replaceAll('-', ' ')}`;
  });
}

/** `work` gives the summary. */
function editFleet(context: Context, work: (sql: Sql) => Promise<string>): Promise<Edited> {
  return writeKeepingFigures(context, (sql) =>
    recordChange(sql, async () => ({ summary: await work(sql), broken: null })),
  );
}

async function unitFor(
  fleet: Fleet,
  { parameter, asset: id, unit: given }: LimitTarget & { unit?: string },
): Promise<string | null> {
  const { hierarchy } = fleet.catalog;
  const asset = typeof id === 'string' ? hierarchy.find(id) : undefined;
  // The findings use the library's parameters even where they are not attached.
  const known = [...namesOn(fleet, asset ? [asset] : hierarchy.assets), ...USUAL_LIMITS.keys()];
  refuseUnknownName(parameter, known, asset ? quoted(asset.id) : 'The fleet');
  const measures = (await measuresNamed(fleet, parameter)).filter((measure) => !asset || measure.asset === asset);
  const [first] = measures;
  if (!first) return given ?? USUAL_LIMITS.get(parameter)?.unit ?? null;
  if (measures.every(({ format }) => format === 'text')) {
    throw new WeirError(`${quoted(parameter)} gives text. A limit needs a number.`);
  }

  const column = await describeColumn(fleet, parameter);
  const shown = asset ? shownAs(first, [column.unit ?? fleet.units, fleet.units]).unit : column.unit;
  const limit = { low: null, high: null, days: 1, unit: given ?? shown };
  if (measures.some(({ unit }) => limitIn(limit, unit))) return limit.unit;
  throw new WeirError(
    `${quoted(parameter)} is ${inUnit(shown)}, so its limit cannot be ${inUnit(limit.unit)}. Leave the unit out.`,
  );
}

async function keyOf(sql: Sql, { asset }: LimitTarget): Promise<number | null> {
  return typeof asset === 'string' ? (await readHierarchy(sql)).find(asset).key : null;
}

function describe({ parameter, asset }: LimitTarget): string {
  return `${quoted(parameter)} on ${typeof asset === 'string' ? quoted(asset) : 'all assets'}`;
}
