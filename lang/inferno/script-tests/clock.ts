import { WeirError } from '#core/errors.ts';
import { quoted } from '#core/text.ts';
import { parseTime } from '#core/time/iso.ts';
import { Zone } from '#core/time/zone.ts';

/** Reads the times of one test. A time of day alone is on the date that its last `date` line gave. */
export class Clock {
  zone = Zone.named('UTC');
  private date = '2026-01-01';
  private isInUse = false;

  setZone(name: string): void {
    if (this.isInUse) throw new WeirError('The zone must be given before the first time. Move this line up.');
    this.zone = Zone.named(name);
  }

  setDate(date: string): void {
    if (!/^\d{4}-\d\d-\d\d$/.test(date)) {
      throw new WeirError(`${quoted(date)} is not a date. Write it like 2026-03-01.`);
    }
    parseTime(date, this.zone);
    this.date = date;
  }

  instant(text: string): number {
    this.isInUse = true;
    return parseTime(/^\d\d?:/.test(text) ? `${this.date}T${text.replace(/^\d:/, '0$&')}` : text, this.zone);
  }
}
