import { lezer } from '@lezer/generator/rollup';
import { svelte } from '@sveltejs/vite-plugin-svelte';
import { defineConfig } from 'vitest/config';
import { fromRoot } from './scripts/setup.js';
import SlowFirst from './testing/sequencer.ts';

const project = (name, include, more) => ({ extends: true, test: { name, include, ...more } });

export default defineConfig({
  define: { WEIR_VERSION: JSON.stringify('0.0.0-test') },
  plugins: [lezer(), svelte({ configFile: false })],
  test: {
    // The default leaves one core free, which on a small machine is half of it.
    maxWorkers: '100%',
    // Each core has a test of its own. Tests of large data take `everyThread`.
    env: { WEIR_THREADS: '1' },
    // Loading the backend anew would take each file longer than most of its tests. So tests mock no module.
    isolate: false,
    sequence: { sequencer: SlowFirst },
    unstubEnvs: true,
    unstubGlobals: true,
    restoreMocks: true,
    experimental: { fsModuleCache: true, fsModuleCachePath: fromRoot('dist/cache/vitest') },
    // These only end a test that hangs. The longest take a minute on a slow machine that is busy.
    testTimeout: 400_000,
    hookTimeout: 400_000,
    projects: [
      project('weir', ['{core,lang,storage,main,renderer,sample-projects,testing}/**/*.test.ts'], {
        globalSetup: 'testing/build-backend.ts',
      }),
      // electron-builder patches Node's own modules as it loads.
      project('packaging', ['packaging/*.test.ts'], { isolate: true }),
    ],
  },
});
