// Unicode's order of texts, with numbers by their value, for the names that most historians have. Making a collator takes
// a tenth of a short command.

const IN_ORDER = ' _-,;:!?.\'"()[]{}@*/\\&#%`^+<=>|~$0abcdefghijklmnopqrstuvwxyz';
const RANKS = Array.from({ length: 127 }, (_, code) =>
  IN_ORDER.indexOf(isDigit(code) ? '0' : String.fromCharCode(code).toLowerCase()),
);
/** A collator cuts very long numbers into parts. */
const PLAIN = /^[ -~]{0,200}$/;

/** Nothing, unless both are short and of printable ASCII. */
export function compareAscii(a: string, b: string): number | undefined {
  if (!PLAIN.test(a) || !PLAIN.test(b)) return undefined;
  let byCase = 0;
  let i = 0;
  let j = 0;
  while (i < a.length && j < b.length) {
    const left = a.charCodeAt(i);
    const right = b.charCodeAt(j);
    if (RANKS[left] !== RANKS[right]) return RANKS[left]! - RANKS[right]!;
    if (!isDigit(left)) {
      byCase ||= right - left;
      i++;
      j++;
      continue;
    }
    while (a[i] === '0') i++;
    while (b[j] === '0') j++;
    let byDigits = 0;
    while (isDigitAt(a, i) && isDigitAt(b, j)) {
      const difference = a.charCodeAt(i++) - b.charCodeAt(j++);
      byDigits ||= difference;
    }
    const byValue = Number(isDigitAt(a, i)) - Number(isDigitAt(b, j)) || byDigits;
    if (byValue !== 0) return byValue;
  }
  return a.length - i - (b.length - j) || byCase;
}

function isDigitAt(text: string, index: number): boolean {
  return index < text.length && isDigit(text.charCodeAt(index));
}

function isDigit(code: number): boolean {
  return code >= 48 && code <= 57;
}
