import type { DateOrder } from '../../tables/cells/stamp.ts';

/**
 * Files of `leastBytes` are read in bulk. The rows that are left to the general path may have `mostLeft` cells, and
 * beyond `fewLeft` must be the minority. So many `held` samples are in memory at once.
 */
export const BULK = { leastBytes: 2 ** 18, fewLeft: 200_000, mostLeft: 4_000_000, held: 8 * 122_880 };

/** The file must be read again: in bulk with `dateOrder` if there is one, and otherwise by the general path alone. */
export class Unfit extends Error {
  constructor(
    why: string,
    readonly dateOrder?: DateOrder,
  ) {
    super(why);
  }
}
