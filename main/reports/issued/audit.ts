// Holds issued reports against the project as it is now.

import { WeirError } from '#core/errors.ts';
import { periodLabel } from '#core/time/labels.ts';
import type { Zone } from '#core/time/zone.ts';
import { readIssues, type Issue } from '#storage/reports/issued.ts';
import type { Context } from '../../api/route.ts';
import { withFleet, type Fleet } from '../../fleet/fleet.ts';
import { workOut } from '../build.ts';
import { Layouts } from '../layout.ts';
import { Bases, digestOf } from './basis.ts';
import { compare, describeChanges, type Change } from './compare.ts';
import { contentsOf, editionsOf, loadContents, periodNow } from './contents.ts';

export interface ListedIssue extends Issue {
  /** Such as "Station report, March 2026, issue 2". */
  title: string;
  periodLabel: string;
  /** A later issue has taken its place. */
  superseded: boolean;
  /** How many of its figures would be different now. Null where it is superseded. */
  changed: number | null;
}

export interface News {
  /** By issue: a digest of what its figures rest on. */
  marks: Record<string, string>;
  changed: { issueId: number; title: string; count: number; text: string }[];
}

export function titleOf(issue: Omit<Issue, 'id'>, zone: Zone): string {
  return `${issue.report}, ${periodLabel(issue, zone.withDayStart(issue.dayStart))}, issue ${issue.edition}`;
}

export function findIssue(issues: readonly Issue[], id: number): Issue {
  const issue = issues.find((other) => other.id === id);
  if (!issue) throw new WeirError(`There is no issued report ${id}. "weir issued" lists them.`);
  return issue;
}

export function withAudit<Result>(context: Context, work: (audit: Audit) => Promise<Result>): Promise<Result> {
  return withFleet(context, async (fleet) =>
    work(new Audit(fleet, await readIssues(fleet.sql), await Layouts.of(fleet), await Bases.of(fleet))),
  );
}

class Audit {
  constructor(
    private readonly fleet: Fleet,
    private readonly issues: readonly Issue[],
    private readonly layouts: Layouts,
    private readonly bases: Bases,
  ) {}

  /** The newest first. Only those whose basis has changed are worked out again. */
  async list(): Promise<ListedIssue[]> {
    const listed: ListedIssue[] = [];
    for (const issue of this.issues.toReversed()) {
      if (this.isSuperseded(issue)) listed.push(this.describe(issue, null));
      else {
        const { hasMoved, changes } = await this.examine(issue);
        listed.push(this.describe(issue, hasMoved ? (await changes()).length : 0));
      }
    }
    return listed;
  }

  /** Every figure is worked out again. */
  async show(id: number): Promise<ListedIssue & { changes: Change[] }> {
    const issue = findIssue(this.issues, id);
    const changes = await (await this.examine(issue)).changes();
    return { ...this.describe(issue, changes.length), changes };
  }

  /** The standing issues with changed figures, among those whose basis is no longer that of the marks `since`. */
  async news(since: News['marks']): Promise<News> {
    const news: News = { marks: {}, changed: [] };
    for (const issue of this.issues.filter((other) => !this.isSuperseded(other))) {
      const { mark, hasMoved, changes } = await this.examine(issue);
      news.marks[issue.id] = mark;
      const found = hasMoved && (since[issue.id] ?? mark) !== mark ? await changes() : [];
      const title = titleOf(issue, this.fleet.zone);
      if (found.length === 0) continue;
      news.changed.push({ issueId: issue.id, title, count: found.length, text: describeChanges(title, found) });
    }
    return news;
  }

  private async examine(issue: Issue): Promise<{ mark: string; hasMoved: boolean; changes: () => Promise<Change[]> }> {
    const { fleet } = this;
    const then = await loadContents(fleet, issue);
    const period = periodNow(issue, fleet.zone);
    const layout = await this.layouts.for(then.definition);
    const basis = await this.bases.for(layout, period);
    const mark = digestOf(basis);
    return {
      mark,
      hasMoved: mark !== digestOf(then.basis),
      changes: async () => compare(then, contentsOf(await workOut(fleet, then.definition, layout, period), basis)),
    };
  }

  private describe(issue: Issue, changed: number | null): ListedIssue {
    const { zone } = this.fleet;
    const label = periodLabel(issue, zone.withDayStart(issue.dayStart));
    return { ...issue, title: titleOf(issue, zone), periodLabel: label, superseded: this.isSuperseded(issue), changed };
  }

  private isSuperseded(issue: Issue): boolean {
    const { zone } = this.fleet;
    return editionsOf(this.issues, issue.report, periodNow(issue, zone), zone).at(-1) !== issue;
  }
}
