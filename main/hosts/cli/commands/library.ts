import type { Command } from 'commander';
import { listed } from '#core/text.ts';
import type { Offer } from '../../../library/offers.ts';
import { command } from '../options.ts';
import type { Session } from '../session.ts';
import { answer, table } from '../terminal.ts';

export function addLibraryCommands(program: Command, session: Session): void {
  command(
    program,
    'library <project>',
    'show which scripts of the pump library fit which assets',
    'library plant.weir --attach',
  )
    .option('--attach', 'attach all that fit, also to assets that come later')
    .action(async (project: string, options: { attach?: boolean; json?: boolean }) => {
      const { library } = await session.open(project, 'write');
      if (options.attach) {
        const outcome = await library.attachAll();
        return answer(options, outcome, () => [...describe(outcome.offers), '', `${outcome.summary}.`]);
      }
      const offers = await library.offers();
      const next = offers.some(({ fits }) => fits.length > 0)
        ? 'Add --attach to attach those that fit.'
        : 'Nothing more fits. "weir link" gives assets their roles.';
      return answer(options, offers, () => [...describe(offers), '', next]);
    });
}

function describe(offers: Offer[]): string[] {
  const counts = table(
    ['script', 'as', 'new', 'had it', 'lacking', 'gives'],
    offers.map(({ name, as, fits, had, nearly, description }) => [
      name,
      as === name ? '' : as,
      fits.length,
      had.length,
      nearly.length,
      description,
    ]),
  );
  const reasons = offers.flatMap(({ name, nearly }) =>
    [...new Set(nearly.map(({ missing }) => missing))].map((reason) => {
      const assets = nearly.filter(({ missing }) => missing === reason).map(({ asset }) => asset);
      return `${name} on ${listed(assets, 3)}: ${reason}`;
    }),
  );
  return reasons.length > 0 ? [...counts, '', ...reasons] : counts;
}
