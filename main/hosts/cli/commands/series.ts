import { Option, type Command } from 'commander';
import { counted } from '#core/text.ts';
import { formatTime, formatUtc } from '#core/time/iso.ts';
import type { ExportRequest } from '../../../exports/routes.ts';
import { AGGREGATES } from '../../../series/aggregates.ts';
import { deliver, outputRequest, withOutputOptions, type OutputOptions } from '../file-output.ts';
import { command, resolutionOption, unitsOption, wholeNumber } from '../options.ts';
import type { Session } from '../session.ts';
import { answer, table } from '../terminal.ts';
import { scopeOption, withinScope } from './module-contents.ts';

type ExportOptions = Partial<Omit<ExportRequest, 'output'>> & OutputOptions;

export function addSeriesCommands(program: Command, session: Session): void {
  command(program, 'series <project>', 'list the stored and virtual series', 'series plant.weir')
    .addOption(scopeOption())
    .action(async (project: string, options: { json?: boolean; scope?: string }) => {
      session.prepare('series');
      const api = await session.open(project, 'read');
      const [all, zone] = await Promise.all([api.series.list(), session.zone()]);
      const series = await withinScope(api, options.scope, 'series', all, ({ id }) => [id]);
      const shown = (time: number | null): string | null =>
        time === null ? null : options.json ? formatUtc(time) : formatTime(time, zone);
      const rows = series.map((one) => ({ ...one, first: shown(one.first), last: shown(one.last) }));
      await answer(options, rows, () => {
        if (rows.length === 0 && all.length > 0) return 'No series is in that scope.';
        if (rows.length === 0) return 'There are no series yet. "weir import" brings them in.';
        const columns = ['id', 'kind', 'unit', 'asset', 'count', 'first', 'last'] as const;
        return table(
          [...columns],
          rows.map((row) => columns.map((column) => row[column])),
        );
      });
    });

  const exporting = command(
    program,
    'export <project> <series...>',
    'write series to a file; * and ? in a name are wildcards',
    "export plant.weir '*/RuntimeHours' --every 1d -o runtime.xlsx",
  )
    .option('--from <time>', "the start (default: the data's)")
    .option('--to <time>', "the end, which is included (default: the data's)")
    .option('--every <duration>', 'a row at each step, such as 15m, 1d or 1mo, in place of the raw samples')
    .addOption(new Option('--aggregate <name>', 'sum up each step').choices(Object.keys(AGGREGATES)))
    .addOption(resolutionOption())
    .option('--pixels <width>', 'only the points that a trend of this width draws', wholeNumber)
    .addOption(unitsOption())
    .option('--raw', 'the values as they were imported, with no correction')
    .option('--coverage', 'add the known share of each period beside a period parameter')
    .addOption(
      new Option('--layout <layout>', 'a column for each series, or a row for each point (default: wide)').choices([
        'wide',
        'long',
      ]),
    );
  withOutputOptions(exporting).action(async (project: string, series: string[], options: ExportOptions) => {
    const request = { ...options, ...outputRequest(options), series };
    session.prepare('exports', { runsScripts: options.every !== undefined });
    const written = await (await session.open(project, 'read')).exports.run(request);
    await deliver(
      session,
      options,
      written,
      `${counted(written.points, 'point')} of ${counted(written.series, 'series', 'series')}`,
    );
  });
}
