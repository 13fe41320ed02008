import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

/** Workers and the command line run from the build, so tests start with a fresh one. */
export default function buildBackend() {
  // `npm test` has built it, and the window's tests may be running from that build.
  if (process.env.WEIR_BUILT) return;
  const script = fileURLToPath(new URL('../scripts/build.js', import.meta.url));
  execFileSync(process.execPath, [script, 'node'], {
    stdio: 'inherit',
    env: { ...process.env, NODE_ENV: 'production' },
  });
}
