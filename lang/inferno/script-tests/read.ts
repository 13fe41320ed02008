import { WeirError } from '#core/errors.ts';
import { didYouMean, quoted } from '#core/text.ts';
import { addSteps, type Duration, parseDuration } from '#core/time/calendar.ts';
import type { Zone } from '#core/time/zone.ts';
import type { Span } from '../../diagnostics.ts';
import { readHeader } from '../header.ts';
import { Clock } from './clock.ts';
import { type CommentLine, commentParagraphs } from './comments.ts';
import type { Tolerance } from './compare.ts';
import { TestSeries } from './samples.ts';

export type TestInput =
  | { kind: 'series'; series: TestSeries }
  | { kind: 'list'; items: TestSeries[] }
  | { kind: 'constant'; expression: string; from: number };

export interface Expectation {
  /** Where its line starts. */
  from: number;
  now: number | undefined;
  until: number | undefined;
  resolution: number | undefined;
  /** An error is one at run time whose message holds `words`. */
  wants: { kind: 'value'; expression: string; tolerance?: Tolerance } | { kind: 'error'; words: string };
}

export interface ScriptTest {
  name: string;
  from: number;
  zone: Zone;
  inputs: Map<string, TestInput>;
  expectations: Expectation[];
  /** The first line that could not be read. The test is then incomplete. */
  problem?: { from: number; message: string };
}

interface Section {
  heading: CommentLine;
  lines: CommentLine[];
}

const NAME = String.raw`\p{L}[\p{L}\p{N}\p{M}_]*`;
const HEADING = /^(test|setup):/;
const SERIES = new RegExp(String.raw`^(${NAME})(?:\[(\d{1,3})\])?(\s[^:]*)?:(.*)$`, 'u');
const CONSTANT = new RegExp(String.raw`^(${NAME})\s*=\s*(.+)$`, 'u');
const STATEMENTS = ['zone', 'date', 'series', 'let', 'now', 'until', 'resolution', 'expect', 'at'];

/** The tests in a script's comments. Each begins with the lines of the last `setup:` before it. */
export function* readTests(source: string): Generator<ScriptTest> {
  let setup: CommentLine[] = [];
  for (const { heading, lines } of sectionsOf(commentParagraphs(source))) {
    if (heading.text.startsWith('setup')) setup = lines;
    else yield new TestReader().read(heading, [...setup, ...lines]);
  }
}

/** Each place where a comment names an input: the header's `input` lines, and the `series` and `let` lines of tests. */
export function declaredInputs(source: string): (Span & { name: string })[] {
  const paragraphs = commentParagraphs(source);
  const namesAfter = (words: string, lines: CommentLine[]): (Span & { name: string })[] => {
    const pattern = new RegExp(String.raw`^(?:${words})\s+(${NAME})`, 'u');
    return lines.flatMap(({ text, from }) => {
      const [start, name] = pattern.exec(text) ?? [];
      return start && name ? { name, from: from + start.length - name.length, to: from + start.length } : [];
    });
  };
  const testLines = sectionsOf(paragraphs).flatMap(({ lines }) => lines);
  const { inputs } = readHeader(source);
  const inHeader = namesAfter('input', paragraphs.flat()).filter(({ name }) => inputs.has(name));
  return [...inHeader, ...namesAfter('series|let', testLines)];
}

/** A section ends with its paragraph, or at the next heading. */
function sectionsOf(paragraphs: CommentLine[][]): Section[] {
  return paragraphs.flatMap((paragraph) => {
    const sections: Section[] = [];
    for (const line of paragraph) {
      if (HEADING.test(line.text)) sections.push({ heading: line, lines: [] });
      else if (!line.text.startsWith('#')) sections.at(-1)?.lines.push(line);
    }
    return sections;
  });
}

class TestReader {
  private readonly clock = new Clock();
  private readonly inputs = new Map<string, TestInput>();
  private readonly expectations: Expectation[] = [];
  private now: number | undefined;
  private until: number | Duration | undefined;
  private resolution: number | undefined;
  /** The one that a line of only samples adds to. */
  private openSeries: TestSeries | undefined;
  private from = 0;

  read(heading: CommentLine, lines: CommentLine[]): ScriptTest {
    let problem: ScriptTest['problem'];
    try {
      for (const { text, from } of lines) {
        this.from = from;
        this.statement(text);
      }
      this.from = heading.from;
      if (this.expectations.length === 0) {
        throw new WeirError('This test expects nothing. End it with a line `expect …`.');
      }
    } catch (error) {
      if (!(error instanceof WeirError)) throw error;
      problem = { from: this.from, message: error.message };
    }
    const { inputs, expectations, clock } = this;
    const name = heading.text.replace(HEADING, '').trim();
    return { name, from: heading.from, zone: clock.zone, inputs, expectations, problem };
  }

