import { counted, quoted } from '#core/text.ts';
import { Fault, LIMITS } from '../limits.ts';
import { float, integerFromDigits } from './numbers.ts';
import { type JsonObject, setField, type Value } from './value.ts';

/** The text is no JSON, or is past a limit. */
export class BadJson extends Fault {
  constructor(
    message: string,
    readonly offset: number,
  ) {
    super(message);
  }
}

/**
 * Finds every number of which `JSON.parse` would lose the digits or the type, and seldom anything else: a fraction of
 * zeros; one so near a whole number, or after so many digits, that it may be rounded away; an exponent; 16 digits.
 * It also finds what may be half of a character.
 */
const NEEDS_CARE =
  /\.(?:0+|(?:0000|9999)\d*)(?:[\s,\]}]|$)|\d[eE][-+]?\d+(?:[\s,\]}]|$)|(?:^|[\s:,[-])\d{12}(?:\d{4}|\d{0,3}\.)|\\u[dD]/;

/** Strict JSON, with integers exact and apart from floats. Throws `BadJson`. */
export function readJson(text: string): Value {
  if (text.length > LIMITS.characters) {
    throw new BadJson(`it is longer than ${counted(LIMITS.characters, 'character')}, which is the limit`, 0);
  }
  if (!NEEDS_CARE.test(text)) {
    try {
      const value = JSON.parse(text) as Value;
      if (text.length <= 2 * LIMITS.valueNesting || isShallow(value, LIMITS.valueNesting)) return value;
    } catch {
      // The careful reader says what is wrong, and where.
    }
  }
  return new CarefulReader(text).document();
}

function isShallow(value: Value, levels: number): boolean {
  if (typeof value !== 'object' || value === null) return true;
  return (
    levels > 0 &&
    (Array.isArray(value) ? value : Object.values(value)).every((each) => isShallow(each as Value, levels - 1))
  );
}

const [QUOTE, COMMA, MINUS, POINT, ZERO, NINE, COLON, BACKSLASH] = [0x22, 0x2c, 0x2d, 0x2e, 0x30, 0x39, 0x3a, 0x5c];
const [OPEN_ARRAY, CLOSE_ARRAY, OPEN_OBJECT, CLOSE_OBJECT] = [0x5b, 0x5d, 0x7b, 0x7d];
const WORDS = [true, false, null].map((value) => ({ word: String(value), value }));

class CarefulReader {
  private at = 0;

  constructor(private readonly text: string) {}

  document(): Value {
    const value = this.value(0);
    this.peek();
    if (this.at < this.text.length) throw this.unexpected('the end');
    return value;
  }

  private value(depth: number): Value {
    const unit = this.peek();
    if (unit === QUOTE) return this.string();
    if (unit === MINUS || (unit >= ZERO && unit <= NINE)) return this.number();
    if (unit === OPEN_ARRAY || unit === OPEN_OBJECT) {
      if (depth >= LIMITS.valueNesting) {
        throw new BadJson(`it is nested more than ${LIMITS.valueNesting} levels deep, which is the limit`, this.at);
      }
      this.at++;
      return unit === OPEN_ARRAY ? this.array(depth + 1) : this.object(depth + 1);
    }
    const found = WORDS.find(({ word }) => this.text.startsWith(word, this.at));
    if (!found) throw this.unexpected('a value');
    this.at += found.word.length;
    return found.value;
  }

  private array(depth: number): Value[] {
    const array: Value[] = [];
    if (this.take(CLOSE_ARRAY)) return array;
    do array.push(this.value(depth));
    while (this.take(COMMA));
    if (!this.take(CLOSE_ARRAY)) throw this.unexpected('a comma or ]');
    return array;
  }

  private object(depth: number): JsonObject {
    const object: JsonObject = {};
    if (this.take(CLOSE_OBJECT)) return object;
    do {
      if (this.peek() !== QUOTE) throw this.unexpected('a key in double quotes');
      const key = this.string();
      if (!this.take(COLON)) throw this.unexpected('a colon');
      setField(object, key, this.value(depth));
    } while (this.take(COMMA));
    if (!this.take(CLOSE_OBJECT)) throw this.unexpected('a comma or }');
    return object;
  }

  private string(): string {
    const { text, at: start } = this;
    let isPlain = true;
    let end = start + 1;
    for (let unit = text.charCodeAt(end); unit !== QUOTE; unit = text.charCodeAt(++end)) {
      if (end >= text.length) throw new BadJson('a string is never closed', start);
      if (unit < 0x20) throw new BadJson('a string holds a line break, a tab or another control character', end);
      if (unit !== BACKSLASH) continue;
      isPlain = false;
      end++;
    }
    this.at = end + 1;
    if (isPlain) return text.slice(start + 1, end);
    try {
      const string = JSON.parse(text.slice(start, end + 1)) as string;
      if (!/\p{Surrogate}/u.test(string)) return string;
    } catch {
      throw new BadJson('a string holds an unknown escape', start);
    }
    throw new BadJson('a string holds half of a character', start);
  }

  private number(): Value {
    const { text, at: start } = this;
    if (text.charCodeAt(this.at) === MINUS) this.at++;
    if (text.charCodeAt(this.at) === ZERO) this.at++;
    else this.digits();
    const endOfInteger = this.at;
    if (text.charCodeAt(this.at) === POINT) this.digits(1);
    if (text[this.at] === 'e' || text[this.at] === 'E') this.digits(/[-+]/.test(text[this.at + 1] ?? '') ? 2 : 1);
    const written = text.slice(start, this.at);
    const integer = this.at === endOfInteger ? integerFromDigits(written) : undefined;
    if (integer !== undefined) return integer;
    const value = Number(written);
    if (!Number.isFinite(value)) throw new BadJson('a number is too large for a float', start);
    return float(value);
  }

  private digits(skip = 0): void {
    const start = (this.at += skip);
    for (let unit = this.text.charCodeAt(this.at); unit >= ZERO && unit <= NINE;) {
      unit = this.text.charCodeAt(++this.at);
    }
    if (this.at === start) throw this.unexpected('a digit');
  }

  /** The next unit that is not blank. */
  private peek(): number {
    for (; this.at < this.text.length; this.at++) {
      const unit = this.text.charCodeAt(this.at);
      if (unit !== 0x20 && unit !== 0x0a && unit !== 0x0d && unit !== 0x09) return unit;
    }
    return -1;
  }

  private take(unit: number): boolean {
    if (this.peek() !== unit) return false;
    this.at++;
    return true;
  }

  private unexpected(wanted: string): BadJson {
    const found = /^(?:\w+|[^])/u.exec(this.text.slice(this.at, this.at + 20))?.[0];
    return new BadJson(
      `${found === undefined ? 'it ends' : `${quoted(found)} stands`} where ${wanted} should be`,
      this.at,
    );
  }
}
