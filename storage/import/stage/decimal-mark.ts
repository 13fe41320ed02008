import { WeirError } from '#core/errors.ts';
import { quoted } from '#core/text.ts';
import { markShownBy, readNumber, type DecimalMark } from '../../tables/cells/numbers.ts';
import { splitUnit } from '../../tables/cells/values.ts';
import { Ambiguity } from '../plan.ts';
import type { Reading } from '../reading.ts';

const NAMES = { '.': 'point', ',': 'comma' } as const;

interface Example {
  cell: string;
  line: number;
}

/** Gathers what the values of a file show of its decimal mark, and decides one for them all. */
export class DecimalEvidence {
  /** The first number that only this mark can read. */
  private readonly proof: Partial<Record<DecimalMark, Example>> = {};
  /** The first number like 1.250 or 1,250, by the mark in it. */
  private readonly open: Partial<Record<DecimalMark, Example>> = {};

  /** `leansToComma` says that the file looks continental in other ways, and `markOfTimes` is that of its day serials. */
  constructor(
    private readonly reading: Reading,
    private readonly leansToComma: boolean,
    private readonly markOfTimes: DecimalMark | undefined,
  ) {}

  add(text: string, line: () => number): void {
    // Most cells can only show again what is known.
    if (!text.includes(',') && (this.proof['.'] || !text.includes('.'))) return;
    const cell = splitUnit(text.trim()).digits;
    const shown = markShownBy(cell);
    if (!shown) return;
    const [examples, mark] =
      shown === 'either' ? ([this.open, cell.includes(',') ? ',' : '.'] as const) : ([this.proof, shown] as const);
    // The sample comes first, and holds rows from all over the file.
    const example = { cell, line: line() };
    if (example.line < (examples[mark]?.line ?? Infinity)) examples[mark] = example;
  }

  /** The mark, if the sample is enough to go by. */
  certain(): DecimalMark | undefined {
    const { proof, open, reading } = this;
    if (reading.choices.decimal) return reading.choices.decimal;
    // Among commas that part the cells, a bare 1.250 is as good as proof.
    if (reading.plan.delimiter === ',' && !proof[',']) proof['.'] ??= open['.'];
    if (proof['.']) return proof[','] ? undefined : '.';
    return proof[','] && ',';
  }

  decide(): DecimalMark {
    const { proof, open, reading } = this;
    const { decimal: chosen } = reading.choices;
    if (chosen) {
      const against = proof[chosen === '.' ? ',' : '.'];
      if (!against || proof[chosen] || open[chosen]) return reading.settle('decimal', chosen);
      throw new WeirError(
        `${reading.at(against.line)}: ${quoted(against.cell)} is no number with a decimal ${NAMES[chosen]}. Leave out --decimal.`,
      );
    }
    if (proof['.'] && proof[',']) {
      const [point, comma] = [proof['.'], proof[',']].map(({ cell, line }) => `${quoted(cell)} on line ${line}`);
      throw ask(
        `${reading.at()} has a decimal point in ${point} and a decimal comma in ${comma}. Numbers that do not fit the mark you choose become bad samples.`,
      );
    }
    if (proof['.'] || proof[',']) return reading.settle('decimal', proof['.'] ? '.' : ',');

    const example = open[','] ?? open['.'];
    if (!example) return reading.settle('decimal', '.', 'default');
    if (this.markOfTimes) return reading.settle('decimal', this.markOfTimes);
    if (reading.remembered.decimal) return reading.settle('decimal', reading.remembered.decimal, 'remembered');
    const [withPoint, withComma] = [readNumber(example.cell, '.'), readNumber(example.cell, ',')];
    const isCommaParted = reading.plan.delimiter === ',';
    if (open[','] && isCommaParted) {
      reading.warn(
        `${quoted(example.cell)} was read as ${withPoint}. If it is ${withComma}, give --decimal comma --replace.`,
        example.line,
      );
    } else if (open[','] || (this.leansToComma && !isCommaParted)) {
      throw ask(
        `${reading.at(example.line)}: ${quoted(example.cell)} is ambiguous: ${withPoint} with a decimal point, ${withComma} with a decimal comma.`,
      );
    }
    return reading.settle('decimal', '.', 'default');
  }
}

function ask(text: string): Ambiguity {
  const answers = (['.', ','] as const).map((decimal) => ({
    label: `Decimal ${NAMES[decimal]}`,
    choices: { decimal },
  }));
  return new Ambiguity({ text, answers }, 'Give --decimal point or --decimal comma.');
}
