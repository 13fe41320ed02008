import { WeirError } from '#core/errors.ts';
import type { RowFault } from './types.ts';

/** A write that failed for some of its rows. The message tells of the first few. */
export class RowErrors extends WeirError {
  constructor(
    message: string,
    /** The first hundred at most. */
    readonly faults: RowFault[],
    /** How many rows are at fault. */
    readonly count: number,
  ) {
    super(message);
  }
}
