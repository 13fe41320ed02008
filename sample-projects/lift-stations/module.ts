const FOLDER = './module/';
const files = import.meta.glob('./module/**/*', { query: '?raw', import: 'default', eager: true });

/** The files of the folder `module`, put in by the bundler, so that an installed package has them. */
export const MODULE: Record<string, string> = Object.fromEntries(
  Object.entries(files).map(([path, text]) => [path.slice(FOLDER.length), text]),
);
