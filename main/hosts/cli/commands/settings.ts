import { InvalidArgumentError, Option, type Command } from 'commander';
import { WeirError } from '#core/errors.ts';
import { formatTime, formatUtc } from '#core/time/iso.ts';
import { Zone } from '#core/time/zone.ts';
import type { SeriesSettings } from '../../../series/settings.ts';
import { command, reasonOption } from '../options.ts';
import type { Session } from '../session.ts';
import { answer, table } from '../terminal.ts';
import { answerEdit } from './changes.ts';

interface SetOptions {
  unit?: string | false;
  step?: true;
  linear?: true;
  asImported?: true;
  maxGap?: string | false;
  continuous?: boolean;
  rollover?: number | false;
  reset?: true;
  reason?: string;
  json?: boolean;
}

export function addSettingsCommands(program: Command, session: Session): void {
  command(program, 'set <project> <series...>', 'say how stored series are read', "set plant.weir '*_LEVEL' --unit ft")
    .option('--unit <unit>', 'the unit of its values, which are not changed')
    .option('--no-unit', 'go back to the unit in its files')
    .addOption(new Option('--step', 'hold each value until the next sample').conflicts(['linear', 'asImported']))
    .addOption(new Option('--linear', 'draw a line from each sample to the next').conflicts('asImported'))
    .option('--as-imported', 'step for text, states and 0/1, and linear for the rest')
    .option('--max-gap <duration>', 'hold a value for no longer than this, such as 15m')
    .option('--no-max-gap', 'remove that limit')
    .option('--continuous', 'join the holes between its files and in its logging')
    .option('--no-continuous', 'leave those holes unknown again')
    .option('--rollover <number>', 'the reading at which a totalizer starts again from zero', positiveNumber)
    .option('--no-rollover', 'take a drop as a reset again')
    .option('--reset', 'take back every setting that is not given here')
    .addOption(reasonOption())
    .action(async (project: string, series: string[], options: SetOptions) => {
      const otherwise = options.reset ? null : undefined;
      const given = <Value>(value: Value | false | undefined): Value | null | undefined =>
        value === false ? null : (value ?? otherwise);
      const change = {
        unit: given(options.unit),
        step: options.asImported ? null : options.linear ? false : given(options.step),
        maxGap: given(options.maxGap),
        continuous: given(options.continuous),
        rollover: given(options.rollover),
      };
      if (Object.values(change).every((value) => value === undefined)) {
        throw new WeirError(
          'Say what to set: --unit, --step, --linear, --max-gap, --continuous or --rollover.',
          'usage',
        );
      }
      const result = await (
        await session.open(project, 'write')
      ).series.set({ series, ...change, reason: options.reason });
      await answerEdit(options, result, () => settingsTable(result.series));
    });

  command(
    program,
    'holes <project> <series...>',
    'show how stored series are read, and the holes in them',
    "holes plant.weir '*_RUN'",
  ).action(async (project: string, series: string[], options: { json?: boolean }) => {
    const api = await session.open(project, 'read');
    const described = await api.series.reading({ series });
    const zone = Zone.named((await api.projects.status()).project!.zone);
    const json = described.map(({ holes, ...settings }) => ({
      ...settings,
      holes: holes.map(({ from, to, reason }) => ({ from: formatUtc(from), to: formatUtc(to), reason })),
    }));
    await answer(options, json, () => {
      const rows = described.flatMap(({ id, holes }) =>
        holes.map(({ from, to, reason }) => [id, formatTime(from, zone), formatTime(to, zone), reason]),
      );
      const holes = rows.length > 0 ? table(['id', 'from', 'to', 'reason'], rows) : ['There are no holes.'];
      return [...settingsTable(described), '', ...holes];
    });
  });
}

function settingsTable(series: SeriesSettings[]): string[] {
  return table(
    ['id', 'unit', 'between samples', 'max gap', 'holes', 'rollover'],
    series.map(({ id, unit, step, maxGap, continuous, rollover }) => [
      id,
      unit,
      step ? 'step' : 'linear',
      maxGap && `${maxGap / 1000}s`,
      continuous ? 'joined' : 'unknown',
      rollover,
    ]),
  );
}

function positiveNumber(text: string): number {
  const number = Number(text);
  if (!Number.isFinite(number) || number <= 0) throw new InvalidArgumentError('It must be a number above 0.');
  return number;
}
