// Reading in bulk starts on what the top of a file shows. Where the whole file shows otherwise, it is read again.

import { WeirError } from '#core/errors.ts';
import { Zone } from '#core/time/zone.ts';
import type { DecimalMark } from '../../tables/cells/numbers.ts';
import { DATE_ORDERS, type DateOrder } from '../../tables/cells/stamp.ts';
import { Reading } from '../reading.ts';
import { planTables } from '../structure/columns.ts';
import { readSourceTime, sourcesOf, timeCellsOf, type Source } from '../structure/sources.ts';
import type { Table } from '../structure/table.ts';
import { DateOrderEvidence } from '../times/date-order.ts';
import { isIanaName } from '../times/stated-zones.ts';
import { evidenceOfSample } from '../stage/words.ts';
import { Hours } from './hours.ts';
import { BULK, Unfit } from './limits.ts';
import { PlainNumbers } from './numbers.ts';
import { Scanner } from './scanner.ts';

/** Runs `read` in bulk if the file is large, and again where that turns out not to fit. */
export async function tryBulk<Result>(
  reading: Reading,
  bytes: number,
  projectZone: Zone,
  read: (bulk?: Bulk) => Promise<Result>,
): Promise<Result> {
  const restore = reading.bookmark();
  let dateOrder: DateOrder | undefined;
  while (bytes >= BULK.leastBytes && reading.plan.delimiter !== ' ') {
    const bulk = new Bulk(reading, projectZone, dateOrder);
    try {
      return await read(bulk);
    } catch (error) {
      if (!(error instanceof Unfit)) throw error;
      restore();
      if (dateOrder || !error.dateOrder) break;
      dateOrder = error.dateOrder;
    } finally {
      await bulk.close();
    }
  }
  return read();
}

export class Bulk {
  private scanner: Scanner | undefined;
  private isPlanned = false;

  constructor(
    private readonly reading: Reading,
    private readonly projectZone: Zone,
    private readonly dateOrder: DateOrder | undefined,
  ) {}

  /** Only the first table that fills its sample has one. */
  scannerOf(table: Table): Scanner | undefined {
    if (!this.isPlanned) this.scanner = this.plan(table);
    this.isPlanned = true;
    return this.scanner?.table === table ? this.scanner : undefined;
  }

  /** The scanner, if it has taken any row. `sources` are those of the whole file. */
  checked(sources: Source[]): Scanner | undefined {
    const { scanner } = this;
    if (!scanner?.taken) return undefined;
    const describe = (all: Source[]): string =>
      JSON.stringify(
        all.map((source) => ({
          ...source,
          table: source.table.path,
          value: [source.value.index, source.value.series === null],
        })),
      );
    const own = sources.filter(({ table }) => table === scanner.table);
    if (sources[0] !== own[0] || describe(own) !== describe(scanner.sources)) throw new Unfit('other columns');
    if (sources.reduce((sum, { table }) => sum + table.rowCount, 0) > BULK.mostLeft) throw new Unfit('other tables');
    return scanner;
  }

  async catchUp(): Promise<void> {
    await this.scanner?.tracks.catchUp();
  }

  async close(): Promise<void> {
    await this.scanner?.tracks.close();
  }

  private plan(table: Table): Scanner | undefined {
    const { file, choices, scratch, job, plan, remembered } = this.reading;
    const trial = Object.assign(new Reading(file, choices, scratch, job), { plan: structuredClone(plan), remembered });
    try {
      const sources = planTables([table], trial).flatMap((planned) => sourcesOf(planned, trial));
      if (sources.some(({ time }) => 'fraction' in time.columns)) return undefined;
      const fallback = Zone.named(trial.preferred('zone', this.projectZone.name));
      const named = sources.map(({ time }) => time.statedZone).find((zone) => zone && isIanaName(zone));
      const hours = new Hours(this.dateOrder ?? likelyOrder(sources[0]!, trial), fallback, named);
      return new Scanner(table, sources, hours, new PlainNumbers(likelyMark(sources, trial)), this.reading);
    } catch (error) {
      // The whole file may settle it.
      if (error instanceof WeirError) return undefined;
      throw error;
    }
  }
}

function likelyOrder({ table, time }: Source, reading: Reading): DateOrder {
  const evidence = new DateOrderEvidence(reading);
  for (const { cells } of table.sample) evidence.add(readSourceTime(timeCellsOf(time, cells), time), '', () => 0);
  const usual = table.examples(time.columns.time)[0]?.includes('/') ? 'mdy' : DATE_ORDERS[0];
  return evidence.certain() ?? reading.remembered.dateOrder ?? usual;
}

function likelyMark(sources: Source[], reading: Reading): DecimalMark {
  return evidenceOfSample(sources, reading).certain() ?? (reading.plan.delimiter === ';' ? ',' : '.');
}