  private statement(text: string): void {
    if (this.openSeries && /^\d/.test(text)) return this.addSamples(this.openSeries, text);
    const [, word = '', rest = ''] = /^(\S+)\s*(.*)$/.exec(text)!;
    switch (word) {
      case 'zone':
        return this.clock.setZone(rest);
      case 'date':
        return this.clock.setDate(rest);
      case 'series':
        return this.series(rest);
      case 'let':
        return this.constant(rest);
      case 'now':
        this.now = this.clock.instant(rest);
        return;
      case 'until':
        this.until = /^\d+\s*[a-z]+$/.test(rest) ? parseDuration(rest) : this.clock.instant(rest);
        return;
      case 'resolution':
        if (!/^\d{1,15}$/.test(rest)) {
          throw new WeirError('Give the resolution in whole seconds, as in `resolution 128`.');
        }
        this.resolution = Number(rest);
        return;
      case 'expect':
        return this.expect(rest);
      case 'at': {
        const [, time, wanted] = /^(\S+)\s+expect\s+(.+)$/.exec(rest) ?? [];
        if (!time || !wanted) throw new WeirError('Write it as `at 08:00 expect …`.');
        this.now = this.clock.instant(time);
        return this.expect(wanted);
      }
      default: {
        const remedy = didYouMean(word, STATEMENTS) || ` Use ${STATEMENTS.join(', ')}, or # for a remark.`;
        throw new WeirError(`A line of a test cannot start with ${quoted(word)}.${remedy}`);
      }
    }
  }

  private series(text: string): void {
    const [, name, index, settings = '', samples = ''] = SERIES.exec(text) ?? [];
    if (!name) throw new WeirError('Write it as `series level: 08:00 1.5, 08:10 2.0`.');
    const fresh: TestInput = index ? { kind: 'list', items: [] } : { kind: 'series', series: new TestSeries() };
    const input = this.inputs.get(name) ?? fresh;
    if (input.kind === 'constant' || input.kind !== fresh.kind) {
      throw new WeirError(`${quoted(name)} is already an input of another kind in this test.`);
    }
    if (input.kind === 'list' && Number(index) > input.items.length) {
      throw new WeirError(`The series of an array are numbered from 0, so ${name}[${input.items.length}] comes next.`);
    }
    this.inputs.set(name, input);
    this.openSeries = input.kind === 'list' ? (input.items[Number(index)] ??= new TestSeries()) : input.series;
    this.openSeries.set(settings);
    this.addSamples(this.openSeries, samples);
  }

  private addSamples(series: TestSeries, text: string): void {
    this.refuseLateData();
    series.read(text, this.clock);
  }

  private constant(text: string): void {
    const [, name, expression] = CONSTANT.exec(text) ?? [];
    if (!name || !expression) throw new WeirError('Write it as `let area = 12.5`.');
    this.refuseLateData();
    this.inputs.set(name, { kind: 'constant', expression: expression.replace(/\s+in$/, ''), from: this.from });
  }

  private refuseLateData(): void {
    if (this.expectations.length === 0) return;
    throw new WeirError('The data of a test comes before its first `expect`. Move this up, or begin another `test:`.');
  }

  private expect(text: string): void {
    const { from, now, resolution } = this;
    let { until } = this;
    if (until !== undefined) {
      if (now === undefined) throw new WeirError('A period needs its start. Add a line `now …` before this one.');
      if (typeof until === 'object') until = addSteps(now, until, 1, this.clock.zone);
      if (until <= now) throw new WeirError('The period is empty: `until` must be later than `now`.');
    }
    this.expectations.push({ from, now, until, resolution, wants: readWanted(text) });
  }
}

function readWanted(text: string): Expectation['wants'] {
  if (text === '') throw new WeirError('Say what is expected, as in `expect Some 1.5` or `expect error`.');
  if (/^error(\s|$)/.test(text)) {
    return {
      kind: 'error',
      words: text
        .slice('error'.length)
        .trim()
        .replace(/^"(.*)"$/, '$1'),
    };
  }
  const [, expression, amount, percent] = /^(.*\S)\s+within\s+(\d+(?:\.\d+)?(?:e-?\d+)?)(%?)$/.exec(text) ?? [];
  if (!expression) return { kind: 'value', expression: text };
  const tolerance = percent
    ? { relative: Number(amount) / 100, absolute: 0 }
    : { relative: 0, absolute: Number(amount) };
  return { kind: 'value', expression, tolerance };
}
