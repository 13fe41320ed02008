import { quoted } from '#core/text.ts';
import type { Transformation } from './types.ts';

/** Messages about a transformation start with this, and so does the name of an import that it makes. */
export function placeOf({ externalId }: Pick<Transformation, 'externalId'>): string {
  return `Transformation ${quoted(externalId)}`;
}
