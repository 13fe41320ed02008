// Patterns in the dialect of Rust's `regex` crate.

import { code } from '../../diagnostics.ts';
import { Fault } from '../limits.ts';
import { type CharacterSet, isWordCharacter, rangeOf, remembering } from './characters.ts';
import { PatternScanner } from './scanner.ts';

export type Assertion = (text: string, at: number) => boolean;

export type Node =
  | { kind: 'set'; has: CharacterSet }
  | { kind: 'assertion'; holds: Assertion }
  | { kind: 'sequence' | 'choice'; parts: Node[] }
  | { kind: 'group'; index: number; body: Node }
  | { kind: 'repeat'; body: Node; fewest: number; most: number; isGreedy: boolean };

/** By whether there is a word character before and after. */
const BOUNDARIES: Readonly<Record<string, (before: boolean, after: boolean) => boolean>> = {
  b: (before, after) => before !== after,
  B: (before, after) => before === after,
  '<': (before, after) => !before && after,
  '>': (before, after) => before && !after,
  'b{start}': (before, after) => !before && after,
  'b{end}': (before, after) => before && !after,
  'b{start-half}': (before) => !before,
  'b{end-half}': (_, after) => !after,
};

/** `names` has an entry for each group, the whole match first. Throws a `Fault`. */
export function parsePattern(text: string): { root: Node; names: (string | undefined)[] } {
  const parser = new PatternParser(text);
  return { root: parser.pattern(), names: parser.names };
}

class PatternParser extends PatternScanner {
  readonly names: (string | undefined)[] = [undefined];

  pattern(): Node {
    const body = this.choice();
    if (this.at < this.text.length) throw new Fault('a `)` closes nothing.');
    return { kind: 'group', index: 0, body };
  }

  private choice(): Node {
    const parts = [this.sequence()];
    while (this.take(/\|/y)) parts.push(this.sequence());
    return { kind: 'choice', parts };
  }

  private sequence(): Node {
    const parts: Node[] = [];
    for (this.skipBlanks(); !this.take(/(?=[|)])|$/y); this.skipBlanks()) {
      const flags = this.take(/\(\?([-a-zA-Z]+)\)/y);
      if (flags) this.setFlags(flags[1]!);
      else parts.push(this.repeated(this.atom()));
    }
    return { kind: 'sequence', parts };
  }

  private repeated(body: Node): Node {
    this.skipBlanks();
    const found = this.take(/([*+?])|\{\s*(\d+)\s*(,\s*(\d*)\s*)?\}/y);
    if (!found) return body;
    const [written, sign, low, comma, high] = found;
    const fewest = sign ? Number(sign === '+') : Number(low);
    const most = sign === '?' ? 1 : sign || high === '' ? Infinity : Number(comma ? high : low);
    if (fewest > most) throw new Fault(`${code(written)} counts backwards.`);
    const isGreedy = (this.take(/\?/y) !== null) === this.has('U');
    return this.nested(() => this.repeated({ kind: 'repeat', body, fewest, most, isGreedy }));
  }

  private atom(): Node {
    const stray = this.take(/[*+?{]/y)?.[0];
    if (stray) {
      throw new Fault(`${code(stray)} repeats nothing. For the character itself, write ${code(`\\\\${stray}`)}.`);
    }
    if (this.take(/\(/y)) return this.nested(() => this.group());
    const assertion = this.take(/[$^]|\\(b\{(?:start|end)(?:-half)?\}|[AzbB<>])/y);
    if (assertion) return { kind: 'assertion', holds: this.assertion(assertion[1] ?? assertion[0]) };
    if (this.take(/\[/y)) return { kind: 'set', has: remembering(this.characterClass()) };
    if (this.take(/\./y)) {
      const [takesAll, knowsReturn] = [this.has('s'), this.has('R')];
      return { kind: 'set', has: (point) => takesAll || (point !== 10 && !(knowsReturn && point === 13)) };
    }
    const found = this.character();
    if (typeof found !== 'number') return { kind: 'set', has: remembering(found) };
    return { kind: 'set', has: this.has('i') ? remembering(rangeOf(found, found, true)) : (point) => point === found };
  }

  private assertion(name: string): Assertion {
    const [byLine, knowsReturn, isUnicode] = [this.has('m'), this.has('R'), this.has('u')];
    const isBreak = (text: string, at: number, side: number): boolean =>
      knowsReturn
        ? /[\r\n]/.test(text[at + side] ?? '') && !(text[at - 1] === '\r' && text[at] === '\n')
        : text[at + side] === '\n';
    if (name === 'A' || name === '^') {
      return (text, at) => at === 0 || (name === '^' && byLine && isBreak(text, at, -1));
    }
    if (name === 'z' || name === '$') {
      return (text, at) => at === text.length || (name === '$' && byLine && isBreak(text, at, 0));
    }
    const isWord = (point: number | undefined): boolean =>
      point !== undefined && (isUnicode || point < 128) && isWordCharacter(point);
    const holds = BOUNDARIES[name]!;
    return (text, at) => {
      const isAfterPair = (text.codePointAt(at - 2) ?? 0) > 0xffff;
      return holds(isWord(text.codePointAt(at - (isAfterPair ? 2 : 1))), isWord(text.codePointAt(at)));
    };
  }

  private group(): Node {
    if (this.take(/\?<?[=!]/y)) throw new Fault('look-ahead and look-behind are not supported.');
    const outer = this.flags;
    const flags = this.take(/\?([-a-zA-Z]*):/y);
    const name = flags ? undefined : this.take(/\?P?<([\p{L}_][\p{L}\p{N}_.[\]]*)>/uy)?.[1];
    if (flags) this.setFlags(flags[1]!);
    else if (name === undefined && this.take(/\?/y)) throw new Fault('a name in `<>`, or flags, should follow `(?`.');
    if (name !== undefined && this.names.includes(name)) throw new Fault(`two groups are called ${code(name)}.`);
    const index = flags ? undefined : this.names.push(name) - 1;
    const body = this.choice();
    if (!this.take(/\)/y)) throw new Fault('a `(` is never closed.');
    this.flags = outer;
    return index === undefined ? body : { kind: 'group', index, body };
  }

  private setFlags(written: string): void {
    if (!/^[imsxuUR]*(-[imsxuUR]+)?$/.test(written) || new Set(written).size < written.length) {
      throw new Fault(`${code(written)} is no set of flags. There are i, m, s, x, u, U and R.`);
    }
    const [on = '', off = ''] = written.split('-');
    this.flags = [...new Set(this.flags + on)].filter((flag) => !off.includes(flag)).join('');
  }
}
