import type { Command } from 'commander';
import { counted } from '#core/text.ts';
import { formatTime } from '#core/time/iso.ts';
import { command } from '../options.ts';
import type { Session } from '../session.ts';
import { answer, table, withUtcTimes } from '../terminal.ts';

interface HealthOptions {
  from?: string;
  to?: string;
  all?: true;
  json?: boolean;
}

export function addHealthCommand(program: Command, session: Session): void {
  command(
    program,
    'health <project> [series...]',
    'find holes, bad spans, stuck values, spikes and tags that have stopped',
    'health plant.weir --from 2026-03-01 --to 2026-04-01',
  )
    .option('--from <time>', 'the start of the period (default: that of the data)')
    .option('--to <time>', 'its end')
    .option('--all', 'list the sound series too')
    .action(async (project: string, patterns: string[], { from, to, ...options }: HealthOptions) => {
      const { series } = await (await session.open(project, 'read')).health.check({ series: patterns, from, to });
      const zone = await session.zone();
      const json = series.map(({ id, asset, known, counts, problems, corrections }) => ({
        id,
        asset,
        known,
        counts,
        problems,
        corrections,
      }));
      await answer(options, withUtcTimes(json), () => {
        const faulty = series.filter(({ problems }) => problems.length > 0);
        const rows = (options.all ? series : faulty).flatMap(({ id, known, counts, problems }) => {
          const unlisted = Object.values(counts).reduce((sum, count) => sum + count, 0) - problems.length;
          const lines = [
            ...problems.map(({ kind, text, ...span }) => [
              kind,
              formatTime(span.from, zone),
              formatTime(span.to, zone),
              text,
            ]),
            ...(unlisted > 0 ? [['', '', '', `And ${counted(unlisted, 'shorter one')}.`]] : []),
          ];
          const share = `${Math.floor(known * 1000) / 10}%`;
          return (lines.length > 0 ? lines : [['', '', '', '']]).map((line) => [id, share, ...line]);
        });
        return [
          ...(rows.length > 0 ? [...table(['series', 'known', 'problem', 'from', 'to', ''], rows), ''] : []),
          `${faulty.length} of ${counted(series.length, 'series', 'series')} ${faulty.length === 1 ? 'has' : 'have'} a problem.${faulty.length > 0 ? ' Nothing was changed: "weir correct" excludes or fills a span.' : ''}`,
        ];
      });
    });
}
