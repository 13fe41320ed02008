import { Option, type Command } from 'commander';
import { WeirError } from '#core/errors.ts';
import { counted, listed, quoted } from '#core/text.ts';
import type { Api } from '../../../api/routes.ts';
import type { Edited } from '../../../journal/edit.ts';
import type { ListedLink } from '../../../links/browse.ts';
import type { Linked, NamedLink } from '../../../links/plan.ts';
import { assignments, command } from '../options.ts';
import { namedFile, type Session } from '../session.ts';
import { answer, table } from '../terminal.ts';
import { answerEdit } from './changes.ts';

interface Common {
  json?: boolean;
  dryRun?: boolean;
  create?: boolean;
  map?: Record<string, string>;
}

type LinkOptions = Common & Partial<NamedLink> & { pattern?: string; table?: string };

export function addLinkCommands(program: Command, session: Session): void {
  const only = (flags: string, description: string, others: string[]): Option =>
    new Option(flags, description).conflicts(others);

  command(program, 'link <project>', 'give series a role on an asset', 'link plant.weir --pattern "{asset}.{role}"')
    .option('--asset <id>', 'one link: the asset')
    .option('--series <id>', 'one link: the series')
    .option('--role <role>', 'the role of one link, or of all that a pattern without {role} finds')
    .addOption(only('--pattern <pattern>', 'link every series whose id fits; it may hold *', ['asset', 'series']))
    .option('--map <from=role>', 'the role for a word that {role} finds; may be repeated', assignments)
    .addOption(
      only('--table <file>', 'a table of series, asset, role and perhaps unit', ['asset', 'series', 'role', 'pattern']),
    )
    .option('--create', 'make the assets that are missing')
    .option('--dry-run', 'list the links, and change nothing')
    .action(async (path: string, options: LinkOptions) => {
      const link = linkerFor(options);
      const result = await link(await session.open(path, 'write'));
      await answerEdit(options, result, () => linkDetails(result, options));
    });

  command(program, 'unlink <project>', 'take a link away', 'unlink plant.weir --asset LS07 --role level')
    .option('--asset <id>', 'the asset')
    .option('--role <role>', 'the role')
    .option('--series <id>', 'the series; alone, all of its links')
    .action(async (path: string, { asset, role, series, ...options }: LinkOptions) => {
      const api = await session.open(path, 'write');
      await answerEdit(options, await api.links.remove({ asset, role, series }));
    });

  command(program, 'links <project>', 'list the links', 'links plant.weir --asset LS07')
    .option('--asset <id>', 'only those of this asset')
    .option('--series <id>', 'only those of this series')
    .action(async (path: string, { asset, series, ...options }: LinkOptions) => {
      const api = await session.open(path, 'read');
      const links = await api.links.list({ asset, series });
      await answer(options, links, () => linkTable(links));
    });

  command(
    program,
    'assets-from-tags <project>',
    'make stations, pumps and links from the ids of the series that have no link',
    'assets-from-tags plant.weir --dry-run',
  )
    .option('--pattern <pattern>', 'in place of the suggested ones; may be repeated', repeated)
    .option('--map <from=role>', 'another role for a word, or none to leave it out; may be repeated', assignments)
    .option('--no-create', 'link only to assets that exist')
    .option('--dry-run', 'show the patterns, roles and links, and change nothing')
    .action(async (path: string, options: Common & { pattern?: string[] }) => {
      const { pattern: patterns, map = {}, create, dryRun } = options;
      const api = await session.open(path, 'write');
      const result = await api.links.fromTags({ patterns, roles: Object.entries(map), create, dryRun });
      const patternRows = result.patterns.map(({ pattern, tags, example }) => [pattern, tags, example]);
      const wordRows = result.words.map(({ word, role, tags }) => [word, role, tags]);
      await answerEdit(options, result, () => [
        ...table(['pattern', 'tags', 'such as'], patternRows),
        '',
        ...table(['word', 'role', 'tags'], wordRows),
        '',
        ...linkDetails(result, options),
      ]);
    });
}

/** Chooses among the three forms of `weir link`, before the project is opened. */
function linkerFor(options: LinkOptions): (api: Api) => Promise<Linked & Edited> {
  const { asset, role, series, pattern, map, table: file, create, dryRun } = options;
  if (pattern !== undefined) {
    return (api) => api.links.byPattern({ pattern, role, roles: Object.entries(map ?? {}), create, dryRun });
  }
  if (map) throw new WeirError('--map goes only with --pattern.', 'usage');
  if (file !== undefined) return (api) => api.links.byTable({ file: namedFile(file), create, dryRun });
  if (asset !== undefined && role !== undefined && series !== undefined) {
    return (api) => api.links.add({ asset, role, series, create, dryRun });
  }
  throw new WeirError('Say what to link: give --asset, --role and --series; or --pattern; or --table.', 'usage');
}

function linkDetails({ links, unmatched }: Linked, { dryRun }: Common): string[] {
  const left = `${counted(unmatched.length, 'series', 'series')} not linked: ${listed(unmatched.map(quoted))}.`;
  return [...(dryRun ? [...linkTable(links), ''] : []), ...(unmatched.length > 0 ? [left] : [])];
}

function linkTable(links: ListedLink[]): string[] {
  const rows = links.map(({ asset, role, series }) => [asset, role, series]);
  return table(['asset', 'role', 'series'], rows);
}

function repeated(text: string, earlier: string[] = []): string[] {
  return [...earlier, text];
}
