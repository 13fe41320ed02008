import { InvalidArgumentError, Option, type Command } from 'commander';
import { WeirError } from '#core/errors.ts';
import { formatTime, formatUtc } from '#core/time/iso.ts';
import { describeAction, type Correction, type CorrectionAction } from '#storage/corrections/corrections.ts';
import { command, reasonOption, wholeNumber } from '../options.ts';
import type { Session } from '../session.ts';
import { answer, table, warn } from '../terminal.ts';
import { answerEdit } from './changes.ts';

interface CorrectOptions {
  from: string;
  to: string;
  exclude?: true;
  scale?: number;
  use?: string;
  reason: string;
  dryRun?: true;
  json?: boolean;
}

export function addCorrectionCommands(program: Command, session: Session): void {
  command(
    program,
    'correct <project> <series>',
    'exclude, scale or fill a span of a stored series; its samples are kept',
    "correct plant.weir LS07_P2_TOTAL --from 2026-03-03 --to 2026-03-25 --use lib:DrawDownVolume --reason 'Meter fouled'",
  )
    .requiredOption('--from <time>', 'the start of the span')
    .requiredOption('--to <time>', 'its end, which is not included')
    .addOption(new Option('--exclude', 'make it unknown').conflicts(['scale', 'use']))
    .addOption(new Option('--scale <factor>', 'multiply its samples').argParser(factor).conflicts('use'))
    .option('--use <series>', 'fill it from a stored or virtual series, or lib:DrawDownVolume or lib:NameplateVolume')
    .addOption(reasonOption().makeOptionMandatory())
    .option('--dry-run', 'show the effect, and change nothing')
    .action(async (project: string, series: string, options: CorrectOptions) => {
      const { from, to, reason, dryRun } = options;
      const proposal = { series, from, to, action: actionOf(options) };
      const api = await session.open(project, 'write');
      if (!dryRun) {
        const made = await api.corrections.add({ ...proposal, reason });
        return answerEdit(options, made, () => (made.method === null ? [] : [made.method]));
      }
      const { before, after, method, warnings } = await api.corrections.preview({ ...proposal, pixels: 1 });
      warn(warnings);
      const [was, willBe] = [before, after].map(({ coverage, mean, min, max, total, increase }) => ({
        coverage,
        mean,
        min,
        max,
        total: total?.value ?? null,
        increase,
      }));
      const rows = Object.entries(was!).map(([name, value]) => [name, value, willBe![name as keyof typeof willBe]]);
      await answer(options, { correctionId: null, unit: before.unit, before: was, after: willBe, method }, () => [
        ...table(
          ['in the span', 'now', 'corrected'],
          rows.filter(([, a, b]) => a !== null || b !== null),
        ),
        ...(method === null ? [] : [method]),
        'Dry run, nothing was changed.',
      ]);
    });

  command(
    program,
    'corrections <project>',
    'list the corrections, in the order in which they apply',
    'corrections plant.weir',
  ).action(async (project: string, options: { json?: boolean }) => {
    const corrections = await (await session.open(project, 'read')).corrections.list();
    const zone = await session.zone();
    warn(corrections.flatMap(({ id, problem }) => (problem === null ? [] : `Correction ${id}: ${problem}`)));
    const json = corrections.map(({ method, problem, ...one }) => ({ ...correctionJson(one), method, problem }));
    await answer(options, json, () => {
      if (corrections.length === 0) return 'There are no corrections. "weir correct" makes one.';
      const rows = corrections.map(({ id, series, from, to, action, reason }) => [
        id,
        series,
        formatTime(from, zone),
        formatTime(to, zone),
        describeAction(action),
        reason,
      ]);
      return table(['id', 'series', 'from', 'to', 'action', 'reason'], rows);
    });
  });

  command(program, 'uncorrect <project>', 'remove a correction', 'uncorrect plant.weir 2')
    .argument('<id>', 'its number in "weir corrections"', wholeNumber)
    .addOption(reasonOption())
    .action(async (project: string, correctionId: number, options: { json?: boolean; reason?: string }) => {
      const api = await session.open(project, 'write');
      await answerEdit(options, await api.corrections.remove({ correctionId, reason: options.reason }));
    });
}

export function correctionJson({ id, series, from, to, action, reason, madeAt }: Correction): object {
  const { kind, ...details } = action;
  const times = { from: formatUtc(from), to: formatUtc(to), madeAt: formatUtc(madeAt) };
  return { correctionId: id, series, action: kind, ...details, reason, ...times };
}

function actionOf({ exclude, scale, use }: CorrectOptions): CorrectionAction {
  if (exclude) return { kind: 'exclude' };
  if (scale !== undefined) return { kind: 'scale', factor: scale };
  if (use !== undefined) return { kind: 'use', source: use };
  throw new WeirError('Say what to do with the span: --exclude, --scale or --use.', 'usage');
}

function factor(text: string): number {
  if (!/^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i.test(text)) {
    throw new InvalidArgumentError('It must be a number, such as 1.25.');
  }
  return Number(text);
}
