import type { UserFile } from '#main/transfers/user-file.ts';

/** Explorer's "Copy as path" adds quotes. */
export function typedFolder(address: string): UserFile | undefined {
  const path = address.trim().replace(/^"(.*)"$/, '$1');
  return path === '' ? undefined : { name: path, path };
}

/** Lines of `name=value`, or what is wrong with them. */
export function typedVariables(text: string): Record<string, string> | string {
  const variables = new Map<string, string>();
  for (const [index, line] of text.split('\n').entries()) {
    if (line.trim() === '') continue;
    const [, name, value = ''] = /^\s*([^=\s]+)\s*=(.*)$/.exec(line) ?? [];
    if (name === undefined) return `Write line ${index + 1} as name=value.`;
    if (variables.has(name)) return `${name} is given twice.`;
    variables.set(name, value.trim());
  }
  return Object.fromEntries(variables);
}
