// npm runs this after an install in a checkout, before it packs one, and twice when it installs from a git URL.

import { resolve } from 'node:path';
import { fromRoot, install, node } from './setup.js';

const { _PACOTE_NO_PREPARE_: isForGit, INIT_CWD = '', npm_config_global, npm_config_install_links } = process.env;
const isFirstOfTwo = isForGit && resolve(INIT_CWD) === resolve(fromRoot(''));

if (!isFirstOfTwo) {
  // For a global install, npm does not fetch the build's tools.
  if (!(await install()) || !(await node(['scripts/build.js']))) process.exit(1);
} else if (npm_config_global === 'true' && npm_config_install_links !== 'true') {
  console.error('npm would link weir to a folder that it then deletes. Run the same command with --install-links.');
  process.exit(1);
}
