import { WeirError } from '#core/errors.ts';
import { quoted } from '#core/text.ts';
import { DAY } from '#core/time/calendar.ts';
import { Ambiguity } from '../plan.ts';
import type { Reading } from '../reading.ts';
import { DATE_ORDERS, type DateOrder, type DateReadings, type Stamp } from '../../tables/cells/stamp.ts';

const ORDER_NAMES = { dmy: 'day first', mdy: 'month first', ymd: 'year first' };
const HEADING_PATTERNS = {
  dmy: /dd?\W?mm?\W?(yy|jj|aa)|tt\W?mm|\bd\Wm\Wy\b/i,
  mdy: /mm?\W?dd?\W?yy|\bm\Wd\Wy\b/i,
  ymd: /yy\W?mm?\W?dd?|\by\Wm\Wd\b/i,
};

interface SeenDate {
  readings: DateReadings;
  cell: string;
  line: number;
}

/** Gathers the dates of a file whose order is not plain, such as 03/04/24, and decides one order for them all. */
export class DateOrderEvidence {
  /** Each date once, at its earliest line. The sample comes first, and holds rows from all over the file. */
  private readonly dates = new Map<string, SeenDate>();
  /** The dates that a workbook holds as dates, not as text. */
  private readonly typed = new Set<number>();

  constructor(private readonly reading: Reading) {}

  add(stamp: Stamp | undefined, cell: string, line: () => number): void {
    if (!stamp) return;
    if (typeof stamp.date === 'number') {
      if (this.reading.file.converted) this.typed.add(stamp.date);
      return;
    }
    const key = `${stamp.date.dmy} ${stamp.date.mdy} ${stamp.date.ymd}`;
    const own = line();
    if (own < (this.dates.get(key)?.line ?? Infinity)) {
      this.dates.set(key, { readings: stamp.date, cell: cell.trim(), line: own });
    }
  }

  /** The order, if the user or the dates so far leave no doubt of it. */
  certain(): DateOrder | undefined {
    const possible = this.possible();
    return this.reading.choices.dateOrder ?? (possible.length === 1 ? possible[0] : undefined);
  }

  /** `headings` may spell the order out. Undefined where no date needs one. */
  decide(headings: string): DateOrder | undefined {
    const { reading } = this;
    if (this.dates.size === 0) return undefined;
    this.refuseHalfSwapped();
    const chosen = reading.choices.dateOrder;
    if (chosen) return reading.settle('dateOrder', this.unlessDisproved(chosen));

    const possible = this.possible();
    const [first] = possible;
    if (!first) throw this.contradiction();
    const dates = this.inOrder();
    const differing = dates.find(({ readings }) => possible.some((order) => readings[order] !== readings[first]));
    if (!differing) return reading.settle('dateOrder', first);
    const spelled = possible.filter((order) => HEADING_PATTERNS[order].test(headings));
    if (spelled.length === 1) return reading.settle('dateOrder', spelled[0]!);
    const remembered = possible.find((order) => order === reading.remembered.dateOrder);
    if (remembered) return reading.settle('dateOrder', remembered, 'remembered');

    throw this.ask(
      `${reading.at(differing.line)}: the date ${quoted(differing.cell)} is ambiguous, and no other row settles it.`,
      possible,
      (order) => ` (${new Date(differing.readings[order]!).toISOString().slice(0, 10)})`,
    );
  }

  private inOrder(): SeenDate[] {
    return [...this.dates.values()].sort((a, b) => a.line - b.line);
  }

  /** A spreadsheet that expects the other order swaps day and month up to the 12th, and leaves later days as text. */
  private refuseHalfSwapped(): void {
    const texts = this.inOrder();
    const typed = [...this.typed].map((date) => new Date(date));
    if (typed.length === 0 || typed.some((date) => date.getUTCDate() > 12)) return;
    if (texts.some(({ readings }) => readings.dmy !== undefined && readings.mdy !== undefined)) return;
    const { readings, cell, line } = texts[0]!;
    const distance = (dates: number[]): number =>
      dates.reduce((sum, date) => sum + Math.abs(date - (readings.dmy ?? readings.mdy ?? date)), 0);
    const swapped = typed.map((date) => Date.UTC(date.getUTCFullYear(), date.getUTCDate() - 1, date.getUTCMonth() + 1));
    if (distance(swapped) >= distance([...this.typed])) return;
    throw new WeirError(
      `${this.reading.at(line)}: ${quoted(cell)} is text among dates whose day and month the spreadsheet seems to have swapped. Import the file that the sheet was made from.`,
    );
  }

  private unlessDisproved(chosen: DateOrder): DateOrder {
    const misfit = this.firstMisfit(chosen);
    const [proven] = this.possible();
    // Where no order fits every row, the user's holds, and the other rows are rejected.
    if (!misfit || !proven) return chosen;
    throw new WeirError(
      `${this.reading.at(misfit.line)}: ${quoted(misfit.cell)} is no date with the ${ORDER_NAMES[chosen]}. Leave out --date-order, or give ${proven}.`,
    );
  }

  private possible(): DateOrder[] {
    const yearFirst = this.votesForYearFirst();
    const plausible = DATE_ORDERS.filter((order) => yearFirst === 0 || yearFirst > 0 === (order === 'ymd'));
    return plausible.filter((order) => !this.firstMisfit(order));
  }

  /** Dates that follow each other lie days apart, not years. Above 0 speaks for year first, and below 0 against. */
  private votesForYearFirst(): number {
    const dates = this.inOrder().map(({ readings }) => readings);
    let votes = 0;
    for (let at = 1; at < dates.length; at++) {
      const apart = (order: DateOrder): number => Math.abs(dates[at]![order]! - dates[at - 1]![order]!) / DAY;
      const yearLast = Math.min(...[apart('dmy'), apart('mdy')].filter(Number.isFinite));
      if (apart('ymd') <= 15 && yearLast >= 300 && yearLast < Infinity) votes++;
      if (apart('ymd') >= 300 && yearLast <= 15) votes--;
    }
    return votes;
  }

  private firstMisfit(order: DateOrder): SeenDate | undefined {
    return this.inOrder().find(({ readings }) => readings[order] === undefined);
  }

  private contradiction(): Ambiguity {
    const dates = this.inOrder();
    const orders = DATE_ORDERS.filter((order) => dates.some(({ readings }) => readings[order] !== undefined));
    const [one, other] = [this.firstMisfit('mdy'), this.firstMisfit('dmy')].map((date) => date ?? dates[0]!);
    const example = ({ cell, line }: SeenDate): string => `${quoted(cell)} on line ${line}`;
    return this.ask(
      `${this.reading.at()}: no one date order fits both ${example(one!)} and ${example(other!)}. The rows that do not fit the one you choose are rejected.`,
      orders,
      () => '',
    );
  }

  private ask(text: string, orders: DateOrder[], example: (order: DateOrder) => string): Ambiguity {
    const answers = orders.map((dateOrder) => ({
      label: `The ${ORDER_NAMES[dateOrder].replace(' ', ' comes ')}${example(dateOrder)}`,
      choices: { dateOrder },
    }));
    return new Ambiguity({ text, answers }, `Give --date-order ${orders.map((o) => o + example(o)).join(' or ')}.`);
  }
}
