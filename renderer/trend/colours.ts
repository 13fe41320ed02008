export const PALETTE_SIZE = 8;

/**
 * An index into the palette for each key. A key has a colour of its own, and gives it up only where an earlier key of
 * the same chart has taken it; so adding a line never changes the others.
 */
export function coloursFor(keys: readonly string[]): number[] {
  const taken = new Set<number>();
  return keys.map((key) => {
    if (taken.size === PALETTE_SIZE) taken.clear();
    let colour = ownColour(key);
    while (taken.has(colour)) colour = (colour + 1) % PALETTE_SIZE;
    taken.add(colour);
    return colour;
  });
}

/** Only the strongest colours are anyone's own. The others settle clashes. */
function ownColour(key: string): number {
  let hash = 0;
  for (const character of key) hash = (hash * 31 + character.codePointAt(0)!) % 1_000_003;
  return hash % 5;
}
