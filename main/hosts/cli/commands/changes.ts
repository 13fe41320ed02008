import type { Command } from 'commander';
import type { Edited } from '../../../journal/edit.ts';
import { command, wholeNumber } from '../options.ts';
import type { Session } from '../session.ts';
import { answer, table, warn } from '../terminal.ts';

export function addChangeCommands(program: Command, session: Session): void {
  command(
    program,
    'changes <project>',
    'list the edits of assets and links, newest first',
    'changes plant.weir',
  ).action(async (path: string, options: { json?: boolean }) => {
    const api = await session.open(path, 'read');
    const changes = (await api.journal.list({})).map(({ id, summary, madeAt, undoneAt }) => ({
      changeId: id,
      summary,
      at: new Date(madeAt).toISOString(),
      undone: undoneAt !== null,
    }));
    const rows = changes.map(({ changeId, at, summary, undone }) => [changeId, at, summary, undone ? 'undone' : '']);
    await answer(options, changes, () => table(['change', 'when', 'what', ''], rows));
  });

  command(program, 'undo-change <project>', 'take back an edit of assets or links', 'undo-change plant.weir 3')
    .argument('[change]', 'its number in "weir changes" (default: the newest that stands)', wholeNumber)
    .action(async (path: string, changeId: number | undefined, options: { json?: boolean }) => {
      const api = await session.open(path, 'write');
      const { id, summary, broken } = await api.journal.undo({ changeId });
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
