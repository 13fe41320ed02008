import { fileURLToPath } from 'node:url';

// Every bundled module lies directly in dist/node, so these paths hold wherever the bundler puts this one.
const beside = (path: string): string => fileURLToPath(new URL(path, import.meta.url));

export const ELECTRON_ENTRY = beside('./electron.js');

/** With the compiled code, so that it goes when Weir is updated. */
export const VETTED_LIST = beside('./compiled/vetted-files.txt');

export const BUILT_FILES = {
  windowFolder: beside('../window'),
  workerFile: beside('./worker.js'),
};
