import { existsSync } from 'node:fs';
import { posix } from 'node:path';
import { expect, test } from 'vitest';
import { fromRoot } from '../../scripts/setup.js';
import { PAGES, readPage } from './pages.ts';

/** The links of a page within the repository, each as its file and its anchor. */
function linksOf({ path, prose }) {
  return [...prose.replace(/`[^`\n]*`/g, '').matchAll(/\]\((?!https:)([^)#]*)#?([^)]*)\)/g)].map(([, file, anchor]) => [
    file ? posix.join(posix.dirname(path), file) : path,
    anchor,
  ]);
}

function anchorsOf(path) {
  return [...readPage(path).prose.matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );
}

test.each(PAGES)('the links of $path lead somewhere', (page) => {
  const leads = ([file, anchor]) => existsSync(fromRoot(file)) && (!anchor || anchorsOf(file).includes(anchor));
  expect(linksOf(page).filter((link) => !leads(link))).toEqual([]);
});

test('the README leads to every page', () => {
  const [readme, ...others] = PAGES;
  expect(linksOf(readme).map(([file]) => file)).toEqual(expect.arrayContaining(others.map(({ path }) => path)));
});
