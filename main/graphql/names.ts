// The model allows names that GraphQL does not, and the same name in several spaces.

export function isName(text: string): boolean {
  return /^(?!__)[A-Za-z_]\w*$/.test(text);
}

export function isEnumValue(text: string): boolean {
  return isName(text) && !['true', 'false', 'null'].includes(text);
}

/** Hands out valid names, no two alike. Whoever asks first gets the name that they wish for. */
export class Names {
  private readonly given = new Map<string, string>();
  private readonly taken: Set<string>;

  constructor(reserved: Iterable<string>) {
    this.taken = new Set(reserved);
  }

  /** The same for the same key: the first free wish, or else the last one with underscores after it. */
  of(key: string, ...wishes: string[]): string {
    if (this.given.has(key)) return this.given.get(key)!;
    const valid = wishes.map((wish) => wish.replace(/\W/g, '_').replace(/^(_+|(?=\d))/, '_'));
    let name = valid.find((wish) => !this.taken.has(wish)) ?? valid.at(-1)!;
    while (this.taken.has(name)) name += name === '_' ? '0' : '_';
    this.taken.add(name);
    this.given.set(key, name);
    return name;
  }
}
