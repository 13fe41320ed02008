// Decides from all the cells of each series whether it holds numbers or text, and which of its cells are no values.

import { counted, listed, quoted } from '#core/text.ts';
import type { Cells } from './cells.ts';
import { addVerdicts } from './look-up.ts';
import { VERDICT } from './qualities.ts';
import type { Units } from './series.ts';
import { CONTENT } from './words.ts';

/** What loggers write where they have no value. Anything beyond 1e30 is one too. */
const FILL_NUMBERS = [
  -999, -999.9, -999.25, -999.99, -6999, -7999, -9999, -9999.9, -32767, -32768, -99999, -999999, 9999, 32767, 65535,
  99999, 999999,
];
const FILLS = new Set(FILL_NUMBERS);
export const IS_FILL = `(abs(number) >= 999 AND (number IN (${FILL_NUMBERS.map((fill) => `${fill}::DOUBLE`).join(', ')}) OR abs(number) >= 1e30))`;

export function isFillNumber(number: number): boolean {
  const size = Math.abs(number);
  return size >= 999 && (size >= 1e30 || FILLS.has(number));
}

/** As a series' own unit, it makes every number with a unit a bad sample. */
const NO_UNIT = -1;

/** The cells of one series that are alike. */
interface Group {
  series: number;
  content: number;
  unit: number | null;
  fill: number | null;
  verdict: number;
  count: number;
  low: number;
  high: number;
  seq: number;
  word: string;
}

export interface SeriesKind {
  id: string;
  unit: string | null;
  isText: boolean;
  /** It holds numbers that must be kept as they were written. */
  spellsNumbers: boolean;
}

/**
 * Makes the table `rules`, by `series`: `is_text`, `takes_states`, the index of its `own_unit`, and the limits
 * `fill_below` and `fill_above`, beyond which a fill number is a bad sample. The cells that were taken in bulk count
 * through the table `alike`.
 */
export async function decideKinds(cells: Cells, ids: string[], units: Units, worstGood: number): Promise<SeriesKind[]> {
  const { sql, reading } = cells;
  const groups = await sql.all<Group>(`
    SELECT series, content, unit, CASE WHEN ${IS_FILL} THEN number END AS fill, verdict,
      count(*) + coalesce(sum(others), 0) AS count, least(min(number), min(lowest)) AS low, greatest(max(number), max(highest)) AS high,
      min(seq) AS seq, arg_min(word, seq) AS word
    FROM named LEFT JOIN alike USING (seq) WHERE series >= 0 AND wall IS NOT NULL GROUP BY ALL ORDER BY seq`);
  const good = ids.map((): Group[] => []);
  for (const group of groups) if (group.verdict <= worstGood) good[group.series]!.push(group);
  const wordy = await mostlyWords(cells, good, worstGood);
  const findings = new Findings(cells);
  const fillAsBad = reading.preferred('fillAsBad', false);

  const kinds: SeriesKind[] = [];
  await sql.run(`CREATE TABLE rules AS SELECT range::INTEGER AS series FROM range(${ids.length})`);
  const columns = {
    is_text: 'BOOLEAN',
    takes_states: 'BOOLEAN',
    own_unit: 'INTEGER',
    fill_below: 'DOUBLE',
    fill_above: 'DOUBLE',
  } as const;
  await addVerdicts<{ series: number }>(sql, 'rules', columns, ({ series }) => {
    const id = ids[series]!;
    const having = (test: (content: number) => boolean): Group[] =>
      good[series]!.filter(({ content }) => test(content));
    const numbers = having((content) => content === CONTENT.number);
    const texts = having((content) => content === CONTENT.text);
    const states = having((content) => content >= CONTENT.state);
    const hasSeveralPairs = new Set(states.map(({ content }) => content)).size > 1;
    const looksLikeText = numbers.length > 0 ? wordy.has(series) : texts.length > 0 || hasSeveralPairs;
    const isText = chosenKind(cells, id, looksLikeText);
    const unit = isAbbreviated(numbers, units) ? NO_UNIT : commonestUnit(good[series]!);
    kinds.push({
      id,
      unit: units.names[unit ?? NO_UNIT] ?? null,
      isText,
      spellsNumbers: isText && numbers.length > 0,
    });
    if (isText) return [1, 0, NaN, NaN, NaN];

    const takesStates = numbers.every(({ low, high }) => [low, high].every((end) => end === 0 || end === 1));
    findings.add('words', id, takesStates ? texts : [...texts, ...states]);
    findings.add(
      'units',
      id,
      numbers.filter((group) => group.unit !== null && group.unit !== unit),
    );
    const { below, above } = farLimits(numbers.filter(({ fill }) => fill === null));
    findings.add(
      fillAsBad ? 'badFills' : 'fills',
      id,
      numbers.filter(({ fill }) => fill !== null && (fill < below || fill > above)),
    );
    return [0, Number(takesStates), unit ?? NaN, fillAsBad ? below : NaN, fillAsBad ? above : NaN];
  });

  for (const group of groups.filter(({ verdict }) => verdict === VERDICT.uncertain)) {
    findings.add(worstGood < VERDICT.uncertain ? 'uncertain' : 'uncertainKept', ids[group.series]!, [group]);
  }
  findings.warn();
  return kinds;
}

