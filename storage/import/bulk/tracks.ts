import { closeSync, openSync, readSync, writeFileSync } from 'node:fs';
import { diskError, workingCopyOf } from '../../files/disk.ts';
import { scratchPath } from '../../tables/files/file.ts';
import type { Reading } from '../reading.ts';
import { BULK } from './limits.ts';

/** A record is a time, a value and the number of its likeness. */
export const RECORD = 3;

/** Records in the order of their tracks. */
interface Run {
  /** For each track, its first record. */
  starts: Int32Array;
  /** In the file, in bytes. */
  position: number;
}

/** Parts records by track and keeps their order, on disk but for the newest. */
export class Tracks {
  private readonly tracks = new Int32Array(BULK.held);
  private readonly records = new Float64Array(RECORD * BULK.held);
  private readonly parted = new Float64Array(RECORD * BULK.held);
  private size = 0;
  private trackCount = 0;
  private readonly runs: Run[] = [];
  private written = 0;
  private file: number | undefined;

  constructor(private readonly reading: Reading) {}

  add(track: number, time: number, value: number, likeness: number): void {
    if (this.size === this.tracks.length) this.spill();
    const { records } = this;
    const at = RECORD * this.size;
    records[at] = time;
    records[at + 1] = value;
    records[at + 2] = likeness;
    this.tracks[this.size++] = track;
    if (track >= this.trackCount) this.trackCount = track + 1;
  }

  /** The records of a track, in pieces that each last until the next. `backward` turns only the order of the pieces. */
  *piecesOf(track: number, backward: boolean): Generator<Float64Array> {
    if (this.size > 0) this.runs.push({ starts: this.part(), position: -1 });
    for (const { starts, position } of backward ? this.runs.toReversed() : this.runs) {
      if (track + 1 >= starts.length) continue;
      const [from, to] = [RECORD * starts[track]!, RECORD * starts[track + 1]!];
      if (from === to) continue;
      if (position < 0) yield this.parted.subarray(from, to);
      else {
        const piece = this.records.subarray(0, to - from);
        const read = readSync(this.file!, piece, 0, piece.byteLength, position + 8 * from);
        if (read < piece.byteLength) throw new Error('A working file is shorter than what was written to it.');
        yield piece;
      }
    }
  }

  close(): void {
    if (this.file !== undefined) closeSync(this.file);
  }

  private spill(): void {
    this.runs.push({ starts: this.part(), position: this.written });
    try {
      writeFileSync((this.file ??= openSync(scratchPath(this.reading.scratch), 'w+')), this.parted);
    } catch (error) {
      throw diskError(error, 'write', workingCopyOf(this.reading.file.name));
    }
    this.written += this.parted.byteLength;
  }

  private part(): Int32Array {
    const { tracks, records, parted, size } = this;
    const starts = new Int32Array(this.trackCount + 1);
    for (let at = 0; at < size; at++) starts[tracks[at]! + 1]!++;
    for (let track = 1; track < starts.length; track++) starts[track]! += starts[track - 1]!;
    const next = starts.slice();
    for (let at = 0; at < size; at++) {
      const to = RECORD * next[tracks[at]!]!++;
      parted[to] = records[RECORD * at]!;
      parted[to + 1] = records[RECORD * at + 1]!;
      parted[to + 2] = records[RECORD * at + 2]!;
    }
    this.size = 0;
    return starts;
  }
}
