import { extname } from 'node:path';
import { InvalidArgumentError, Option, type Command } from 'commander';
import { WeirError } from '#core/errors.ts';
import { counted } from '#core/text.ts';
import { formatHour } from '#core/time/iso.ts';
import type { SavedReport } from '../../../reports/definitions.ts';
import type { Cell, Column, Report } from '../../../reports/report.ts';
import { command, unitsOption, wholeNumber } from '../options.ts';
import { namedFile, type Session } from '../session.ts';
import { answer, table, tell, warn, withUtcTimes, write } from '../terminal.ts';
import { answerEdit } from './changes.ts';

type Format = 'xlsx' | 'html';
type Json = { json?: boolean };

interface ReportOptions extends Json, Partial<Record<'day' | 'week' | 'month' | 'year' | 'from' | 'to', string>> {
  units?: string[];
  format?: Format;
  draft?: true;
  output?: string;
}

interface SaveOptions extends Json, Partial<Pick<SavedReport, 'series' | 'period' | 'every' | 'units'>> {
  asset?: string[];
  parameter?: string[];
}

const ENDINGS = new Map<string, Format>([
  ['.xlsx', 'xlsx'],
  ['.html', 'html'],
  ['.htm', 'html'],
]);

export function addReportCommands(program: Command, session: Session): void {
  command(
    program,
    'report <project> [name]',
    'write and issue a report, by default the station report; without -o, only show it',
    'report plant.weir --month 2026-03 -o march.xlsx',
  )
    .option('--month <month>', "such as 2026-03 (default: the report's last period that the data reaches the end of)")
    .option('--day <date>', 'one day')
    .option('--week <date>', 'the week, from Monday, that holds this date')
    .option('--year <year>', 'one year')
    .option('--from <time>', 'the start of any other period')
    .option('--to <time>', 'its end')
    .addOption(unitsOption())
    .addOption(new Option('--format <format>', "(default: by the file's ending)").choices(['xlsx', 'html']))
    .option('--draft', 'mark the file as a draft, and do not remember its figures')
    .option('-o, --output <file>', 'write to this file')
    .action(async (project: string, name: string | undefined, options: ReportOptions) => {
      const { json, output, draft, format: _, ...asked } = options;
      const format = formatOf(options);
      if (!format) {
        const report = await (await session.open(project, 'read')).reports.read({ ...asked, name });
        warn(report.warnings);
        return answer(options, withUtcTimes(report), () => describeReport(report));
      }
      const { reports } = await session.open(project, draft ? 'read' : 'issue');
      const file = output === undefined ? undefined : namedFile(output);
      const {
        download,
        name: written,
        ...result
      } = await reports.write({ ...asked, name, format, draft, output: file });
      warn(result.warnings);
      if (download !== null) for await (const bytes of await session.download(download)) await write(bytes);
      else if (json) await answer(options, withUtcTimes({ file: written, ...result }), () => []);
      else tell(`Wrote ${result.title} to ${written}.`);
    });

  addSavedReportCommands(program, session);
  addIssueCommands(program, session);

  command(
    program,
    'day-start <project>',
    "show or set the hour at which the project's days start",
    'day-start plant.weir 6',
  )
    .argument('[hour]', 'from 0 to 23, as 6 or 06:00', hourOfDay)
    .action(async (project: string, hour: number | undefined, options: Json) => {
      const { projects } = await session.open(project, hour === undefined ? 'read' : 'write');
      if (hour !== undefined) return answerEdit(options, await projects.setDayStart({ hour }));
      const { name, dayStart } = await session.zone();
      return answer(options, { hour: dayStart, zone: name }, () => `Days start at ${formatHour(dayStart)}, ${name}.`);
    });
}

function addSavedReportCommands(program: Command, session: Session): void {
  const repeated = (text: string, earlier: string[] = []): string[] => [...earlier, text];
  command(
    program,
    'save-report <project> <name>',
    'save a report, or replace the one of that name',
    'save-report plant.weir Energy --asset NORTH --parameter Volume --parameter SpecificEnergy',
  )
    .option('--asset <id>', 'this asset and all under it; may be repeated (default: all)', repeated)
    .option('--parameter <name>', "a parameter or role; may be repeated (default: the station report's)", repeated)
    .option('--series <id>', 'a further series, by id or pattern; may be repeated', repeated)
    .addOption(new Option('--period <period>', '(default: month)').choices(['day', 'week', 'month', 'year']))
    .addOption(new Option('--every <duration>', 'the rows (default: by the period)').choices(['1h', '1d', '1w', '1mo']))
    .addOption(unitsOption())
    .action(async (project: string, name: string, { asset, parameter, json, ...rest }: SaveOptions) => {
      const { reports } = await session.open(project, 'write');
      await answerEdit({ json }, await reports.save({ ...rest, name, assets: asset, parameters: parameter }));
    });

  command(program, 'reports <project>', 'list the reports', 'reports plant.weir').action(
    async (project: string, options: Json) => {
      const reports = await (await session.open(project, 'read')).reports.list();
      const rows = reports.map(({ name, assets, parameters, series, period, units }) => [
        name,
        period,
        assets.join(', ') || 'all',
        [...parameters, ...series].join(', ') || 'hours, starts and volume',
        units.join(', '),
      ]);
      await answer(options, reports, () => table(['report', 'period', 'assets', 'columns', 'units'], rows));
    },
  );

  command(program, 'remove-report <project> <name>', 'remove a saved report', 'remove-report plant.weir Energy').action(
    async (project: string, name: string, options: Json) =>
      answerEdit(options, await (await session.open(project, 'write')).reports.remove({ name })),
  );
}

