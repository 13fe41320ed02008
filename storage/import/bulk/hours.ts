import { DAY, HOUR } from '#core/time/calendar.ts';
import { Zone } from '#core/time/zone.ts';
import { DATE_ORDERS, type DateOrder, type Stamp } from '../../tables/cells/stamp.ts';
import { NEARBY, changesOf, type Change } from '../stage/instants.ts';
import { isIanaName, offsetOf } from '../times/stated-zones.ts';
import { Unfit } from './limits.ts';

/** Where the times of up to an hour lie. */
export interface Hour {
  wall: number;
  /** NaN where only the general path can tell. */
  instant: number;
  isLocal: boolean;
}

export const UNPLACED: Hour = { wall: NaN, instant: NaN, isLocal: false };

/** Places hours, on assumptions that hold until the general path has decided. */
export class Hours {
  usedOrder = false;
  usedZone = false;
  /** Set when a date or a zone comes for the first time, since the general path must see each. */
  isNews = false;
  private readonly seen = new Set<string>();
  private readonly changesByDay = new Map<number, Change[]>();
  readonly zone: Zone;

  /** `fallback` is the zone for times that state none. */
  constructor(
    readonly order: DateOrder,
    private readonly fallback: Zone,
    named: string | undefined,
  ) {
    this.zone = named ? Zone.named(named) : fallback;
  }

  wallOf(stamp: Stamp | undefined): number {
    if (!stamp) return NaN;
    const { date, clock = 0 } = stamp;
    if (typeof date === 'number') return date + clock;
    if (date[this.order] === undefined) {
      throw new Unfit(
        'another date order',
        DATE_ORDERS.find((order) => date[order] !== undefined),
      );
    }
    this.usedOrder = true;
    return date[this.order]! + clock;
  }

  place(wall: number, zone: string | undefined): Hour {
    const day = Math.floor(wall / DAY) * DAY;
    const known = this.seen.size;
    if (this.seen.add(`${day} ${zone}`).size > known) this.isNews = true;
    if (zone !== undefined && !(zone === this.zone.name && isIanaName(zone))) {
      const offset = offsetOf(zone, wall, this.fallback);
      const isSteady = offset !== undefined && offset === offsetOf(zone, wall + HOUR, this.fallback);
      return isSteady ? { wall, instant: wall - offset, isLocal: false } : UNPLACED;
    }
    if (!this.changesByDay.has(day)) {
      this.changesByDay.set(day, changesOf(this.zone.table(day - 3 * DAY, day + 4 * DAY)));
    }
    const isNear = ({ from, to }: Change): boolean => wall + HOUR >= from - NEARBY && wall <= to + NEARBY;
    if (this.changesByDay.get(day)!.some(isNear)) return UNPLACED;
    this.usedZone = true;
    return { wall, instant: this.zone.toInstant(wall), isLocal: true };
  }
}
