/** Java's regular expressions, rewritten for RE2. What RE2 cannot do is refused by name. */
import { quoted } from '#core/text.ts';
import { refuse } from '../errors.ts';
import { MAX_DEPTH } from '../limits.ts';

export interface Regex {
  /** Here `$` matches only at the very end. */
  strict: string;
  /** Here `$` may also take in a final line break, before which Java's matches. */
  loose: string;
  groups: number;
  groupNames: Map<string, number>;
  canBeEmpty: boolean;
  hasWordBoundary: boolean;
  hasEndInGroup: boolean;
}

const END = '\0';
const BREAKS = String.raw`\n\r\x{85}\x{2028}\x{2029}`;
const CLASSES: Record<string, string> = {
  d: '0-9',
  w: '0-9A-Za-z_',
  s: String.raw`\t-\r `,
  h: String.raw` \t\x{a0}\x{1680}\x{180e}\x{2000}-\x{200a}\x{202f}\x{205f}\x{3000}`,
  v: String.raw`\n-\r\x{85}\x{2028}\x{2029}`,
};
const NEGATED_IN_CLASS: Record<string, string> = { D: '\\D', W: '\\W', S: '[:^space:]' };
const CONTROLS: Record<string, number> = { t: 9, n: 10, f: 12, r: 13, a: 7, e: 27 };
const POSIX = /^(Lower|Upper|ASCII|Alpha|Digit|Alnum|Punct|Graph|Print|Blank|Cntrl|XDigit|Space)$/;
const CATEGORY =
  /^(?:Is)?(L[ultmo]?|M[nce]?|N[dlo]?|P[cdseifo]?|S[mcko]?|Z[slp]?|C[cf]|Latin|Greek|Cyrillic|Han|Arabic)$/;

interface Piece {
  source: string;
  canBeEmpty: boolean;
}

const character = (code: number): string =>
  /\w/.test(String.fromCodePoint(code)) ? String.fromCodePoint(code) : `\\x{${code.toString(16)}}`;

export function translateRegex(pattern: string): Regex {
  return new Reader(pattern).read();
}

class Reader {
  private offset = 0;
  private depth = 0;
  private openGroups = 0;
  private flags = { i: false, s: false };
  private readonly facts = {
    groups: 0,
    groupNames: new Map<string, number>(),
    hasWordBoundary: false,
    hasEndInGroup: false,
  };

  constructor(private readonly pattern: string) {}

  read(): Regex {
    const { source, canBeEmpty } = this.alternatives();
    if (this.offset < this.pattern.length) this.invalid('a ")" has no "("');
    const loose = source.replaceAll(END, String.raw`(?:(?:\r\n|[${BREAKS}])?\z)`);
    return { ...this.facts, canBeEmpty, strict: source.replaceAll(END, '\\z'), loose };
  }

  private take(shape: RegExp): RegExpExecArray | undefined {
    const match = shape.exec(this.pattern.slice(this.offset)) ?? undefined;
    this.offset += match?.[0].length ?? 0;
    return match;
  }

  private invalid(why: string): never {
    return refuse(`The regular expression ${quoted(this.pattern)} is not valid: ${why}.`);
  }

  private unsupported(what: string): never {
    return refuse(
      `The regular expression ${quoted(this.pattern)} uses ${what}, which is not supported. Write it another way.`,
    );
  }

  private alternatives(): Piece {
    const options: Piece[] = [];
    do {
      const option = { source: '', canBeEmpty: true };
      while (this.offset < this.pattern.length && !'|)'.includes(this.pattern[this.offset]!)) {
        const piece = this.repeated(this.atom());
        option.source += piece.source;
        option.canBeEmpty &&= piece.canBeEmpty;
      }
      options.push(option);
    } while (this.take(/^\|/));
    return {
      source: options.map(({ source }) => source).join('|'),
      canBeEmpty: options.some((option) => option.canBeEmpty),
    };
  }

