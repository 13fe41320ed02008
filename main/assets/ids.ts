/** The id of an asset whose own name, such as `P1`, is unique only under its parent. */
export function qualifiedId(parent: string, name: string): string {
  return `${parent}.${name}`;
}
