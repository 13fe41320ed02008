// `npm start` opens the sample project, and `npm start -- FILE.weir` another.

import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { fromRoot, install, node } from './setup.js';

const CLI = 'dist/node/cli.js';
const [named] = process.argv.slice(2);
const project = named ? resolve(process.env.INIT_CWD ?? '', named) : fromRoot('lift-stations.weir');

if (!(await install()) || !(await node(['scripts/build.js']))) process.exit(1);
const lacksSample = !named && !existsSync(project);
if (lacksSample && !(await node([CLI, 'init', project, '--sample', 'lift-stations']))) process.exit(1);

// In this process, so that whatever stops `npm start` also closes the project.
process.argv = [process.execPath, fromRoot(CLI), project];
await import(pathToFileURL(fromRoot(CLI)).href);
