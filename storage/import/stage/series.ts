import { WeirError } from '#core/errors.ts';
import { counted, quoted } from '#core/text.ts';
import { unescapeCell } from '../../tables/cells/escape.ts';
import { withoutBrackets } from '../../tables/cells/units.ts';
import { JOINER, type Cells } from './cells.ts';
import { addVerdicts } from './look-up.ts';
import { Times } from './times.ts';
import { CONTENT } from './words.ts';

export const MOST_SERIES = 100_000;
/** In place of a series' index. */
const NO_TAG = -1;
const NOT_A_TAG = -2;
/** WinCC notes in its log when it stopped, and how many rows it wrote. */
const LOGGER_NOTE = /^\$RT_[A-Z]+\$$/;

/** The units of one file, by number. Spellings that differ only in spaces are one unit. */
export class Units {
  readonly names: string[] = [];
  private readonly indexes = new Map<string, number>();

  /** NaN for no unit. */
  indexOf(name: string | null | undefined): number {
    const key = name?.replace(/\s/g, '');
    if (!key) return NaN;
    if (!this.indexes.has(key)) this.indexes.set(key, this.names.push(name!) - 1);
    return this.indexes.get(key)!;
  }
}

/**
 * Makes the view `named`: `timed`, with the index of the `series` in the ids that it gives, the `content` and `number`
 * of the value, the index of its `unit`, and the `verdict` of its quality.
 */
export async function nameSeries(cells: Cells, units: Units): Promise<string[]> {
  const { sql, sources, reading } = cells;
  await sql.run('CREATE TABLE names AS SELECT source, tag, unit FROM cells GROUP BY ALL ORDER BY min(seq)');
  const indexes = new Map<string, number>();
  type Name = { source: number; tag: string; unit: string };
  await addVerdicts<Name>(sql, 'names', { series: 'INTEGER', unit_index: 'INTEGER' }, ({ source, tag, unit }) => {
    const { value, tags, table } = sources[source]!;
    const parts = tag.split(JOINER).map(unescapeCell).filter(Boolean);
    if (tags.length > 0 && parts.length === 0) return [NO_TAG, NaN];
    if (LOGGER_NOTE.test(tag.trim()) && table.headings.names[tags[0]!] !== 'series') return [NOT_A_TAG, NaN];
    const id = [...parts, value.series].filter(Boolean).join('.');
    if (!indexes.has(id)) indexes.set(id, indexes.size);
    if (indexes.size > MOST_SERIES) {
      throw new WeirError(`${reading.at()} names more than 100,000 series. Check which column holds the tags.`);
    }
    return [indexes.get(id)!, units.indexOf(withoutBrackets(unit).replace(/^(null|-)$/i, '') || value.unit)];
  });

  await sql.run(`
    CREATE VIEW named AS
    SELECT timed.seq, source, wall, zoned, odd, no_time, series, word, quality,
      CASE WHEN v IS NOT NULL THEN ${CONTENT.number} ELSE coalesce(content, ${CONTENT.empty}) END AS content,
      coalesce(v, number) AS number, coalesce(words.unit, unit_index) AS unit, coalesce(verdict, 0) AS verdict
    FROM timed JOIN names USING (source, tag, unit) LEFT JOIN words USING (word) LEFT JOIN qualities USING (quality)`);
  await listRowsLeftOut(cells);
  return [...indexes.keys()];
}

async function listRowsLeftOut(cells: Cells): Promise<void> {
  const { sql, reading } = cells;
  const rows = (detail: string, condition: string): string =>
    `SELECT seq, source, ${detail} AS detail FROM named WHERE ${condition}`;
  const isEmpty = `content = ${CONTENT.empty} AND verdict = 0`;

  if (await sql.value('SELECT EXISTS (FROM odd_times WHERE wall IS NULL) OR EXISTS (FROM names WHERE series < 0)')) {
    await cells.listRows(reading.skipped, rows("''", `series = ${NOT_A_TAG}`), () => 'a note of the logger');
    // A sheet pads a tag that has run out of samples with #N/A or the like.
    const isPadding = reading.plan.layout === 'pairs' ? `content IN (${CONTENT.empty}, ${CONTENT.bad})` : isEmpty;
    const unreadable = `wall IS NULL AND series <> ${NOT_A_TAG} AND NOT (no_time AND ${isPadding})`;
    await cells.listRows(reading.rejected, rows('odd', unreadable), (odd) =>
      Times.shown(odd) ? `${quoted(Times.shown(odd))} is not a time` : 'it has no time',
    );
    await cells.listRows(
      reading.rejected,
      rows("''", `wall IS NOT NULL AND series = ${NO_TAG}`),
      () => 'it has no tag',
    );
  }
  if (reading.plan.layout !== 'long' || cells.sources.some(({ value }) => value.series !== null)) return;
  if (!(await sql.value(`SELECT EXISTS (FROM cells WHERE v IS NULL)`))) return;
  const valueless = rows("''", `wall IS NOT NULL AND series >= 0 AND ${isEmpty}`);
  const count = await cells.listRows(reading.skipped, valueless, () => 'it has no value');
  if (count > 0) reading.warn(`${counted(count, 'row has', 'rows have')} no value, and gave no sample.`);
}
