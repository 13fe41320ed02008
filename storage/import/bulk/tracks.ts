import { readSync } from 'node:fs';
import { type FileHandle, open } from 'node:fs/promises';
import { diskError, workingCopyOf } from '../../files/disk.ts';
import { scratchPath, writeAll } from '../../tables/files/file.ts';
import type { Reading } from '../reading.ts';
import { BULK } from './limits.ts';

/** A record is a time, a value and the number of its likeness. */
export const RECORD = 3;

/** Records in the order of their tracks. */
interface Run {
  /** For each track, its first record. */
  starts: Int32Array;
  /** In the file, in bytes, or in memory. */
  place: number | Float64Array;
}

/** Parts records by track and keeps their order, on disk but for the newest. */
export class Tracks {
  private readonly tracks = new Int32Array(BULK.held);
  private readonly records = new Float64Array(RECORD * BULK.held);
  /** Memory for a run, once the last one in it is on the disk. */
  private readonly spare: Float64Array[] = [];
  private size = 0;
  private trackCount = 0;
  private readonly runs: Run[] = [];
  private written = 0;
  private file: FileHandle | undefined;
  /** The last write, and the one before it. */
  private writes: Promise<unknown>[] = [Promise.resolve()];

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

  /** Call it now and then, so that what waits for the disk does not pile up. */
  async catchUp(): Promise<void> {
    await this.writes[1];
  }

  /** After the last record. */
  async finish(): Promise<void> {
    if (this.size > 0) this.runs.push(this.part());
    await this.writes[0];
  }

  /** The records of a track, in pieces that each last until the next. `backward` turns only the order of the pieces. */
  *piecesOf(track: number, backward: boolean): Generator<Float64Array> {
    for (const { starts, place } of backward ? this.runs.toReversed() : this.runs) {
      if (track + 1 >= starts.length) continue;
      const [from, to] = [RECORD * starts[track]!, RECORD * starts[track + 1]!];
      if (from === to) continue;
      if (typeof place !== 'number') yield place.subarray(from, to);
      else {
        const piece = this.records.subarray(0, to - from);
        const read = readSync(this.file!.fd, piece, 0, piece.byteLength, place + 8 * from);
        if (read < piece.byteLength) throw new Error('A working file is shorter than what was written to it.');
        yield piece;
      }
    }
  }

  async close(): Promise<void> {
    await Promise.allSettled(this.writes);
    await this.file?.close();
  }

  private spill(): void {
    const { starts, place: parted } = this.part();
    this.runs.push({ starts, place: this.written });
    this.written += parted.byteLength;
    const write = this.writes[0]!.then(async () => {
      try {
        this.file ??= await open(scratchPath(this.reading.scratch), 'w+');
        await writeAll(this.file, [new Uint8Array(parted.buffer)]);
      } catch (error) {
        throw diskError(error, 'write', workingCopyOf(this.reading.file.name));
      }
      this.spare.push(parted);
    });
    // It is awaited later, and must not count as unhandled until then.
    write.catch(() => undefined);
    this.writes = [write, this.writes[0]!];
  }

  private part(): Run & { place: Float64Array } {
    const { tracks, records, size } = this;
    const parted = this.spare.pop() ?? new Float64Array(records.length);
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
    return { starts, place: parted };
  }
}
