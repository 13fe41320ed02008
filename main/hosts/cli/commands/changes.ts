import type { Command } from 'commander';
import { formatTime, formatUtc } from '#core/time/iso.ts';
import type { Edited } from '../../../journal/edit.ts';
import { command, reasonOption, wholeNumber } from '../options.ts';
import type { Session } from '../session.ts';
import { answer, table, warn } from '../terminal.ts';

export function addChangeCommands(program: Command, session: Session): void {
  command(program, 'changes <project>', 'list every change to the project, newest first', 'changes plant.weir').action(
    async (path: string, options: { json?: boolean }) => {
      const changes = await (await session.open(path, 'read')).journal.list({});
      const zone = await session.zone();
      const json = changes.map(({ id, madeAt, undoneAt, ...change }) => ({
        changeId: id,
        ...change,
        at: formatUtc(madeAt),
        undone: undoneAt !== null,
        undoneAt: undoneAt === null ? null : formatUtc(undoneAt),
      }));
      const when = (time: number): string => formatTime(time - (time % 1000), zone);
      const rows = changes.map(({ id, madeAt, summary, reason, lasts, undoneAt, undoReason }) => {
        const undone =
          undoneAt === null ? '' : `undone ${when(undoneAt)}${undoReason === null ? '' : `: ${undoReason}`}`;
        return [id, when(madeAt), summary, reason, lasts === null ? undone : 'cannot be undone'];
      });
      await answer(options, json, () =>
        rows.length === 0 ? 'Nothing has been changed yet.' : table(['change', 'when', 'what', 'reason', ''], rows),
      );
    },
  );

  command(program, 'undo-change <project>', 'take back a change', 'undo-change plant.weir 3')
    .argument('[change]', 'its number in "weir changes" (default: the newest that stands)', wholeNumber)
    .addOption(reasonOption())
    .action(async (path: string, changeId: number | undefined, options: { json?: boolean; reason?: string }) => {
      const api = await session.open(path, 'write');
      const { id, summary, broken } = await api.journal.undo({ changeId, reason: options.reason });
      if (broken !== null) warn([broken]);
      await answer(options, { changeId: id, summary, broken }, () => `Undid change ${id}: ${summary}.`);
    });
}

/** Answers a command that edits: its warnings, then what was done, after any `details` for a person. */
export function answerEdit(
  options: { json?: boolean; dryRun?: boolean },
  result: Edited & { warnings?: string[] },
  details: () => string[] = () => [],
): Promise<void> {
  warn([...(result.warnings ?? []), ...(result.broken === null ? [] : [result.broken])]);
  const done = result.changeId === null ? `${result.summary}, which changed nothing.` : `${result.summary}.`;
  const last = options.dryRun ? `Dry run, nothing was changed: ${result.summary}.` : done;
  return answer(options, result, () => [...details(), last]);
}
