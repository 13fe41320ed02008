import { readFileSync, readdirSync } from 'node:fs';
import { fromRoot } from '../../scripts/setup.js';

const FENCED = /^ *```(\S*) ?(.*)\n([^]*?)^ *```$/gm;

/** A block is opened by its language and, if the reader is to save it, a file's name. */
export function readPage(path) {
  const text = readFileSync(fromRoot(path), 'utf8').replaceAll('\r\n', '\n');
  const blocks = [...text.matchAll(FENCED)].map(([, language, file, body]) => ({ language, file, body }));
  return { path, text, blocks, prose: text.replace(FENCED, '') };
}

export const PAGES = ['README.md', 'CONTRIBUTING.md', ...readdirSync(fromRoot('docs')).map((name) => `docs/${name}`)]
  .filter((path) => path.endsWith('.md'))
  .map(readPage);

/** The arguments of each `weir` command of a block, without a comment or a redirection. */
export function commandsIn({ language, body }) {
  const lines = ['sh', 'console'].includes(language) ? body.matchAll(/^(?:\$ )?weir\b(.*)/gm) : [];
  return [...lines].map(([, line]) => {
    const words = line.match(/(?:'[^']*'|"[^"]*"|[^\s'"])+/g) ?? [];
    const end = words.findIndex((word) => ['#', '<', '>', '|'].includes(word));
    return words.slice(0, end < 0 ? undefined : end).map((word) => word.replace(/'([^']*)'|"([^"]*)"/g, '$1$2'));
  });
}

/** The cells of each row of the tables in a text. */
export function tableRows(text) {
  return [...text.matchAll(/^\|(?! ?---)(.*)\|$/gm)].map(([, row]) =>
    row.split(/(?<!\\)\|/).map((cell) => cell.trim().replaceAll('\\|', '|')),
  );
}