/** The series with both, whose words outnumber their numbers in count and in variety. */
async function mostlyWords({ sql }: Cells, good: Group[][], worstGood: number): Promise<Set<number>> {
  const total = (groups: Group[], test: (content: number) => boolean): number =>
    groups.reduce((sum, { content, count }) => sum + (test(content) ? count : 0), 0);
  const doubtful = [...good.keys()].filter((series) => {
    const numbers = total(good[series]!, (content) => content === CONTENT.number);
    const hasText = good[series]!.some(({ content }) => content === CONTENT.text);
    return hasText && numbers > 0 && total(good[series]!, (content) => content >= CONTENT.text) > numbers;
  });
  if (doubtful.length === 0) return new Set();
  const rows = await sql.all<{ series: number }>(`
    SELECT series FROM named WHERE series IN (${doubtful.join(',')}) AND verdict <= ${worstGood} GROUP BY series
    HAVING count(DISTINCT word) FILTER (content >= ${CONTENT.text}) > count(DISTINCT number) FILTER (content = ${CONTENT.number})`);
  return new Set(rows.map(({ series }) => series));
}

function chosenKind({ reading }: Cells, id: string, looksLikeText: boolean): boolean {
  for (const { textSeries, numberSeries } of [reading.choices, reading.remembered]) {
    if (textSeries?.includes(id)) return true;
    if (numberSeries?.includes(id)) return false;
  }
  return looksLikeText;
}

/** Among plain numbers, "1.2 K" is a dashboard's rounded 1,200 and no temperature. */
function isAbbreviated(numbers: Group[], { names }: Units): boolean {
  return (
    numbers.some(({ unit }) => unit === null) && numbers.some(({ unit }) => /^k$/i.test(names[unit ?? NO_UNIT] ?? ''))
  );
}

function commonestUnit(groups: Group[]): number | null {
  const counts = new Map<number, number>();
  for (const { unit, count, content } of groups) {
    if (unit !== null) counts.set(unit, (counts.get(unit) ?? 0) + (content === CONTENT.number ? count : 0));
  }
  return [...counts].sort((a, b) => b[1] - a[1])[0]?.[0] ?? null;
}

/** A fill number is far outside where it is more than twice as far from zero as the rest, on its side. */
function farLimits(rest: Group[]): { below: number; above: number } {
  const below = 2 * Math.min(0, ...rest.map(({ low }) => low));
  return { below, above: rest.length === 0 ? 1e30 : 2 * Math.max(0, ...rest.map(({ high }) => high)) };
}

const SAYINGS = {
  words: 'among numbers {is|are} not a number, and counted as bad. To keep a series as text, give --text ID',
  units: '{is|are} in another unit than the rest, and counted as bad',
  fills: 'far outside the rest may be {a fill number|fill numbers}. To count them as bad, give --fill-as-bad',
  badFills: 'far outside the rest {was|were} counted as bad, as fill numbers',
  uncertain: 'of uncertain or unknown quality {was|were} counted as bad. To keep them, give --uncertain-as-good',
  uncertainKept: 'of uncertain or unknown quality {was|were} kept as good',
};

/** One warning for each kind of doubtful cell, however many series have some. */
class Findings {
  private readonly found = new Map<keyof typeof SAYINGS, { ids: Set<string>; count: number; first: Group }>();

  constructor(private readonly cells: Cells) {}

  add(kind: keyof typeof SAYINGS, id: string, groups: Group[]): void {
    for (const group of groups) {
      const finding = this.found.get(kind) ?? { ids: new Set(), count: 0, first: group };
      finding.ids.add(id);
      finding.count += group.count;
      if (group.seq < finding.first.seq) finding.first = group;
      this.found.set(kind, finding);
    }
  }

  warn(): void {
    for (const [kind, { ids, count, first }] of this.found) {
      const example = kind.startsWith('uncertain') ? undefined : (first.fill ?? first.word?.trim());
      const saying = SAYINGS[kind].replace(/\{(.*?)\|(.*?)\}/g, count === 1 ? '$1' : '$2');
      const which = `in ${listed([...ids].map(quoted))}, ${counted(count, 'value')}`;
      const such = example === undefined ? '' : ` (${count > 1 ? 'first ' : ''}${quoted(String(example))})`;
      this.cells.reading.warn(`${which}${such} ${saying}.`, this.cells.lineOf(first.seq));
    }
  }
}
