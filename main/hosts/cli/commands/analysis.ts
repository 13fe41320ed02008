import { InvalidArgumentError, type Command } from 'commander';
import { counted, listed } from '#core/text.ts';
import { formatTime, formatUtc } from '#core/time/iso.ts';
import type { Zone } from '#core/time/zone.ts';
import type { EventsRequest } from '../../../events/routes.ts';
import { STATISTICS, type StatisticName } from '../../../events/statistics.ts';
import { describeCorrection } from '../../../corrections/words.ts';
import type { Explanation } from '../../../explain/explain.ts';
import type { ExplainRequest } from '../../../explain/routes.ts';
import { deliver, outputRequest, withOutputOptions, type OutputOptions } from '../file-output.ts';
import { command, resolutionOption, unitsOption } from '../options.ts';
import type { Session } from '../session.ts';
import { answer, table, warn } from '../terminal.ts';
import { correctionJson } from './corrections.ts';

type EventsOptions = Partial<EventsRequest> & OutputOptions & { stat?: EventsRequest['statistics'] };

export function addAnalysisCommands(program: Command, session: Session): void {
  command(
    program,
    'explain <project> <series>',
    'show how one computed point came about',
    'explain plant.weir LS07-P1/RuntimeHours --at 2026-03-08',
  )
    .requiredOption('--at <time>', 'the time of the point, or the start of its period')
    .option('--until <time>', 'the end of the period')
    .option('--every <duration>', 'or its length (default: 1d)')
    .addOption(resolutionOption())
    .addOption(unitsOption())
    .action(async (project: string, series: string, options: Omit<ExplainRequest, 'series'> & { json?: boolean }) => {
      const explanation = await (await session.open(project, 'read')).explain.point({ ...options, series });
      const zone = await session.zone();
      warn(explanation.warnings);
      await answer(options, asJson(explanation), () => asLines(explanation, zone));
    });

  const events = command(
    program,
    'events <project> <series>',
    'list the periods in which a series is true, or above 0',
    'events plant.weir LS07_P1_RUN --stat max:LS07_P1_AMPS -o runs.xlsx',
  )
    .option('--from <time>', "the start (default: the data's)")
    .option('--to <time>', "the end (default: the data's)")
    .option(
      '--stat <name:series>',
      `${Object.keys(STATISTICS).join(', ')} of a series in each period; may be repeated`,
      statistic,
    )
    .addOption(resolutionOption())
    .addOption(unitsOption());
  withOutputOptions(events).action(async (project: string, series: string, options: EventsOptions) => {
    const request = { ...options, ...outputRequest(options), series, statistics: options.stat };
    const written = await (await session.open(project, 'read')).events.save(request);
    await deliver(session, options, written, counted(written.events, 'event'));
  });
}

function statistic(text: string, earlier: EventsRequest['statistics'] = []): EventsRequest['statistics'] {
  const [, name = '', series = ''] = /^(\w+):(.+)$/s.exec(text) ?? [];
  if (!Object.hasOwn(STATISTICS, name)) {
    throw new InvalidArgumentError(`Write it as NAME:SERIES. The names are ${listed(Object.keys(STATISTICS), 20)}.`);
  }
  return [...earlier, { series, of: name as StatisticName }];
}

function asJson({ now, until, error, bindings, reads, corrections, ...rest }: Explanation): object {
  return {
    ...rest,
    now: formatUtc(now),
    until: until === null ? null : formatUtc(until),
    error: error?.message ?? null,
    bindings: bindings.map(({ name, value, plain }) => ({ name, value: plain ?? value, text: value })),
    corrections: corrections.map(correctionJson),
    reads: reads.map(({ from, to, samples, imports, ...read }) => ({
      ...read,
      from: formatUtc(from),
      to: formatUtc(to),
      samples: samples.map(({ time, value }) => [formatUtc(time), value]),
      imports: imports.map((origin) => ({ ...origin, importedAt: formatUtc(origin.importedAt) })),
    })),
  };
}

function asLines(explanation: Explanation, zone: Zone): string[] {
  const { series, now, until, value, unit, error, script, coverage } = explanation;
  const time = (instant: number): string => formatTime(instant, zone);
  const when = until === null ? `at ${time(now)}` : `from ${time(now)} to ${time(until)}`;
  const reads = explanation.reads.map((read) => [
    read.series,
    time(read.from),
    time(read.to),
    read.count,
    read.lookups,
    read.empty,
    listed(read.imports.map(({ file }) => file)),
  ]);
  return [
    `${series} ${when}: ${error ? error.message : value === null ? 'no value' : `${value} ${unit ?? ''}`.trim()}`,
    `Script ${script.name}, version ${script.version}, at a resolution of ${explanation.resolution} s.`,
    ...(coverage === null ? [] : [`${Math.floor(coverage * 1000) / 10}% of that time is known.`]),
    '',
    ...table(
      ['name', 'value'],
      [
        ...explanation.inputs.map(({ name, text }) => [name, text]),
        ...explanation.bindings.map((binding) => [binding.name, binding.value]),
      ],
    ),
    ...(reads.length > 0 ? ['', ...table(['read', 'from', 'to', 'samples', 'look-ups', 'empty', 'files'], reads)] : []),
    ...explanation.corrections.flatMap((correction) => ['', describeCorrection(correction, zone)]),
  ];
}
