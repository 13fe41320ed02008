import { createHash } from 'node:crypto';
import { WeirError } from '#core/errors.ts';
import type { Page, SortKeys } from '#storage/graphql/types.ts';

/** A cursor holds a row's sort keys, after a checksum of them and of the order that they are the keys of. */
export class Cursors {
  readonly after: SortKeys | undefined;

  constructor(
    private readonly order: unknown,
    given: unknown,
  ) {
    if (typeof given !== 'string') return;
    const keys = Buffer.from(given, 'base64url').toString().slice(8);
    if (this.cursorOf(keys) !== given) {
      throw new WeirError(
        '"after" is not a cursor of this list in this order. Give the "endCursor" of the page before.',
      );
    }
    this.after = JSON.parse(keys) as SortKeys;
  }

  /** A field of `pageInfo`. */
  info({ keys, hasNext }: Page<unknown>, name: string): unknown {
    if (name === 'hasNextPage') return hasNext;
    if (name === 'hasPreviousPage') return this.after !== undefined;
    const row = keys.at(name === 'startCursor' ? 0 : -1);
    return row ? this.cursorOf(JSON.stringify(row)) : null;
  }

  private cursorOf(keys: string): string {
    const checksum = createHash('sha256').update(JSON.stringify(this.order)).update(keys).digest('hex').slice(0, 8);
    return Buffer.from(checksum + keys).toString('base64url');
  }
}
