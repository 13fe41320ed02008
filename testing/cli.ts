import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { text } from 'node:stream/consumers';
import { fileURLToPath } from 'node:url';

export const CLI = fileURLToPath(new URL('../dist/node/cli.js', import.meta.url));

/** The built command line, run in `cwd`, which also stands in for the user's settings folder. */
export function cliIn(cwd, env = {}, [program, ...first] = [process.execPath, CLI]) {
  // Node would read a network's own certificates at each start, and Weir needs none.
  const start = (args) =>
    spawn(program, [...first, ...args], {
      cwd,
      env: { ...process.env, NODE_EXTRA_CA_CERTS: undefined, WEIR_SETTINGS: cwd, ...env },
    });

  async function run(args, input = '') {
    const child = start(args);
    child.stdin.on('error', () => undefined).end(input);
    const [stdout, stderr, [status]] = await Promise.all([
      text(child.stdout),
      text(child.stderr),
      once(child, 'close'),
    ]);
    return { status, stdout, stderr };
  }

  /** Standard output of a command that must succeed. */
  async function ok(...args) {
    const { status, stdout, stderr } = await run(args);
    if (status !== 0) throw new Error(`weir ${args.join(' ')} ended with ${status}: ${stderr}`);
    return stdout;
  }

  /** Starts a command that serves the window, and gives its URL. */
  async function serve(...args) {
    const child = start(args);
    const stderr = text(child.stderr);
    const ended = once(child, 'close');
    const failed = ended.then(async () => Promise.reject(new Error(`weir ${args.join(' ')} ended: ${await stderr}`)));
    const [url] = await Promise.race([once(createInterface(child.stdout), 'line'), failed]);
    return {
      url,
      async stop(signal) {
        const hadEnded = !child.kill(signal);
        const [status, cause] = await ended;
        if (hadEnded) throw new Error(`weir ${args.join(' ')} had ended with ${status ?? cause}: ${await stderr}`);
      },
    };
  }

  return { start, run, ok, serve, json: async (...args) => JSON.parse(await ok(...args, '--json')) };
}
