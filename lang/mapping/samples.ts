import type { Span } from '../diagnostics.ts';
import { BadJson, readJson } from './values/read-json.ts';
import type { Value } from './values/value.ts';

export type Sample = Span & { line: number; text: string } & ({ value: Value } | { fault: BadJson });

/** Messages as people paste them: one on each line, or each spread over lines that are indented after its first. */
export function readSamples(text: string): Sample[] {
  const read = (from: number, to: number, line: number): Sample => {
    const place = { from, to, line, text: text.slice(from, to).trimEnd() };
    try {
      return { ...place, value: readJson(place.text) };
    } catch (error) {
      if (error instanceof BadJson) return { ...place, fault: error };
      throw error;
    }
  };
  const starts: { from: number; line: number }[] = [];
  let from = 0;
  for (const [index, line] of text.split('\n').entries()) {
    if ((starts.length === 0 ? /\S/ : /^[[{]/).test(line)) starts.push({ from, line: index + 1 });
    from += line.length + 1;
  }
  const whole = starts[0] && read(starts[0].from, text.length, starts[0].line);
  if (whole && 'value' in whole) return [whole];
  return starts.map((start, index) => read(start.from, starts[index + 1]?.from ?? text.length, start.line));
}
