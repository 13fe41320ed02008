import type { Command } from 'commander';
import { formatTime, formatUtc } from '#core/time/iso.ts';
import { Zone } from '#core/time/zone.ts';
import { command, wholeNumber } from '../options.ts';
import type { Session } from '../session.ts';
import { answer, table } from '../terminal.ts';
import { answerEdit } from './changes.ts';

interface NoteOptions {
  from: string;
  to: string;
  asset?: string;
  series?: string;
  json?: boolean;
}

export function addTrendCommands(program: Command, session: Session): void {
  command(program, 'notes <project>', 'list the notes on trends', 'notes plant.weir').action(
    async (project: string, options: { json?: boolean }) => {
      const api = await session.open(project, 'read');
      const notes = await api.trends.notes();
      const zone = Zone.named((await api.projects.status()).project!.zone);
      const json = notes.map(({ id, from, to, writtenAt, ...rest }) => ({
        noteId: id,
        from: formatUtc(from),
        to: formatUtc(to),
        ...rest,
        writtenAt: formatUtc(writtenAt),
      }));
      await answer(options, json, () => {
        if (notes.length === 0) return 'There are no notes yet. "weir note" adds one.';
        const rows = notes.map(({ id, from, to, asset, series, text }) => [
          id,
          formatTime(from, zone),
          formatTime(to, zone),
          asset ?? series,
          text,
        ]);
        return table(['note', 'from', 'to', 'about', 'text'], rows);
      });
    },
  );

  command(
    program,
    'note <project> <text>',
    'add a note on a time range',
    "note plant.weir 'Impeller cleared' --from 2026-04-20 --to 2026-04-21 --asset LS04-P1",
  )
    .requiredOption('--from <time>', 'its start')
    .requiredOption('--to <time>', 'its end')
    .option('--asset <id>', 'show it on trends of this asset and of those under it (default: on every trend)')
    .option('--series <id>', 'show it on trends of this series')
    .action(async (project: string, text: string, options: NoteOptions) => {
      const { from, to, asset, series } = options;
      const api = await session.open(project, 'write');
      await answerEdit(options, await api.trends.saveNote({ text, from, to, asset, series }));
    });

  command(program, 'remove-note <project>', 'remove a note', 'remove-note plant.weir 3')
    .argument('<note>', 'its number in "weir notes"', wholeNumber)
    .action(async (project: string, id: number, options: { json?: boolean }) => {
      const api = await session.open(project, 'write');
      await answerEdit(options, await api.trends.removeNote({ id }));
    });

  command(program, 'trends <project>', 'list the saved trends', 'trends plant.weir').action(
    async (project: string, options: { json?: boolean }) => {
      const api = await session.open(project, 'read');
      const trends = await api.trends.saved();
      const json = trends.map(({ settings: { range, ...settings }, ...rest }) => ({
        ...rest,
        from: range ? formatUtc(range.from) : null,
        to: range ? formatUtc(range.to) : null,
        settings,
      }));
      await answer(options, json, () => {
        if (trends.length === 0) return 'There are no saved trends yet. Save one in the window.';
        const rows = trends.map(({ name, asset, series }) => [name, asset, series.join(', ')]);
        return table(['name', 'asset', 'series'], rows);
      });
    },
  );

  command(
    program,
    'remove-trend <project> <name>',
    'remove a saved trend',
    "remove-trend plant.weir 'Wet well'",
  ).action(async (project: string, name: string, options: { json?: boolean }) => {
    const api = await session.open(project, 'write');
    await answerEdit(options, await api.trends.remove({ name }));
  });
}
