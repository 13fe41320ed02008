import type { Job } from '#core/job.ts';
import type { Scratch } from '../tables/files/file.ts';
import type { UnpackedFile } from '../tables/files/unpack.ts';
import type { Choices, Origin, Plan, Settings } from './plan.ts';

const MOST_LISTED = 1000;
const FIRST_LINES = { count: 60, characters: 2000 };

export interface ListedRow {
  line: number;
  reason: string;
}

/** Counts every row, and lists the first thousand. */
export class RowList {
  count = 0;
  readonly rows: ListedRow[] = [];

  add(line: number, reason: string): void {
    if (this.count++ < MOST_LISTED) this.rows.push({ line, reason });
  }

  addMany(count: number, first: ListedRow[]): void {
    this.count += count;
    for (const row of first) this.rows.push(row);
    this.rows.sort((a, b) => a.line - b.line).splice(MOST_LISTED);
  }
}

/** What is known so far of one file that is being read. It outlasts a refusal, so that a preview can show it. */
export class Reading {
  readonly plan: Plan = { columns: [], origins: {} };
  readonly warnings: string[] = [];
  /** Rows that look like data but cannot be read. */
  readonly rejected = new RowList();
  /** Titles, comments and footers. */
  readonly skipped = new RowList();
  firstLines: string[] = [];
  isJson = false;
  /** Where JSON is read as a table: the records that could not become rows, and the line in the file of each row. */
  readonly unreadable = new RowList();
  sourceLine = (line: number): number => line;
  /** The choices made for the last file of this shape. */
  remembered: Choices = {};
  private furthest = 0;

  constructor(
    public file: UnpackedFile,
    readonly choices: Choices,
    readonly scratch: Scratch,
    readonly job: Job,
  ) {}

  /** Records a setting in the plan. */
  settle<Key extends keyof Settings>(key: Key, value: Settings[Key], origin?: Origin): Settings[Key] {
    Object.assign(this.plan, { [key]: value });
    this.plan.origins[key] = origin ?? (this.choices[key] === value ? 'chosen' : 'file');
    return value;
  }

  /** For a setting that the file leaves open: what the user says now, or else said for the last file like it. */
  preferred<Key extends keyof Settings>(key: Key, fallback: Settings[Key]): Settings[Key] {
    const [chosen, remembered] = [this.choices[key], this.remembered[key]] as (Settings[Key] | undefined)[];
    if (chosen !== undefined) return this.settle(key, chosen, 'chosen');
    if (remembered !== undefined && remembered !== fallback) return this.settle(key, remembered, 'remembered');
    return this.settle(key, fallback, 'default');
  }

  /** Gives a function that takes back all that is found out from now on. */
  bookmark(): () => void {
    const { plan, warnings, rejected, skipped } = this;
    const known = structuredClone({ plan, warnings, rejected, skipped });
    return () => {
      const again = structuredClone(known);
      for (const key of Object.keys(plan)) Reflect.deleteProperty(plan, key);
      Object.assign(plan, again.plan);
      Object.assign(rejected, again.rejected);
      Object.assign(skipped, again.skipped);
      warnings.splice(0, Infinity, ...again.warnings);
    };
  }

  /** The start of a message: "levels.csv, line 7". */
  at(line?: number): string {
    return line === undefined ? this.file.name : `${this.file.name}, line ${this.sourceLine(line)}`;
  }

  noteFirstLines(head: string): void {
    this.firstLines = head.split('\n', FIRST_LINES.count).map((line) => line.slice(0, FIRST_LINES.characters));
    if (this.firstLines.at(-1) === '') this.firstLines.pop();
  }

  warn(text: string, line?: number): void {
    const warning = `${this.at(line)}: ${text}`;
    if (!this.warnings.includes(warning)) this.warnings.push(warning);
  }

  progress(fraction: number): void {
    this.furthest = Math.max(this.furthest, fraction);
    this.job.progress({ label: `Reading ${this.file.name}`, fraction: this.furthest });
  }
}
