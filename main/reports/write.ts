// Writing a report to a file, which issues it.

import { writeFile } from 'node:fs/promises';
import { basename } from 'node:path';
import { z } from 'zod';
import { WeirError } from '#core/errors.ts';
import { showTime } from '#core/time/labels.ts';
import { writeWhole } from '#storage/files/disk.ts';
import { recordChange } from '#storage/journal/record.ts';
import { addIssue, readIssues } from '#storage/reports/issued.ts';
import type { Context } from '../api/route.ts';
import { writeKeepingFigures } from '../fleet/cache.ts';
import { withFleet } from '../fleet/fleet.ts';
import { userFile } from '../transfers/user-file.ts';
import { titleOf } from './issued/audit.ts';
import type { Change } from './issued/compare.ts';
import { editionsOf } from './issued/contents.ts';
import { prepare, reportRequest } from './prepare.ts';
import { methodOf, sourceFiles } from './sources.ts';

export const writeRequest = reportRequest.extend({
  format: z.enum(['xlsx', 'html']),
  /** Marks the file as a draft, and remembers nothing. */
  draft: z.boolean().default(false),
  /** Without it, the answer has a URL from which the file can be fetched once. */
  output: userFile.optional(),
});

export interface Written {
  /** Of the file. */
  name: string;
  download: string | null;
  /** Such as "Station report, March 2026, issue 2". */
  title: string;
  /** Null for a draft. */
  issueId: number | null;
  /** In the journal. Null unless this made a new issue. */
  changeId: number | null;
  /** Since the issue before. */
  changes: Change[];
  warnings: string[];
}

export async function writeReport(context: Context, request: z.output<typeof writeRequest>): Promise<Written> {
  const { project, workspace } = context;
  const { format, output } = request;
  if (output) await project.refuseOwnFile(output.path);
  const { report, contents, editions, issuedAs, changes, method, zone } = await withFleet(context, async (fleet) => {
    const prepared = await prepare(context, fleet, request);
    prepared.report.notes.push(await sourceFiles(fleet, prepared.worked));
    return {
      ...prepared,
      zone: fleet.zone,
      method: format === 'xlsx' ? await methodOf(context, fleet, prepared.worked) : [],
    };
  });

  const subject = `${report.name}, ${report.periodLabel}`;
  const file = output ?? (await workspace.transfers.reserve(`${subject.replace(/[^\p{L}\p{N}-]+/gu, '_')}.${format}`));
  const edition = Math.max(0, ...editions.map((other) => other.edition)) + 1;
  const made = { dayStart: zone.dayStart, file: basename(file.name), issuedAt: Date.now() };
  const issue = issuedAs ?? { report: report.name, ...report.period, edition, ...made };
  if (!request.draft) report.standing = `Issue ${issue.edition}`;
  const when = showTime(request.draft ? made.issuedAt : issue.issuedAt, zone);
  report.facts.push([report.standing, `${request.draft ? 'Made' : 'Issued'} ${when}, with Weir ${WEIR_VERSION}`]);

  const write = (): Promise<void> =>
    writeWhole(file.path, async (draft) => {
      if (format === 'xlsx') {
        return (await import('./writers/workbook.ts')).writeReportWorkbook(draft, report, zone, method);
      }
      return writeFile(draft, (await import('./writers/html.ts')).reportHtml(report));
    });
  const title = request.draft ? `${subject}, draft` : titleOf(issue, zone);
  let recorded: Pick<Written, 'issueId' | 'changeId'> = { issueId: null, changeId: null };
  if (request.draft || issuedAs) {
    await write();
    if (!request.draft) recorded.issueId = issuedAs!.id;
  } else {
    // The file is written inside the change, so that a report that could not be written does not count as issued.
    const { issueId, changeId } = await writeKeepingFigures(context, (sql) =>
      recordChange(sql, async () => {
        if (editionsOf(await readIssues(sql), report.name, report.period, zone).at(-1)?.id !== editions.at(-1)?.id) {
          throw new WeirError(`${subject} was issued from elsewhere just now. Make it again.`);
        }
        const id = await addIssue(sql, issue, contents);
        await write();
        return { summary: `Issued ${title}`, issueId: id };
      }),
    );
    recorded = { issueId, changeId };
  }
  const download = output ? null : workspace.transfers.offer(file);
  return { name: file.name, download, title, ...recorded, changes, warnings: report.warnings };
}
