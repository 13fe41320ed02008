import { extname } from 'node:path';
import { Option, type Command } from 'commander';
import { WeirError } from '#core/errors.ts';
import { counted } from '#core/text.ts';
import { formatTime, formatUtc } from '#core/time/iso.ts';
import { Zone } from '#core/time/zone.ts';
import type { ExportRequest } from '../../../exports/routes.ts';
import { AGGREGATES } from '../../../series/aggregates.ts';
import { command, wholeNumber } from '../options.ts';
import { namedFile, type Session } from '../session.ts';
import { answer, table, tell, warn, write } from '../terminal.ts';

const FORMATS = ['csv', 'json'] as const;

type ExportOptions = Partial<Omit<ExportRequest, 'output'>> & { tz?: string; output?: string; json?: boolean };

export function addSeriesCommands(program: Command, session: Session): void {
  command(program, 'series <project>', 'list the stored and virtual series', 'series plant.weir').action(
    async (project: string, options: { json?: boolean }) => {
      const api = await session.open(project, 'read');
      const series = await api.series.list();
      const zone = Zone.named((await api.projects.status()).project!.zone);
      const withTimes = (
        format: (time: number) => string,
      ): (Omit<(typeof series)[0], 'first' | 'last'> & Record<'first' | 'last', string | null>)[] =>
        series.map(({ first, last, ...rest }) => ({
          ...rest,
          first: first === null ? null : format(first),
          last: last === null ? null : format(last),
        }));
      await answer(options, withTimes(formatUtc), () => {
        if (series.length === 0) return 'There are no series yet. "weir import" brings them in.';
        const rows = withTimes((time) => formatTime(time, zone));
        return table(
          ['id', 'kind', 'unit', 'asset', 'count', 'first', 'last'],
          rows.map(({ id, kind, unit, asset, count, first, last }) => [id, kind, unit, asset, count, first, last]),
        );
      });
    },
  );

  command(
    program,
    'export <project> <series...>',
    'write series as CSV or JSON; * and ? in a name are wildcards',
    "export plant.weir '*/DailyRuntime' --every 1d -o runtime.csv",
  )
    .option('--from <time>', "the start (default: the data's)")
    .option('--to <time>', "the end, which is included (default: the data's)")
    .option('--every <duration>', 'a row at each step, such as 15m, 1d or 1mo, in place of the raw samples')
    .addOption(new Option('--aggregate <name>', 'sum up each step').choices(Object.keys(AGGREGATES)))
    .option('--resolution <seconds>', 'the ?resolution of scripts (default: 1)', wholeNumber)
    .option('--units <units>', 'convert to us or metric, or to units such as MGD; several with commas', (list) =>
      list.split(','),
    )
    .option('--coverage', 'add the known share of each period beside a period parameter')
    .addOption(new Option('--layout <layout>', 'of a CSV (default: wide)').choices(['wide', 'long']))
    .option('--tz <zone>', "the zone in which a CSV writes its times (default: the project's)")
    .addOption(new Option('--format <format>', "(default: by the file's ending, else csv)").choices(FORMATS))
    .option('-o, --output <file>', 'write to this file, not to standard output')
    .action(async (project: string, series: string[], options: ExportOptions) => {
      const { tz, output, json, ...rest } = options;
      const format = formatOf(options);
      const api = await session.open(project, 'read');
      const file = output === undefined ? undefined : namedFile(output);
      const { download, name, ...summary } = await api.exports.run({ ...rest, series, format, zone: tz, output: file });
      warn(summary.warnings);
      if (download !== null) for await (const bytes of await session.download(download)) await write(bytes);
      else if (json) await answer(options, { file: name, ...summary }, () => []);
      else
        tell(`Wrote ${counted(summary.points, 'point')} of ${counted(summary.series, 'series', 'series')} to ${name}.`);
    });
}

function formatOf({ format, output, json }: ExportOptions): ExportRequest['format'] {
  if (output === undefined && json) {
    if (format && format !== 'json')
      throw new WeirError(`--json and --format ${format} both claim standard output. Add -o FILE.`, 'usage');
    return 'json';
  }
  const ending = extname(output ?? '')
    .slice(1)
    .toLowerCase();
  if (!format && ['xlsx', 'xls', 'parquet'].includes(ending)) {
    throw new WeirError(`Weir does not write .${ending} files. Name a .csv or .json file.`, 'usage');
  }
  return format ?? FORMATS.find((known) => known === ending) ?? 'csv';
}
