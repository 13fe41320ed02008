/** The id of an asset whose own name, such as `P1`, is unique only under its parent. */
export function qualifiedId(parent: string, name: string): string {
  return `${parent}.${name}`;
}

/** One spelling for texts that look the same: accents are composed, and a no-break space is a space. */
export function plainSpelling(text: string): string {
  return text.normalize('NFC').replaceAll('\u00a0', ' ');
}
