import { z } from 'zod';
import { WeirError } from '#core/errors.ts';
import { didYouMean, listed, quoted } from '#core/text.ts';
import type { Sql } from '#storage/database/sql.ts';
import { idFault } from '#storage/model/nodes.ts';
import { chooseUnits } from '#storage/model/units.ts';
import { plainSpelling } from '../assets/ids.ts';
import { AssetFinder } from './asset-finder.ts';
import { makeLinks, readLinkable, type Linkable, type Linked, type Skipped, type WantedLink } from './plan.ts';

export const linkRow = z.object({
  /** Where the user finds it: a file's line, or a grid's row. */
  line: z.int(),
  series: z.string().trim(),
  asset: z.string().trim(),
  role: z.string().trim(),
  unit: z.string().trim().default(''),
});

export type LinkRow = z.output<typeof linkRow>;

export interface LinkedRows extends Linked {
  skipped: (Skipped & { line: number })[];
}

/** Looking for a near spelling is slow, and a few examples show what is wrong. */
const MOST_SPELLING_HINTS = 20;

/** Links by the rows of a table or a grid. A row that cannot be used is listed with its reason. */
export async function linkByRows(sql: Sql, rows: LinkRow[], create: boolean): Promise<LinkedRows> {
  const state = await readLinkable(sql);
  const finder = new AssetFinder(state.hierarchy, false);
  const used: LinkRow[] = [];
  const skipped: LinkedRows['skipped'] = [];
  const seriesId = idFinder([...state.series.keys()]);
  const assetId = idFinder(state.hierarchy.assets.map((asset) => asset.id));
  for (const typed of rows) {
    const row = { ...typed, series: seriesId(typed.series), asset: assetId(typed.asset) };
    const reason = faultOf(row, state, create, skipped.length < MOST_SPELLING_HINTS);
    if (reason) skipped.push({ line: row.line, series: row.series, reason });
    else used.push(row);
  }

  const wanted = used.map(({ asset, role, series }): WantedLink => ({
    target: finder.target({ asset }),
    role,
    series,
  }));
  const unmatched = skipped.map(({ series }) => series).filter((series) => series !== '');
  const result = await makeLinks(sql, state, wanted, unmatched);
  result.warnings.push(...(await setUnits(sql, used, state)));
  return { ...result, skipped };
}

/** Gives the id that a text looks the same as, or else the text. */
function idFinder(ids: string[]): (text: string) => string {
  const spellings = new Map(ids.map((id) => [plainSpelling(id), id]));
  for (const id of ids) spellings.set(id, id);
  return (text) => spellings.get(text) ?? spellings.get(plainSpelling(text)) ?? text;
}

function faultOf(row: LinkRow, { series, hierarchy }: Linkable, create: boolean, hints: boolean): string | undefined {
  const blank = (['series', 'asset', 'role'] as const).filter((column) => row[column] === '');
  if (blank.length > 0) return `It has no ${blank.join(' and no ')}.`;
  if (!series.has(row.series)) {
    return `There is no series ${quoted(row.series)}.${hints ? didYouMean(row.series, series.keys()) : ''}`;
  }
  if (hierarchy.lookUp(row.asset)) return undefined;
  if (create) return idFault(row.asset);
  const ids = hints ? hierarchy.assets.map((asset) => asset.id) : [];
  return `There is no asset ${quoted(row.asset)}.${didYouMean(row.asset, ids)}`;
}

/** Gives warnings. */
async function setUnits(sql: Sql, rows: LinkRow[], state: Linkable): Promise<string[]> {
  const units = new Map<string, string>();
  const virtual = new Set<string>();
  for (const { series, unit } of rows.filter((row) => row.unit !== '')) {
    const other = units.get(series) ?? unit;
    if (other !== unit) {
      throw new WeirError(`${quoted(series)} is given the units ${quoted(other)} and ${quoted(unit)}. Give it one.`);
    }
    if (state.series.get(series) === 'stored') units.set(series, unit);
    else virtual.add(quoted(series));
  }
  const relabelled = (await chooseUnits(sql, units)).map(
    ({ series, before, after }) => `${quoted(series)} from ${quoted(before)} to ${quoted(after)}`,
  );
  return [
    ...(relabelled.length > 0 ? [`The unit changes, and no value is converted: ${listed(relabelled, 3)}.`] : []),
    ...(virtual.size > 0 ? [`A virtual parameter keeps its own unit: ${listed([...virtual])}.`] : []),
  ];
}
