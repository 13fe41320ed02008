import { CommanderError } from 'commander';
import { WeirError, messageOf } from '#core/errors.ts';
import { buildProgram, groupsFor } from './program.ts';
import { Session } from './session.ts';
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

// Node would warn of old calls in bundled libraries, about which a user can do nothing.
if (!process.env.WEIR_DEBUG) process.noDeprecation = true;

const interrupt = new AbortController();
// On Windows, closing the console is SIGHUP and Ctrl+Break is SIGBREAK. Elsewhere, nohup must keep its effect.
const STOPS = ['SIGINT', 'SIGTERM', ...(process.platform === 'win32' ? ['SIGHUP', 'SIGBREAK'] : [])];
// Once, so that a second Ctrl+C ends the process at any point.
for (const signal of STOPS) process.once(signal, () => interrupt.abort());

let readerLeft = false;
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  // As in `weir export … | head`.
  readerLeft = error.code === 'EPIPE';
  interrupt.abort();
});
// A message that nobody reads any more must not end the work, or keep the project from closing.
process.stderr.on('error', () => undefined);

async function runCommand(): Promise<void> {
  const session = new Session(interrupt.signal);
  try {
    await buildProgram(session, await groupsFor(process.argv[2])).parseAsync();
  } catch (error) {
    if (!readerLeft) process.exitCode = exitStatusFor(error);
  } finally {
    clearProgress();
    await session.close();
  }
}

void runCommand();
