import type { Zone } from '#core/time/zone.ts';
import { showExactTime } from '../ui/format.ts';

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
  return type.replaceAll('bool{#false,#true}', 'bool');
}

/** A quoted text, which may have been cut short, or a time in UTC. */
const TEXT_OR_TIME = /"(?:\\.|[^"\\])*"?|(?<![\d+-])\d{4}-\d\d-\d\dT[\d:.]+Z/g;

/** A value as the language shows it, but with its times in the project's zone, like all others in the window. */
export function withLocalTimes(value: string, zone: Zone): string {
  return value.replace(TEXT_OR_TIME, (found) =>
    found.startsWith('"') ? found : showExactTime(Date.parse(found), zone),
  );
}
