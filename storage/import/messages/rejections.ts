import { addTo } from '#core/groups.ts';
import { counted, listed } from '#core/text.ts';
import type { Reading } from '../reading.ts';

const MOST_WARNINGS = 20;

/** A warning for each kind of reason, with the first line that has it and the others in short. */
export function rejectionWarnings(reading: Reading): string[] {
  const { count, rows } = reading.rejected;
  const kinds = new Map<string, typeof rows>();
  for (const row of rows.toSorted((a, b) => a.line - b.line)) {
    const kind = row.reason.replace(/"[^"]*"|(?<!line |column )\b\d[\d.]*/g, '').replace(/at column \d+/, '');
    addTo(kinds, kind, row);
  }
  const told = [...kinds.values()].slice(0, MOST_WARNINGS);
  const warnings = told.map(([first, ...others]) => {
    const lines = [...new Set(others.map(({ line }) => `line ${line}`))];
    const repeats =
      others.length > 0 ? ` The like happened ${counted(others.length, 'more time')}: ${listed(lines)}.` : '';
    return `${reading.at(first!.line)}: ${sentence(first!.reason)}${repeats}`;
  });
  const isAllTold = told.flat().length === count;
  return isAllTold
    ? warnings
    : [
        ...warnings,
        `${reading.at()}: ${counted(count, 'message or item was', 'messages or items were')} rejected in all.`,
      ];
}

export function sentence(reason: string): string {
  return /[.?]$/.test(reason) ? reason : `${reason}.`;
}
