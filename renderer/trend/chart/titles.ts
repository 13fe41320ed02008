import type { TimeRange } from '#core/samples.ts';
import { perPeriod } from '../evaluation.ts';
import { barsOf, spansOf } from '../line.ts';
import type { DrawnLine } from './layout.ts';

/** What stands above a lane for each of its lines. The earlier periods of several lines are not named one by one. */
export function titlesOf(lines: DrawnLine[], range: TimeRange): { line: DrawnLine; name: string; remark: string }[] {
  const named = lines.length > 2 ? lines.filter(({ laidOver }) => !laidOver) : lines;
  const hasHollowBars = named.some(
    (line) => line.period && !line.laidOver && barsOf(line, range).some(({ isPartial }) => isPartial),
  );
  return named.map((line) => {
    const key = hasHollowBars && line === named.at(-1) ? ' (hollow: partly known)' : '';
    return { line, name: line.label, remark: remarkOn(line, range) + key };
  });
}

function remarkOn(line: DrawnLine, range: TimeRange): string {
  if (!spansOf(line, range).some(({ value }) => value !== null)) return 'has no values in this range';
  const unit = /[([](.*)[)\]]$/.exec(line.label)?.[1] === line.unit ? '' : (line.unit ?? '');
  return line.period ? `${unit} ${perPeriod(line.period)}`.trim() : unit;
}
