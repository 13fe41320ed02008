import { WeirError } from '#core/errors.ts';
import { LIMITS, most } from './limits.ts';

const REFUSALS = {
  lookUps: `The query is too costly: it has more than ${most('lookUps')} lists, relations and aggregates. Split it.`,
  conditions: `The query is too costly: its filters have more than ${most('conditions')} parts. Use "in", or split it.`,
  values: `The answer is too large: it has more than ${most('values')} values. Lower "first", and ask page by page.`,
  answerCharacters: `The answer is too large: it has more than ${most('answerCharacters')} characters. Lower "first".`,
};

/** What a query has cost so far. */
export class Budget {
  private readonly spent = { lookUps: 0, conditions: 0, values: 0, answerCharacters: 0 };

  spend(what: keyof typeof REFUSALS, amount = 1): void {
    if ((this.spent[what] += amount) > LIMITS[what]) throw new WeirError(REFUSALS[what]);
  }

  /** How many more rows of this many values may be read. Reading one more is a refusal, never a shorter answer. */
  rowsLeft(width: number): number {
    return Math.floor((LIMITS.values - this.spent.values) / width);
  }
}

/** An instance is read once however often the answer shows it, so little reading can still make a huge answer. */
export function refuseLargeAnswer(answer: object): void {
  const sizes = new Map<object, [values: number, characters: number]>();
  const sizeOf = (value: unknown): [number, number] => {
    if (typeof value !== 'object' || value === null) return [1, typeof value === 'string' ? value.length : 0];
    let size = sizes.get(value);
    if (size) return size;
    size = [1, 0];
    for (const [key, part] of Object.entries(value)) {
      const [values, characters] = sizeOf(part);
      size[0] += values;
      size[1] += characters + key.length;
    }
    sizes.set(value, size);
    return size;
  };
  const [values, characters] = sizeOf(answer);
  const budget = new Budget();
  budget.spend('values', values);
  budget.spend('answerCharacters', characters);
}
