/** The editor has one kind of line break, and offsets into its text must hold for the checker's. */
export function editable(source: string): string {
  return source.replace(/\r\n?/g, '\n');
}

/** `name`, or else `name 2`, `name 3` and so on. */
export function freeName(name: string, taken: readonly string[]): string {
  const lower = new Set(taken.map((other) => other.toLowerCase()));
  for (let copy = 1; ; copy++) {
    const candidate = copy === 1 ? name : `${name} ${copy}`;
    if (!lower.has(candidate.toLowerCase())) return candidate;
  }
}

/** A type as people say it: `bool` without its constants. */
export function shortType(type: string): string {
  return type.replaceAll('(bool{#false,#true})', 'bool').replaceAll('bool{#false,#true}', 'bool');
}
