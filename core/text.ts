import { compareAscii } from './ascii-order.ts';

/** Users' text inside a message: quoted, on one line, and cut short. */
export function quoted(text: string): string {
  const line = text.replace(/[\p{Cc}\u2028\u2029]+/gu, ' ');
  return `"${line.length > 100 ? `${line.slice(0, 99)}…` : line}"`;
}

/** "1 pump", "1,200 pumps". */
export function counted(count: number, one: string, many = `${one}s`): string {
  // The first use of Intl's numbers takes a tenth of a short command.
  const digits = Number.isSafeInteger(count)
    ? String(count).replace(/\B(?=(\d{3})+$)/g, ',')
    : count.toLocaleString('en-US');
  return `${digits} ${count === 1 ? one : many}`;
}

/** "a, b, c and 4 more". */
export function listed(items: readonly string[], most = 5): string {
  if (items.length > most) return `${items.slice(0, most).join(', ')} and ${items.length - most} more`;
  return items.length > 1 ? `${items.slice(0, -1).join(', ')} and ${items.at(-1)}` : items.join('');
}

export function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

let collator: Intl.Collator | undefined;
/** The collator gives the same order, and sooner, but making it takes as long as so many comparisons without it. */
let comparisonsWithout = 30_000;

/** The order in which people expect names, "P2" before "P10", whatever the machine's locale. */
export function compareNames(a: string, b: string): number {
  const plain = !collator && comparisonsWithout-- > 0 ? compareAscii(a, b) : undefined;
  const order = plain ?? (collator ??= new Intl.Collator('en', { numeric: true })).compare(a, b);
  return order || (a < b ? -1 : a > b ? 1 : 0);
}

/** The candidate that `word` is most likely a misspelling of, if any is near enough. */
export function closest(word: string, candidates: Iterable<string>): string | undefined {
  // Comparing takes time by the square of the length.
  if (word.length > 200) return undefined;
  let best: string | undefined;
  let bestDistance = Math.min(3, Math.max(1, Math.floor(word.length / 3))) + 1;
  for (const candidate of candidates) {
    if (Math.abs(candidate.length - word.length) >= bestDistance) continue;
    const distance = editDistance(word.toLowerCase(), candidate.toLowerCase());
    if (distance < bestDistance) [best, bestDistance] = [candidate, distance];
  }
  return best;
}

/** A sentence to append to a message about an unknown name; empty if nothing is near. */
export function didYouMean(word: string, candidates: Iterable<string>): string {
  const suggestion = closest(word, candidates);
  return suggestion === undefined ? '' : ` Did you mean ${quoted(suggestion)}?`;
}

/** Insertions, deletions, substitutions and swaps of neighbours. */
function editDistance(a: string, b: string): number {
  let twoBack: number[] = [];
  let previous = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      const swapped = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      const substitution = previous[j - 1]! + (a[i - 1] === b[j - 1] ? 0 : 1);
      row[j] = Math.min(previous[j]! + 1, row[j - 1]! + 1, substitution, swapped ? twoBack[j - 2]! + 1 : Infinity);
    }
    [twoBack, previous] = [previous, row];
  }
  return previous[b.length]!;
}
