import { code } from '../../diagnostics.ts';
import { Fault, LIMITS, spend } from '../limits.ts';
import { ASCII_SETS, type CharacterSet, not, propertySet, rangeOf, setOf, SHORTHAND_SETS } from './characters.ts';

const CONTROLS = new Map(Object.entries({ a: 7, f: 12, t: 9, n: 10, r: 13, v: 11 }));
const ASCII_SHORTHANDS: Readonly<Record<string, string>> = { d: 'digit', s: 'space', w: 'word' };

/** The part of reading a pattern that deals with single characters: escapes and classes. */
export class PatternScanner {
  protected at = 0;
  /** The letters of the flags that are on. */
  protected flags = 'u';
  private depth = 0;

  constructor(protected readonly text: string) {}

  /** Takes what a pattern with the flag `y` matches here. */
  protected take(sticky: RegExp): RegExpExecArray | null {
    sticky.lastIndex = this.at;
    const found = sticky.exec(this.text);
    if (found) this.at = sticky.lastIndex;
    return found;
  }

  protected has(flag: string): boolean {
    return this.flags.includes(flag);
  }

  protected skipBlanks(): void {
    while (this.has('x') && this.take(/\s+|#.*/y));
  }

  protected nested<Result>(read: () => Result): Result {
    if (++this.depth > LIMITS.nesting) throw new Fault(`it is nested more than ${LIMITS.nesting} levels deep.`);
    const result = read();
    this.depth--;
    return result;
  }

  /** A code point, or the set that an escape stands for. */
  protected character(): number | CharacterSet {
    const [first] = this.take(/[^]/uy) ?? [];
    if (first === undefined) throw new Fault('a `[` is never closed.');
    if (first !== '\\') return first.codePointAt(0)!;

    const hex = this.take(/[xuU]\{([\da-fA-F]+)\}|x([\da-fA-F]{2})|u([\da-fA-F]{4})|U([\da-fA-F]{8})/y);
    if (hex) {
      const point = parseInt(hex.slice(1).join(''), 16);
      if (point > 0x10ffff || (point >= 0xd800 && point < 0xe000)) {
        throw new Fault(`${code(`\\${hex[0]}`)} is no character.`);
      }
      return point;
    }
    const property = this.take(/([pP])(?:\{([^}]*)\}|([A-Za-z]))/y);
    if (property) {
      const name = property[2] ?? property[3]!;
      const set = propertySet(name.replace('!=', '='), this.has('i'));
      return (property[1] === 'P') === name.includes('!=') ? set : not(set);
    }
    const [letter = ''] = this.take(/[^]/uy) ?? [];
    if (/[dsw]/i.test(letter)) {
      const lower = letter.toLowerCase();
      const set = this.has('u') ? SHORTHAND_SETS[lower]! : setOf(ASCII_SETS.get(ASCII_SHORTHANDS[lower]!)!);
      return letter === lower ? set : not(set);
    }
    if (CONTROLS.has(letter)) return CONTROLS.get(letter)!;
    if (/[\dk]/.test(letter)) throw new Fault('back-references are not supported.');
    if (/[^A-Za-z<>\u0080-\u{10ffff}]/u.test(letter)) return letter.charCodeAt(0);
    throw new Fault(`${code(`\\${letter}`)} is no escape.`);
  }

  /** After its `[`. */
  protected characterClass(): CharacterSet {
    const isNegated = this.take(/\^/y) !== null;
    let set = this.union(true);
    for (let operator; (operator = this.take(/&&|--|~~/y)?.[0]);) {
      const [left, right] = [set, this.union(false)];
      if (operator === '&&') set = (point) => left(point) && right(point);
      else if (operator === '--') set = (point) => left(point) && !right(point);
      else set = (point) => left(point) !== right(point);
    }
    this.at++;
    return isNegated ? not(set) : set;
  }

  private union(isFirst: boolean): CharacterSet {
    const members: CharacterSet[] = [];
    for (this.skipBlanks(); (isFirst && members.length === 0) || !this.take(/(?=\]|&&|--|~~)/y); this.skipBlanks()) {
      members.push(this.member());
    }
    return (point) => (spend(members.length >> 2), members.some((member) => member(point)));
  }

  private member(): CharacterSet {
    const start = this.at;
    const [, negation, name = ''] = this.take(/\[:(\^?)([a-z]+):\]/y) ?? [];
    if (ASCII_SETS.has(name)) {
      const set = setOf(ASCII_SETS.get(name)!, this.has('i'));
      return negation ? not(set) : set;
    }
    this.at = start;
    if (this.take(/\[/y)) return this.nested(() => this.characterClass());
    const first = this.character();
    const last = this.take(/-(?![-\]])/y) ? this.character() : undefined;
    if (last === undefined) return typeof first === 'number' ? rangeOf(first, first, this.has('i')) : first;
    if (typeof first === 'number' && typeof last === 'number' && first <= last) {
      return rangeOf(first, last, this.has('i'));
    }
    throw new Fault(`${code(this.text.slice(start, this.at))} is no range. Put a \`-\` that means itself last.`);
  }
}
