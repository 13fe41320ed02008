import { markShownBy, type DecimalMark } from '../../tables/cells/numbers.ts';
import { readValue } from '../../tables/cells/values.ts';
import type { Reading } from '../reading.ts';
import type { Source } from '../structure/sources.ts';
import type { Cells } from './cells.ts';
import { DecimalEvidence } from './decimal-mark.ts';
import { addVerdicts, forEachRow } from './look-up.ts';
import type { Units } from './series.ts';

/** What a cell holds, as SQL sees it. The states of pair N are `state + N`. */
export const CONTENT = { number: 0, empty: 1, bad: 2, text: 3, state: 4 } as const;

interface Word {
  word: string;
  seq: number;
}

/** Reads the values of one file: first from its sample, for the shortcut, and then all that the shortcut left. */
export class Words {
  private readonly evidence: DecimalEvidence;
  readonly quickMark: DecimalMark | undefined;

  constructor(private readonly cells: Cells) {
    this.evidence = evidenceOfSample(cells.sources, cells.reading);
    this.quickMark = this.evidence.certain();
  }

  /** Makes the table `words`, with the `content`, `number` and `unit` of each. */
  async resolve(units: Units): Promise<void> {
    const { sql } = this.cells;
    await sql.run(`
      CREATE TABLE words AS SELECT word, min(seq) AS seq FROM cells WHERE word IS NOT NULL GROUP BY word ORDER BY seq`);
    await forEachRow<Word>(sql, 'words', ({ word, seq }) => this.evidence.add(word, () => this.cells.lineOf(seq)));
    const mark = this.evidence.decide();
    await addVerdicts<Word>(sql, 'words', { content: 'INTEGER', number: 'DOUBLE', unit: 'INTEGER' }, ({ word }) => {
      const value = readValue(word, mark);
      if (value.kind === 'state') return [CONTENT.state + value.pair, value.number, NaN];
      if (value.kind === 'number') return [CONTENT.number, value.number, units.indexOf(value.unit)];
      return [CONTENT[value.kind], NaN, NaN];
    });
  }
}

export function evidenceOfSample(sources: Source[], reading: Reading): DecimalEvidence {
  const { table, time } = sources[0]!;
  const times = table.examples(time.columns.time);
  const hasDottedDates = /^\d\d?\.\d\d?\.\d\d/.test(times[0] ?? '');
  const markOfTimes = times.map(markShownBy).find((mark) => mark === '.' || mark === ',');
  const evidence = new DecimalEvidence(reading, reading.plan.delimiter === ';' || hasDottedDates, markOfTimes);
  for (const source of sources) {
    for (const { line, cells: row } of source.table.sample) evidence.add(row[source.value.index]!, () => line);
  }
  return evidence;
}
