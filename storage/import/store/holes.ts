import type { Hole } from '#core/samples.ts';
import { compareNames } from '#core/text.ts';
import type { Sql } from '../../database/sql.ts';
import { holesNear } from '../../series/cache/holes-near.ts';
import { refreshCache } from '../../series/cache/refresh.ts';
import { SEAM_SILENCES } from '../../series/holes.ts';
import { ProjectSamples } from '../../series/source.ts';
import { readStoredSeries } from '../../series/stored.ts';
import { readFormerIds } from '../../upkeep/moves.ts';

const MOST_LISTED = 200;

export interface ImportHoles {
  holeCount: number;
  /** The earliest of them. */
  holes: (Hole & { series: string })[];
}

/**
 * The holes in and beside a file, as every reader will see them. Finding them takes some queries for each series, so
 * only those are asked that `paused` in the file, or whose other files lie apart from this one.
 */
export async function holesOfImport(
  sql: Sql,
  importId: number,
  file: { first: number; last: number },
  paused: { series: string }[],
): Promise<ImportHoles> {
  const former = await readFormerIds(sql);
  const apart = await apartFromOtherFiles(sql, importId);
  const suspects = new Set([...paused, ...apart].map(({ series }) => former.get(series) ?? series));
  const holes: ImportHoles['holes'] = [];
  const isCached = suspects.size > 0 && (await refreshCache(sql, false));
  const span = { from: file.first, to: file.last };
  for (const series of suspects.size > 0 ? await readStoredSeries(sql) : []) {
    if (!suspects.has(series.id)) continue;
    const found = isCached
      ? await holesNear(sql, series, span)
      : (await new ProjectSamples(sql, series).reading()).holes;
    for (const hole of found) {
      if (hole.from <= file.last && hole.to >= file.first && hole.to < Infinity) {
        holes.push({ series: series.id, ...hole });
      }
    }
  }
  holes.sort((a, b) => a.from - b.from || compareNames(a.series, b.series));
  return { holeCount: holes.length, holes: holes.slice(0, MOST_LISTED) };
}

function apartFromOtherFiles(sql: Sql, importId: number): Promise<{ series: string }[]> {
  return sql.all(
    `SELECT id AS series FROM import_series own JOIN import_series other USING (series) JOIN series ON key = own.series
     WHERE own.import = $importId GROUP BY id, own.longest_silence
     HAVING greatest(
       min(own.covers_from - other.covers_to) FILTER (other.covers_from < own.covers_from),
       min(other.covers_from - own.covers_to) FILTER (other.covers_to > own.covers_to)
     ) > ${SEAM_SILENCES} * own.longest_silence`,
    { importId },
  );
}
