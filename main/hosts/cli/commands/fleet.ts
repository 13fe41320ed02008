import { Argument, InvalidArgumentError, Option, type Command } from 'commander';
import { WeirError } from '#core/errors.ts';
import type { TimeRange } from '#core/samples.ts';
import { formatUtc } from '#core/time/iso.ts';
import { STATUSES, type Status } from '#storage/fleet/statuses.ts';
import type { Finding } from '../../../findings/findings.ts';
import type { Cell, FleetTable } from '../../../fleet/table.ts';
import { command, wholeNumber } from '../options.ts';
import type { Session } from '../session.ts';
import { answer, table, warn } from '../terminal.ts';
import { answerEdit } from './changes.ts';

interface PeriodOptions {
  from?: string;
  to?: string;
  json?: boolean;
}

interface TableOptions extends PeriodOptions {
  pumps?: true;
  stations?: true;
  under?: string;
  units?: string[];
}

interface LimitOptions {
  asset?: string;
  low?: number;
  high?: number;
  unit?: string;
  days?: number;
  off?: true;
  reset?: true;
  json?: boolean;
}

export function addFleetCommands(program: Command, session: Session): void {
  addFindingCommands(program, session);
  addLimitCommands(program, session);

  withPeriod(
    command(
      program,
      'fleet <project> [parameters...]',
      'show assets by parameters for a period',
      'fleet plant.weir --pumps --from 2026-03-01 --to 2026-04-01',
    ),
  )
    .addOption(new Option('--pumps', 'only pumps').conflicts('stations'))
    .option('--stations', 'only stations')
    .option('--under <id>', 'only this asset and those under it')
    .option('--units <units>', "us, metric, or units such as MGD, with commas (default: the project's)", (text) =>
      text.split(','),
    )
    .action(async (project: string, names: string[], options: TableOptions) => {
      const { from, to, under, units } = options;
      const kind = options.pumps ? 'pump' : options.stations ? 'station' : undefined;
      const { fleet } = await session.open(project, 'read');
      const result = await fleet.table({ from, to, kind, under, units, columns: names.length > 0 ? names : undefined });
      warn(result.warnings);
      const json = {
        ...result,
        period: inUtc(result.period),
        before: inUtc(result.before),
        days: result.days.map(inUtc),
      };
      await answer(options, json, () => describeTable(result));
    });

  command(
    program,
    'status <project>',
    'say that an asset is standby or out of service, or list those that are',
    'status plant.weir LS03-P3 standby',
  )
    .argument('[asset]')
    .addArgument(new Argument('[status]').choices(STATUSES))
    .action(
      async (project: string, asset: string | undefined, status: Status | undefined, options: { json?: boolean }) => {
        if (asset !== undefined) {
          if (!status) throw new WeirError(`Give the status too: ${STATUSES.join(', ')}.`, 'usage');
          return answerEdit(
            options,
            await (await session.open(project, 'write')).fleet.setStatus({ assets: [asset], status }),
          );
        }
        const statuses = await (await session.open(project, 'read')).fleet.statuses();
        const rows = statuses.map((row) => [row.asset, row.status]);
        return answer(options, statuses, () =>
          rows.length > 0 ? table(['asset', 'status'], rows) : 'Every asset is in service.',
        );
      },
    );
}

function addFindingCommands(program: Command, session: Session): void {
  withPeriod(
    command(
      program,
      'findings <project>',
      'rank what needs attention, worst first',
      'findings plant.weir --from 2026-04-01',
    ),
  )
    .option('--dismissed', 'list those that were dismissed instead')
    .action(async (project: string, { from, to, ...options }: PeriodOptions & { dismissed?: true }) => {
      const result = await (await session.open(project, 'read')).findings.list({ from, to });
      const findings = result.findings.filter(({ dismissed }) => dismissed === Boolean(options.dismissed));
      warn(result.warnings);
      await answer(options, findings.map(findingJson), () =>
        findings.length > 0 ? findings.flatMap(describeFinding) : 'There are no findings.',
      );
    });

  withPeriod(
    command(
      program,
      'dismiss <project> <asset> [parameter]',
      "hide an asset's findings until they recur or get much worse",
      'dismiss plant.weir LS05',
    ),
  )
    .option('--restore', 'bring them back')
    .action(
      async (
        project: string,
        asset: string,
        parameter: string | undefined,
        options: PeriodOptions & { restore?: true },
      ) => {
        const { findings } = await session.open(project, 'write');
        const chosen = await findings[options.restore ? 'restore' : 'dismiss']({
          asset,
          parameter,
          from: options.from,
          to: options.to,
        });
        const json = chosen.map((finding) => findingJson({ ...finding, dismissed: !options.restore }));
        await answer(options, json, () =>
          chosen.map(({ text }) => `${options.restore ? 'Restored' : 'Dismissed'}: ${text}`),
        );
      },
    );
}

