import { WeirError } from '#core/errors.ts';
import { listed, quoted } from '#core/text.ts';
import { Zone } from '#core/time/zone.ts';
import { Ambiguity } from '../plan.ts';
import { readSourceTime, timeCellsOf, type TimeSource } from '../structure/sources.ts';
import type { Table } from '../structure/table.ts';
import { DateOrderEvidence } from '../times/date-order.ts';
import { COUNTS, TIME_PARTS, type TimeCells, type TimePart } from '../times/formats.ts';
import { quickTime, type QuickTime } from '../times/quick-times.ts';
import type { DateOrder, Stamp } from '../../tables/cells/stamp.ts';
import { readValue } from '../../tables/cells/values.ts';
import { isIanaName, offsetOf } from '../times/stated-zones.ts';
import { JOINER, type Cells } from './cells.ts';
import { addVerdicts, forEachRow } from './look-up.ts';

const NO_SHORTCUT: QuickTime = { time: 'NULL::BIGINT', zoned: false };
const SLOW_PARTS: TimePart[] = ['day', 'minutes', 'am-pm', 'tenths', 'zone'];

interface OddTime {
  odd: string;
  seq: number;
}

/** Reads the times of one file: first from its sample, for the shortcut, and then all that the shortcut left. */
export class Times {
  private readonly evidence: DateOrderEvidence;
  /** The IANA zones that the file names. */
  private readonly namedZones = new Set<string>();
  /** The zone for times that state none. */
  private readonly fallback: Zone;

  constructor(
    private readonly cells: Cells,
    projectZone: Zone,
  ) {
    const { reading, sources } = cells;
    this.fallback = Zone.named(reading.preferred('zone', projectZone.name));
    this.evidence = new DateOrderEvidence(reading);
    for (const [time, table] of new Map(sources.map((source) => [source.time, source.table]))) {
      if (time.statedZone && isIanaName(time.statedZone)) this.namedZones.add(time.statedZone);
      for (const { line, cells: row } of table.sample) {
        const parts = timeCellsOf(time, row);
        this.evidence.add(this.read(parts, time), parts.time, () => line);
      }
    }
  }

  shortcut(source: TimeSource, table: Table): QuickTime {
    const { columns, format, statedZone } = source;
    if (SLOW_PARTS.some((part) => part in columns) || ('clock' in columns && COUNTS[format])) return NO_SHORTCUT;
    const cell = columns.clock === undefined ? `c${columns.time}` : `c${columns.time} || ' ' || c${columns.clock}`;
    const examples = table.sample.map(({ cells }) => {
      const { time, clock } = timeCellsOf(source, cells);
      return clock === undefined ? time : `${time.trim()} ${clock.trim()}`;
    });
    const quick = quickTime(cell, format, examples, this.evidence.certain());
    if (columns.milliseconds !== undefined) quick.time += ` + try_cast(c${columns.milliseconds} AS SMALLINT)`;
    if (columns.fraction !== undefined) {
      quick.time += ` + try_cast(try_cast(c${columns.fraction} AS DOUBLE) * 1000 AS SMALLINT)`;
    }
    if (quick.zoned || !statedZone || isIanaName(statedZone)) return quick;
    // What an abbreviation means may depend on the date.
    const offset = /\d|^(utc|gmt)$/i.test(statedZone) ? offsetOf(statedZone, 0, this.fallback) : undefined;
    return offset === undefined ? NO_SHORTCUT : { time: `${quick.time} - (${offset})`, zoned: true };
  }

  /**
   * Makes the view `timed`: `cells`, where `wall` is NULL only for a time that cannot be read, and `no_time` says that
   * its cells are blank. Gives the zone of the times that are not `zoned`.
   */
  async resolve(): Promise<Zone> {
    const { sql, reading, sources, timeSources } = this.cells;
    await sql.run(`
      CREATE TABLE odd_times AS SELECT odd, min(seq) AS seq FROM cells WHERE odd IS NOT NULL GROUP BY odd ORDER BY seq`);
    await forEachRow<OddTime>(sql, 'odd_times', ({ odd, seq }) => {
      const { parts, source } = this.unpack(odd);
      this.evidence.add(this.read(parts, source), parts.time, () => this.cells.lineOf(seq));
    });
    const { names, units, below } = sources[0]!.table.headings;
    const order = this.evidence.decide(
      [names, units, below].map((row) => row[timeSources[0]!.columns.time]).join(' | '),
    );
    await addVerdicts<OddTime>(sql, 'odd_times', { wall: 'BIGINT', zoned: 'BOOLEAN', blank: 'BOOLEAN' }, (row) =>
      this.judge(row, order),
    );
    await sql.run(`
      CREATE VIEW timed AS
      SELECT cells.* REPLACE (coalesce(cells.wall, odd_times.wall) AS wall, coalesce(odd_times.zoned, cells.zoned) AS zoned),
        coalesce(blank, false) AS no_time
      FROM cells LEFT JOIN odd_times USING (odd)`);

    const [named, ...others] = this.namedZones;
    if (others.length > 0) {
      throw new WeirError(`${reading.at()} names several zones (${listed([...this.namedZones])}). Split it by zone.`);
    }
    return named ? Zone.named(reading.settle('zone', named, 'file')) : this.fallback;
  }

  /** The cells of an `odd` time, as a user would write them. */
  static shown(odd: string): string {
    const cells = odd.split(JOINER).slice(1, TIME_PARTS.indexOf('milliseconds') + 1);
    return cells.filter(Boolean).join(' ').trim();
  }

  private judge({ odd, seq }: OddTime, order: DateOrder | undefined): number[] {
    const { parts, source } = this.unpack(odd);
    const stamp = this.read(parts, source);
    const date = typeof stamp?.date === 'object' ? stamp.date[order!] : stamp?.date;
    const { reading } = this.cells;
    if (!stamp || date === undefined) {
      const isPadding = reading.plan.layout === 'pairs' && readValue(parts.time, '.').kind === 'bad';
      return [NaN, 0, Number(isPadding || Times.shown(odd) === '')];
    }

    const wall = date + (stamp.clock ?? 0);
    const zone = stamp.zone ?? source.statedZone;
    if (zone === undefined) return [wall, 0, 0];
    const offset = offsetOf(zone, wall, this.fallback);
    if (offset !== undefined) return [wall - offset, 1, 0];
    if (isIanaName(zone)) this.namedZones.add(zone);
    else if (stamp.zone && /\d/.test(zone)) return [NaN, 0, 0];
    else if (reading.plan.origins.zone === 'default') {
      const text = `${reading.at(this.cells.lineOf(seq))}: Weir cannot tell which zone ${quoted(zone)} is.`;
      const { name } = this.fallback;
      throw new Ambiguity(
        { text, answers: [{ label: `It is ${name}`, choices: { zone: name } }] },
        'Give --tz with its name, such as Asia/Kolkata.',
      );
    }
    return [wall, 0, 0];
  }

  private read(parts: TimeCells, source: TimeSource): Stamp | undefined {
    return readSourceTime(parts, source, this.cells.reading.choices.timeFormat !== undefined);
  }

  private unpack(odd: string): { parts: TimeCells; source: TimeSource } {
    const [index, ...texts] = odd.split(JOINER);
    const source = this.cells.timeSources[Number(index)]!;
    const parts: TimeCells = { time: '' };
    for (const [at, part] of TIME_PARTS.entries()) if (source.columns[part] !== undefined) parts[part] = texts[at]!;
    return { parts, source };
  }
}