  private repeated(piece: Piece): Piece {
    const match = this.take(/^(?:[*+?]|\{(\d+)(?:,(\d*))?\})([?+]?)/);
    if (!match) return piece;
    if (match[3] === '+') this.unsupported('a possessive quantifier');
    if (Number(match[1]) > 1000 || Number(match[2]) > 1000) this.unsupported('a count above 1000');
    // The two differ on whether a last, empty turn counts.
    if (piece.canBeEmpty && piece.source.startsWith('(') && !match[0].startsWith('?')) {
      this.unsupported('a repeated group that can be empty');
    }
    return { source: piece.source + match[0], canBeEmpty: piece.canBeEmpty || /^[*?]|^\{0+\b/.test(match[0]) };
  }

  private atom(): Piece {
    const solid = (source: string): Piece => ({ source, canBeEmpty: false });
    if (this.take(/^\(/)) return this.group();
    if (this.take(/^\[/)) return solid(this.characterClass());
    if (this.take(/^\./)) return solid(this.flags.s ? '(?s:.)' : `[^${BREAKS}]`);
    if (this.take(/^[*+?{]/)) {
      this.invalid(`"${this.pattern[this.offset - 1]}" repeats nothing; put \\\\ before it to match it`);
    }
    if (this.take(/^(?:\$|\\Z)/)) {
      this.facts.hasEndInGroup ||= this.openGroups > 0;
      return { source: END, canBeEmpty: true };
    }
    const anchor = this.take(/^(?:\^|\\[AzbB])/)?.[0];
    if (anchor) {
      this.facts.hasWordBoundary ||= /b/i.test(anchor);
      return { source: anchor, canBeEmpty: true };
    }
    const literal = this.take(/^\\Q(.*?)(?:\\E|$)/s)?.[1];
    if (literal !== undefined) {
      return { source: [...literal].map((char) => this.letter(char.codePointAt(0)!)).join(''), canBeEmpty: !literal };
    }
    if (this.take(/^\\R/)) return solid(String.raw`(?:\r\n|[${CLASSES.v}])`);
    const negated = this.take(/^\\([DWSHV])/)?.[1];
    if (negated) return solid(`[^${CLASSES[negated.toLowerCase()]}]`);
    const named = this.namedClass();
    return solid(named ? `[${named}]` : this.letter(this.code()));
  }

  private group(): Piece {
    if (this.take(/^\?<?[=!]/)) this.unsupported('a look-ahead or look-behind');
    if (this.take(/^\?>/)) this.unsupported('an atomic group');
    if (++this.depth > MAX_DEPTH) this.unsupported('too many levels of brackets');
    const outerFlags = { ...this.flags };
    const options = this.take(/^\?([a-zA-Z]*)(?:-([a-zA-Z]*))?([:)])/);
    for (const [letters = '', isOn] of [
      [options?.[1], true],
      [options?.[2], false],
    ] as const) {
      for (const flag of letters) {
        this.flags[flag === 'i' || flag === 's' ? flag : this.unsupported(`the flag (?${flag})`)] = isOn;
      }
    }
    let piece = { source: '', canBeEmpty: true };
    if (options?.[3] !== ')') {
      const name = options ? undefined : this.take(/^\?<([a-zA-Z][a-zA-Z\d]*)>/)?.[1];
      if (!options) [this.facts.groups, this.openGroups] = [this.facts.groups + 1, this.openGroups + 1];
      if (name) this.facts.groupNames.set(name, this.facts.groups);
      const { source, canBeEmpty } = this.alternatives();
      if (!this.take(/^\)/)) this.invalid('a "(" is never closed');
      if (!options) this.openGroups--;
      this.flags = outerFlags;
      piece = { source: `(${options ? '?:' : ''}${source})`, canBeEmpty };
    }
    this.depth--;
    return piece;
  }

  private characterClass(): string {
    const negation = this.take(/^\^/) ? '^' : '';
    let members = '';
    do {
      if (this.take(/^(?:\[|&&)/)) this.unsupported('a class inside a class');
      const named = NEGATED_IN_CLASS[this.take(/^\\([DWS])/)?.[1] ?? ''] ?? this.namedClass();
      if (named) members += named;
      else {
        const low = this.code();
        const high = this.take(/^-(?![[\]])/) ? this.code() : low;
        members += high >= low ? this.range(low, high) : this.invalid('a range runs backwards');
      }
    } while (!this.take(/^\]/));
    return `[${negation}${members}]`;
  }

  private namedClass(): string | undefined {
    const short = this.take(/^\\([dwshv])/)?.[1];
    if (short) return CLASSES[short];
    const [written, sign, long, letter] = this.take(/^\\([pP])(?:\{([^}]*)\}|(\w))/) ?? [];
    if (!written) return undefined;
    const name = long ?? letter!;
    if (this.flags.i && /^(Lower|Upper|(Is)?L[ult])$/.test(name)) this.unsupported(`${written} with (?i)`);
    if (POSIX.test(name)) return `[:${sign === 'P' ? '^' : ''}${name.toLowerCase()}:]`;
    return `\\${sign}{${CATEGORY.exec(name)?.[1] ?? this.unsupported(written)}}`;
  }

  /** The next character, written plainly or as an escape. */
  private code(): number {
    const hex = this.take(/^\\(?:x([\da-fA-F]{2})|u([\da-fA-F]{4})|x\{([\da-fA-F]{1,5})\})/);
    if (hex) return parseInt(hex[1] ?? hex[2] ?? hex[3]!, 16);
    const octal = this.take(/^\\0([0-3]?[0-7]{1,2})/);
    if (octal) return parseInt(octal[1]!, 8);
    if (this.take(/^\\[1-9k]/)) this.unsupported('a back-reference');
    const letter = this.take(/^\\([a-zA-Z\d])/)?.[1];
    if (letter) return CONTROLS[letter] ?? this.unsupported(`\\${letter}`);
    return (
      this.take(/^(?:\\(.)|([^\\]))/su)
        ?.slice(1)
        .join('')
        .codePointAt(0) ?? this.invalid('it ends too soon')
    );
  }

  private letter(code: number): string {
    return this.flags.i ? `[${this.range(code, code)}]` : character(code);
  }

  /** Java's (?i) folds only ASCII, and RE2's all of Unicode, so the folding is written out. */
  private range(low: number, high: number): string {
    const span = (from: number, to: number): string =>
      from > to ? '' : from === to ? character(from) : `${character(from)}-${character(to)}`;
    if (!this.flags.i) return span(low, high);
    return (
      span(low, high) +
      span(Math.max(low, 65) + 32, Math.min(high, 90) + 32) +
      span(Math.max(low, 97) - 32, Math.min(high, 122) - 32)
    );
  }
}
