import { readFileSync } from 'node:fs';
import { format } from 'prettier';
import { expect, test } from 'vitest';
import { catalogueMarkdown } from '../../catalogue.ts';
import { catalogue } from '../index.ts';
import { shown } from '../testing/evaluate.ts';
import { seriesInput } from '../testing/samples.ts';

const NOW = Date.UTC(2025, 2, 31, 8, 30) / 1000;
const level = seriesInput({ [NOW - 1200]: 2, [NOW - 600]: 3, [NOW]: 5 });

const entries = catalogue.flatMap((section) => section.entries);

test.each(entries)('the examples of $module $name hold', ({ name, examples }) => {
  expect(Object.keys(examples).join(' ')).toContain(name.replace('prefix ', ''));
  for (const [source, gives] of Object.entries(examples)) {
    expect(shown(source, { now: NOW * 1000, inputs: { level } }), source).toBe(gives);
  }
});

test('docs/functions.md is current (write it anew with `vitest run -u`)', async () => {
  const introduction = `# Inferno functions

Every function of [the language](inferno.md), by module. In a signature, \`'a\` stands for any type, \`requires\` names a [class](inferno.md#numbers-and-classes) that the type must be in, and \`implicit\` names an implicit variable that the function reads. Each example has its result after \`//\`.`;
  const page = await format(`${introduction}\n\n${catalogueMarkdown(catalogue)}`, { parser: 'markdown' });
  await expect(page).toMatchFileSnapshot('../../../docs/functions.md');
});

test('the script that opens docs/inferno.md works', () => {
  const page = readFileSync(new URL('../../../docs/inferno.md', import.meta.url), 'utf8');
  const deep = seriesInput({ [NOW - 90_000]: 4.5, [NOW - 60]: 3, [NOW]: 1 });
  expect(shown(/```inferno\n(.*?)```/s.exec(page)[1], { now: NOW * 1000, inputs: { level: deep } })).toBe('Some 66.7');
});
