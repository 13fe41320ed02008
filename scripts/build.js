// Builds the backend into dist/node and the window into dist/window. `node scripts/build.js node` builds only one.
// The benchmarks, in dist/bench, are built only when named.

import { lezer } from '@lezer/generator/rollup';
import { svelte } from '@sveltejs/vite-plugin-svelte';
import { chmodSync, readFileSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { build } from 'vite';

const fromRoot = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));
const { version } = JSON.parse(readFileSync(fromRoot('package.json'), 'utf8'));
const common = { configFile: false, logLevel: 'warn', define: { WEIR_VERSION: JSON.stringify(version) } };
// The bundler would otherwise print its own timings on a slow machine.
const checks = { bundlerTimings: false };
const license = { fileName: 'THIRD-PARTY-LICENSES.md' };

const forNode = {
  ...common,
  root: fromRoot(''),
  plugins: [lezer()],
  // Everything but the native code is bundled: a command starts sooner, and the package installs less.
  ssr: { noExternal: true, external: ['@duckdb/node-bindings', 'electron', '@playwright/test'] },
};

const targets = {
  async node() {
    await build({
      ...forNode,
      build: {
        ssr: true,
        target: 'node20',
        outDir: 'dist/node',
        license,
        rolldownOptions: {
          checks,
          input: {
            cli: fromRoot('main/hosts/start/cli.ts'),
            'cli-main': fromRoot('main/hosts/cli/main.ts'),
            electron: fromRoot('main/hosts/electron/main.ts'),
            worker: fromRoot('main/hosts/start/worker.ts'),
            'worker-main': fromRoot('main/evaluation/worker.ts'),
          },
          // CommonJS, because Node 20 can keep compiled code only for scripts, and loads modules slowly.
          output: {
            format: 'cjs',
            strict: true,
            // Less to read at each start, and no decoding.
            charset: 'ascii',
            comments: false,
            dynamicImportInCjs: false,
            entryFileNames: '[name].js',
            chunkFileNames: '[name]-[hash].js',
          },
        },
      },
    });
    writeFileSync(fromRoot('dist/node/package.json'), '{ "type": "commonjs" }\n');
    chmodSync(fromRoot('dist/node/cli.js'), 0o755);
  },

  async bench() {
    const input = {
      main: fromRoot('bench/main.ts'),
      baseline: fromRoot('bench/baselines/main.ts'),
      messages: fromRoot('bench/baselines/messages.ts'),
      load: fromRoot('bench/baselines/load.ts'),
    };
    const rolldownOptions = { checks, input, output: { chunkFileNames: '[name]-[hash].js' } };
    await build({ ...forNode, build: { ssr: true, target: 'node20', outDir: 'dist/bench', rolldownOptions } });
  },

  async window() {
    await build({
      ...common,
      root: fromRoot('renderer'),
      plugins: [lezer(), svelte({ configFile: false })],
      build: {
        outDir: fromRoot('dist/window'),
        emptyOutDir: true,
        assetsInlineLimit: 0,
        license,
        chunkSizeWarningLimit: 2000,
        // A few large files load much sooner than a hundred small ones.
        cssCodeSplit: false,
        rolldownOptions: { checks, output: { codeSplitting: { groups: [{ name: 'start', tags: ['$initial'] }] } } },
      },
    });
  },
};

const chosen = process.argv.length > 2 ? process.argv.slice(2) : ['node', 'window'];
for (const name of chosen) await targets[name]();
