import { Session } from './session.ts';

// Node would warn of old calls in bundled libraries, about which a user can do nothing.
if (!process.env.WEIR_DEBUG) process.noDeprecation = true;

const interrupt = new AbortController();
// On Windows, closing the console is SIGHUP and Ctrl+Break is SIGBREAK. Elsewhere, nohup must keep its effect.
const STOPS = ['SIGINT', 'SIGTERM', ...(process.platform === 'win32' ? ['SIGHUP', 'SIGBREAK'] : [])];
// Once, so that a second Ctrl+C ends the process at any point.
for (const signal of STOPS) process.once(signal, () => interrupt.abort());

async function runCommand(): Promise<void> {
  const session = new Session(interrupt.signal);
  try {
    await session.getHeadStart(process.argv.slice(2));
    await (await import('./run.ts')).runProgram(session, interrupt);
  } finally {
    await session.close();
  }
}

void runCommand();
