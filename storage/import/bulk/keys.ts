import type { PlainRow } from './row.ts';

/** In words of four bytes. */
const LONGEST = 512;

/** Numbers the different keys that are put together from pieces of a row, in the order in which they first come. */
export class Keys {
  count = 0;
  /** The keys one after another, and then the one that is being made, from `start` to `end`. */
  private pool = new Int32Array(4 * LONGEST);
  private start = 0;
  private end = 0;
  private hash = 0;
  private isTooLong = false;
  /** Open addressing. A slot is a key's number plus one, its hash, and its start in the pool. */
  private slots = new Int32Array(3 * 256);
  private mask = 255;

  add({ view }: PlainRow, from: number, to: number): void {
    const { pool } = this;
    let { end, hash } = this;
    if (end - this.start + ((to - from) >> 2) > LONGEST) {
      this.isTooLong = true;
      return;
    }
    // With its length first, no key is the start of another.
    pool[end++] = to - from;
    for (let at = from; at < to; at += 4) {
      const word = to - at >= 4 ? view.getInt32(at, true) : view.getInt32(at, true) << (32 - 8 * (to - at));
      pool[end++] = word;
      hash = Math.imul(hash ^ word, 0x2c1b3c6d);
      hash ^= hash >> 15;
    }
    this.end = end;
    this.hash = hash >> 1;
  }

  addCell(row: PlainRow, column: number): void {
    this.add(row, row.starts[column]!, row.ends[column]!);
  }

  /** The number of the key that has been put together, or -1 if it is too long. `form` is its last part. */
  finish(form = 0): number {
    this.pool[this.end++] = ~form;
    const id = this.isTooLong ? -1 : this.find();
    this.end = this.start;
    this.hash = 0;
    this.isTooLong = false;
    return id;
  }

  private find(): number {
    const { pool, slots, start, end, hash, mask } = this;
    for (let slot = hash & mask; ; slot = (slot + 1) & mask) {
      if (slots[3 * slot] === 0) return this.keep(slot);
      if (slots[3 * slot + 1] !== hash) continue;
      let at = start;
      for (let other = slots[3 * slot + 2]!; at < end && pool[at] === pool[other]; other++) at++;
      if (at === end) return slots[3 * slot]! - 1;
    }
  }

  private keep(slot: number): number {
    const { pool, slots } = this;
    slots.set([++this.count, this.hash, this.start], 3 * slot);
    this.start = this.end;
    if (this.start + 2 * LONGEST > pool.length) (this.pool = new Int32Array(2 * pool.length)).set(pool);
    if (6 * this.count > slots.length) {
      this.slots = new Int32Array(4 * slots.length);
      const mask = (this.mask = 4 * this.mask + 3);
      for (let at = 0; at < slots.length; at += 3) {
        if (slots[at] === 0) continue;
        let free = slots[at + 1]! & mask;
        while (this.slots[3 * free] !== 0) free = (free + 1) & mask;
        this.slots.set(slots.subarray(at, at + 3), 3 * free);
      }
    }
    return this.count - 1;
  }
}
