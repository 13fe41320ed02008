// Every change to a project asks here for news, so nothing heavy is loaded until there is an issued report.

import { z } from 'zod';
import { deleteIssue, readIssues } from '#storage/reports/issued.ts';
import { route, type Context } from '../../api/route.ts';
import type * as Audits from './audit.ts';

const audits = (): Promise<typeof Audits> => import('./audit.ts');
const issueId = z.object({ issueId: z.int() });

async function hasIssues({ project, signal }: Context): Promise<boolean> {
  return (await project.read(readIssues, signal)).length > 0;
}

export const list = route({
  input: z.object({}),
  run: async (_, context): Promise<Audits.ListedIssue[]> =>
    (await hasIssues(context)) ? (await audits()).withAudit(context, (audit) => audit.list()) : [],
});

/** The figures of an issue that would be different now. */
export const show = route({
  input: issueId,
  run: async (input, context) => (await audits()).withAudit(context, (audit) => audit.show(input.issueId)),
});

/** Ask before a change for the marks, and after it with those, to hear of the issued figures that it altered. */
export const news = route({
  input: z.object({ since: z.record(z.string(), z.string()).default({}) }),
  run: async ({ since }, context): Promise<Audits.News> =>
    (await hasIssues(context))
      ? (await audits()).withAudit(context, (audit) => audit.news(since))
      : { marks: {}, changed: [] },
});

/** Forgets an issue that was never handed out. */
export const withdraw = route({
  input: issueId,
  async run(input, context) {
    const [{ edit }, { findIssue, titleOf }] = await Promise.all([import('../../journal/edit.ts'), audits()]);
    return edit(context, async (sql) => {
      const issue = findIssue(await readIssues(sql), input.issueId);
      await deleteIssue(sql, issue.id);
      return { summary: `Withdrew ${titleOf(issue, context.project.zone)}` };
    });
  },
});