function addIssueCommands(program: Command, session: Session): void {
  command(
    program,
    'issued <project>',
    'list the issued reports, or the figures of one that have changed since, and why',
    'issued plant.weir 1',
  )
    .argument('[id]', 'as the list has it', wholeNumber)
    .action(async (project: string, issueId: number | undefined, options: Json) => {
      const { issued } = await session.open(project, 'read');
      if (issueId === undefined) {
        const issues = await issued.list();
        const rows = issues.map(({ id, title, issuedAt, file, changed }) => [
          id,
          title,
          new Date(issuedAt).toISOString(),
          file,
          changed === null ? 'superseded' : changed === 0 ? 'unchanged' : `${counted(changed, 'figure')} changed`,
        ]);
        return answer(options, withUtcTimes(issues), () =>
          rows.length > 0 ? table(['id', 'report', 'issued', 'file', 'now'], rows) : 'No report has been issued.',
        );
      }
      const issue = await issued.show({ issueId });
      const causes = [...new Set(issue.changes.flatMap((change) => change.causes))];
      const rows = issue.changes.map(({ label, row, shown, causes: own }) => {
        const why = own.map((cause) => causes.indexOf(cause) + 1).join(', ');
        return [label, row, shown.was, shown.now, shown.by, why];
      });
      return answer(options, withUtcTimes(issue), () => [
        `${issue.title}: ${rows.length > 0 ? counted(rows.length, 'figure has', 'figures have') : 'no figure has'} changed.`,
        ...(rows.length > 0 ? [...table(['figure', 'for', 'issued', 'now', 'by', 'why'], rows), ''] : []),
        ...causes.map((cause, index) => `${index + 1}: ${cause}`),
      ]);
    });

  command(program, 'withdraw <project>', 'forget an issued report that was never handed out', 'withdraw plant.weir 1')
    .argument('<id>', 'as "weir issued" lists it', wholeNumber)
    .action(async (project: string, issueId: number, options: Json) =>
      answerEdit(options, await (await session.open(project, 'issue')).issued.withdraw({ issueId })),
    );
}

/** Undefined where no file is asked for. */
function formatOf({ format, output, json }: ReportOptions): Format | undefined {
  if (output === undefined) {
    if (format && (json || process.stdout.isTTY)) throw new WeirError(`Add -o FILE to write ${format}.`, 'usage');
    return format;
  }
  const chosen = format ?? ENDINGS.get(extname(output).toLowerCase());
  if (chosen) return chosen;
  throw new WeirError('A report is an .xlsx or an .html file. Name one of those; for PDF, print the HTML.', 'usage');
}

function describeReport({ name, periodLabel, headings, rows, sections, legend }: Report): string[] {
  const lines = sections.flatMap(({ title, columns, known, notes }) => {
    const figures = (cellOf: (column: Column) => Cell | null): string[] =>
      columns.map((column) => (cellOf(column)?.text ?? '') + (cellOf(column)?.marks ?? ''));
    const names = columns.map(({ group, heading, unit }) => `${group} ${heading}${unit ? ` (${unit})` : ''}`.trim());
    const body = [
      ...rows.map(({ label }, row) => [label, ...figures(({ cells }) => cells[row]!), known[row]!.text]),
      [headings.total, ...figures(({ total }) => total), known.at(-1)!.text],
    ];
    if (columns.some(({ sumOfRows }) => sumOfRows)) {
      body.push([headings.sumOfRows, ...figures((own) => own.sumOfRows), '']);
    }
    const remarks = notes.flatMap((note) => note.lines.map((line) => `${note.title}: ${line}`));
    return [title, ...table([headings.row, ...names, 'Known'], body), ...remarks, ''];
  });
  return [`${name}, ${periodLabel}`, '', ...lines, legend];
}

function hourOfDay(text: string): number {
  const [, hour] = /^([01]?\d|2[0-3])(:00)?$/.exec(text) ?? [];
  if (hour === undefined) throw new InvalidArgumentError('It must be a whole hour from 0 to 23, such as 6 or 06:00.');
  return Number(hour);
}
