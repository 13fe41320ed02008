/** The cells of one source under one tag. Those that are taken all run one way in time. */
export class Track {
  first = NaN;
  last = NaN;
  direction = 0;
  readonly likenesses = new Map<number, Likeness>();
  recent: Likeness | undefined = undefined;

  constructor(readonly id: number) {}

  goesOnTo(time: number): boolean {
    const step = time - this.last;
    return !(step === 0 || step * this.direction < 0);
  }
}

/** The cells of a track that have the same quality and unit, and hold the same word or else any plain number. */
export class Likeness {
  /** Of the cells that were taken, which the first is not. */
  count = 0;
  low = Infinity;
  high = -Infinity;

  constructor(
    readonly id: number,
    readonly track: Track,
    readonly key: number,
    readonly first: { seq: number; line: number },
    readonly holds: 'numbers' | 'word' | 'blank',
  ) {}
}

/** A source, with what was last read of it. */
export class Slot {
  readonly tracks: (Track | undefined)[] = [];
  value = NaN;
  likeness: Likeness | undefined = undefined;

  constructor(
    readonly column: number,
    readonly time: number,
    /** Its columns of quality and unit. */
    readonly beside: number[],
    readonly hasSpares: boolean,
  ) {}
}