function addLimitCommands(program: Command, session: Session): void {
  const bounds = ['low', 'high', 'unit', 'days'];
  command(
    program,
    'limit <project> <parameter>',
    "set the limits that each day's value is held to",
    'limit plant.weir RuntimeHours --high 12',
  )
    .option('--asset <id>', 'for this asset alone (default: all that have no limit of their own)')
    .option('--low <number>', 'the lowest value that is in order', finiteNumber)
    .option('--high <number>', 'the highest', finiteNumber)
    .option('--unit <unit>', 'of those two (default: the one that "weir fleet" shows)')
    .option('--days <count>', 'so many days in a row must be beyond it (default: 1)', wholeNumber)
    .addOption(new Option('--off', 'do not check it').conflicts([...bounds, 'reset']))
    .addOption(new Option('--reset', 'go back to the limit for all assets, or the usual one').conflicts(bounds))
    .action(async (project: string, parameter: string, options: LimitOptions) => {
      const { asset, low, high, unit, days, off, reset } = options;
      if ([low, high, off, reset].every((given) => given === undefined)) {
        throw new WeirError('Say what to set: --low, --high, --off or --reset.', 'usage');
      }
      const { fleet } = await session.open(project, 'write');
      await answerEdit(
        options,
        await (reset
          ? fleet.removeLimit({ parameter, asset })
          : fleet.setLimit({ parameter, asset, low, high, unit, days })),
      );
    });

  command(program, 'limits <project>', 'list the limits', 'limits plant.weir').action(
    async (project: string, options: { json?: boolean }) => {
      const limits = await (await session.open(project, 'read')).fleet.limits();
      const rows = limits.map(({ parameter, asset, low, high, unit, days, usual }) => [
        parameter,
        asset ?? '(all)',
        low,
        high,
        unit,
        days,
        usual ? 'usual' : low === null && high === null ? 'off' : '',
      ]);
      await answer(options, limits, () => table(['parameter', 'asset', 'low', 'high', 'unit', 'days', ''], rows));
    },
  );
}

function withPeriod(started: Command): Command {
  return started
    .option('--from <time>', 'the start of the period (default: that of the data, at most a year back)')
    .option('--to <time>', 'its end (default: that of the data)');
}

function inUtc({ from, to }: TimeRange): { from: string; to: string } {
  return { from: formatUtc(from), to: formatUtc(to) };
}

function findingJson(finding: Finding): object {
  return { ...finding, ...inUtc(finding), trend: { ...finding.trend, range: inUtc(finding.trend.range) } };
}

function describeFinding({ asset, parameter, title, ongoing, returned, text, also }: Finding, index: number): string[] {
  const state = [
    ongoing ? 'ongoing' : 'over',
    ...(returned === 'worse' ? ['worse than when dismissed'] : returned ? ['back again'] : []),
  ];
  return [
    `${index + 1}. ${title}: ${asset}, ${parameter} (${state.join(', ')})`,
    `   ${text}`,
    ...also.map((sign) => `   - ${sign.text}`),
  ];
}

function describeTable({ columns, rows }: FleetTable): string[] {
  if (rows.length === 0) return ['No asset has a parameter yet. "weir library --attach" attaches those that fit.'];
  const headings = columns.map(({ name, unit }) => (unit === null ? name : `${name} (${unit})`));
  const lines = rows.map(({ asset, status, cells }) => [
    status === 'in-service' ? asset : `${asset} (${status})`,
    ...cells.map((cell, index) => cell && describeCell(cell, columns[index]!.unit)),
  ]);
  return table(['asset', ...headings], lines);
}

function describeCell({ value, unit, problem, coverage, beyond }: Cell, columnUnit: string | null): string {
  if (value === null) return problem === null ? 'unknown' : 'failed';
  return [
    typeof value === 'number' ? Number(value.toPrecision(6)) : value,
    ...(unit === columnUnit ? [] : [unit ?? '(no unit)']),
    ...(beyond ? [beyond.toUpperCase()] : []),
    ...(coverage < 1 ? [`(${Math.floor(100 * coverage)}% known)`] : []),
  ].join(' ');
}

function finiteNumber(text: string): number {
  if (text.trim() === '' || !Number.isFinite(Number(text))) throw new InvalidArgumentError('It must be a number.');
  return Number(text);
}
