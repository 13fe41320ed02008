import { CommanderError } from 'commander';
import { WeirError, messageOf } from '#core/errors.ts';
import { buildProgram, groupsFor } from './program.ts';
import type { Session } from './session.ts';
import { clearProgress, tell } from './terminal.ts';

const EXIT = { inputAtFault: 1, wrongUsage: 2, interrupted: 130 };

function exitStatusFor(error: unknown): number {
  // Commander has printed its own message.
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : EXIT.wrongUsage;
  tell(`weir: ${messageOf(error)}`);
  const code = error instanceof WeirError ? error.code : 'internal';
  if (code === 'cancelled') return EXIT.interrupted;
  return code === 'usage' ? EXIT.wrongUsage : EXIT.inputAtFault;
}

/** Runs the command that the process was given, and sets its exit status. */
export async function runProgram(session: Session, interrupt: AbortController): Promise<void> {
  let readerLeft = false;
  process.stdout.on('error', (error: NodeJS.ErrnoException) => {
    // As in `weir export … | head`.
    readerLeft = error.code === 'EPIPE';
    interrupt.abort();
  });
  // A message that nobody reads any more must not end the work, or keep the project from closing.
  process.stderr.on('error', () => undefined);
  try {
    await buildProgram(session, await groupsFor(process.argv[2])).parseAsync();
  } catch (error) {
    if (!readerLeft) process.exitCode = exitStatusFor(error);
  } finally {
    clearProgress();
  }
}
