import { readFileSync } from 'node:fs';
import { format } from 'prettier';
import { describe, expect, test } from 'vitest';
import { lacksShared, sharedPath } from '#testing/shared.ts';
import { catalogueMarkdown } from '../../catalogue.ts';
import { shown } from '../testing/evaluate.ts';
import { catalogue, FUNCTIONS } from './catalogue.ts';

test.each([...FUNCTIONS.values()])('the examples of $name hold', ({ name, examples }) => {
  expect(Object.keys(examples).join(' ')).toContain(`${name}(`);
  for (const [source, gives] of Object.entries(examples)) expect(shown(source), source).toBe(gives);
});

test('docs/mapping-functions.md is current (write it anew with `vitest run -u`)', async () => {
  const introduction = `# Mapping functions

Every function of [the mapping language](mappings.md). \`x.f(a)\` is the same as \`f(x, a)\`. In a signature, \`?\` marks what may be left out, and \`…\` any number more. Each example has its result after \`//\`.`;
  const page = await format(`${introduction}\n\n${catalogueMarkdown(catalogue)}`, { parser: 'markdown' });
  await expect(page).toMatchFileSnapshot('../../../docs/mapping-functions.md');
});

const REFERENCE = 'reference/mapping-functions.txt';

describe.skipIf(lacksShared(REFERENCE))("Cognite's reference", () => {
  const NOW = 1694159249120;
  const [time, local] = [1682945003000, '2023-05-01T12:43:23'];
  const input = JSON.stringify({
    tag: 'a',
    time: local.replace('T', ' '),
    items: [1, 2],
    data: [{ tag: 'a', value: 2, StartTime: local, Value: '1,5' }, { StartTime: local }],
    sensorData: [{ location: 'l', sensor: 's', values: [{ value: 3, datetime: local }] }],
  });
  /** Fixes the clock, and defines the names that the examples take for granted. */
  const prelude = `#now := () => ${NOW}; #condition := false; #column := {"Name": "n"};`;
  const point = (externalId, timestamp, value) => ({ type: 'datapoint', externalId, timestamp, value });
  /** By function and position: the results that it does not give, and the one that it has wrong. */
  const results = {
    'concat 2': { externalId: 'some-prefix:a' },
    'filter 2': [point('prefix/n', time, 1.5)],
    'flatmap 2': [point('l/s', time, 3)],
    'if 1': 'no',
    'length 3': 2,
    'map 2': [point('prefix:a', NOW, 2), point('prefix:', NOW, null)],
    'map 3': [0, 1, 2],
    'now 1': { timestamp: NOW },
    'pairs 2': [point('x-axis', NOW, 12.4), point('y-axis', NOW, 17.3), point('z-axis', NOW, 2.1)],
    'to_unix_timestamp 2': { timestamp: time },
  };

  test('every example holds', () => {
    const sections = readFileSync(sharedPath(REFERENCE), 'utf8').split(/^## /m).slice(1);
    const examples = sections.flatMap((section) =>
      [...section.matchAll(/^``(.*)``$/gm)].map(([, text], index) => [`${/\w+/.exec(section)} ${index + 1}`, text]),
    );
    expect(examples).toHaveLength(readFileSync(sharedPath(REFERENCE), 'utf8').split('``').length >> 1);
    for (const [id, text] of examples) {
      const [source, stated] = text.split('->');
      expect(JSON.parse(shown(prelude + source, input)), id).toEqual(results[id] ?? JSON.parse(stated));
    }
  });
});
