import { readFileSync } from 'node:fs';
import {
  blend,
  clampRgb,
  differenceCiede2000,
  filterDeficiencyDeuter,
  filterDeficiencyProt,
  filterDeficiencyTrit,
  lrgb,
  wcagContrast,
} from 'culori';
import { describe, expect, test } from 'vitest';
import { PALETTE_SIZE } from '../trend/colours.ts';

const [light, dark] = readFileSync(new URL('tokens.css', import.meta.url), 'utf8')
  .split(":root[data-theme='dark']")
  .map((block) =>
    Object.fromEntries([...block.matchAll(/--([\w-]+): (.+);/g)].map(([, name, value]) => [name, value])),
  );

const SERIES = Array.from({ length: PALETTE_SIZE }, (_, index) => `series-${index}`);
const STATUSES = ['danger', 'warning', 'success'];
const TEXTS = Object.keys(light).filter((name) => /^(text(-muted|-faint)?|accent-text|syntax-.*)$/.test(name));
const SURFACES = Object.keys(light).filter((name) => /surface|selected/.test(name));

/** In CIEDE2000, where about 2 can just be seen side by side. */
const CLEARLY_APART = 10;

/** Machado, Oliveira and Fernandes (2009) model linear light, and culori applies their matrices to whatever it is given. */
function lacking(deficiency) {
  return (colour) => clampRgb({ ...deficiency(1)({ ...lrgb(colour), mode: 'rgb' }), mode: 'lrgb' });
}

const EYES = {
  'full colour vision': (colour) => colour,
  protanopia: lacking(filterDeficiencyProt),
  deuteranopia: lacking(filterDeficiencyDeuter),
  tritanopia: lacking(filterDeficiencyTrit),
};

const pairsOf = (names) => names.flatMap((one, index) => names.slice(index + 1).map((other) => [one, other]));
const across = (ones, others) => ones.flatMap((one) => others.map((other) => [one, other]));
const distance = (see, one, other) => differenceCiede2000()(see(one), see(other));

test('the simulation confuses a red and a green that deuteranopes do', () => {
  expect(distance(EYES['full colour vision'], '#d62728', '#2ca02c')).toBeGreaterThan(50);
  expect(distance(EYES.deuteranopia, '#d62728', '#2ca02c')).toBeLessThan(CLEARLY_APART);
});

describe.each([
  ['light', light],
  ['dark', { ...light, ...dark }],
])('the %s theme', (_, theme) => {
  /** "hover over surface" is the one laid over the other. */
  const colourOf = (name) =>
    blend(
      name
        .split(' over ')
        .map((layer) => theme[layer])
        .toReversed(),
    );
  const below = (ratio, pairs) => pairs.filter(([one, other]) => wcagContrast(colourOf(one), colourOf(other)) < ratio);

  test('has a contrast of 4.5 for any text on any surface', () => {
    const hovered = ['surface', 'surface-chrome', 'surface-raised'].map((name) => `hover over ${name}`);
    expect(below(4.5, across([...TEXTS, ...STATUSES], [...SURFACES, ...hovered]))).toEqual([]);
    expect(below(4.5, across(['on-accent'], ['accent', 'accent-hover']))).toEqual([]);
  });

  test('has a contrast of 3 for the lines of a chart', () => {
    expect(below(3, across(SERIES, ['surface']))).toEqual([]);
  });

  test.each(Object.entries(EYES))('keeps its series, and its statuses, apart under %s', (_, see) => {
    const isClose = ([one, other]) => distance(see, theme[one], theme[other]) < CLEARLY_APART;
    expect([...pairsOf(SERIES), ...pairsOf(STATUSES)].filter(isClose)).toEqual([]);
  });
});
