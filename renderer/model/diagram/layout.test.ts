import { expect, test } from 'vitest';
import { CARD, draw } from './layout.ts';

/** A relation is `[name, target]`, with the place that it goes through if it is a reverse one. */
const view = (id, parents, relations = []) => ({
  id,
  implements: parents,
  properties: relations.map(([identifier, target, through]) => ({
    ...{ identifier, target, declaredBy: id },
    kind: through ? 'reverse' : 'mapped',
    storedIn: through ?? `${id}.${identifier}`,
  })),
});

const VIEWS = [
  view('Asset', [], [['parent', 'Asset']]),
  view(
    'Station',
    ['Asset'],
    [
      ['pumps', 'Pump', 'Pump.station'],
      ['lead', 'Pump'],
      ['orders', 'Order', 'Order.at'],
    ],
  ),
  view(
    'Pump',
    ['Asset'],
    [
      ['station', 'Station'],
      ['spare', 'Pump'],
    ],
  ),
  view('Order', [], [['at', 'Station']]),
  view('Unrelated', []),
];

test('draws each relation once, and what the model only refers to as a heading', () => {
  const { cards, lines } = draw(['Station', 'Pump'], VIEWS);
  expect(Object.fromEntries(cards.map((card) => [card.view.id, card.rows.length]))).toEqual({
    Station: 3,
    Pump: 2,
    Asset: 0,
    Order: 0,
  });
  expect(lines.map(({ from, to, property }) => `${from}.${property?.identifier ?? 'implements'} ${to}`).sort()).toEqual(
    [
      'Pump.implements Asset',
      'Pump.spare Pump',
      'Pump.station Station',
      'Station.implements Asset',
      'Station.lead Pump',
      'Station.orders Order',
    ],
  );
});

test('cards keep apart, and a line starts and ends at the side of its cards, also against the flow', () => {
  const { cards, lines } = draw(
    VIEWS.map(({ id }) => id),
    VIEWS,
  );
  for (const [a, b] of cards.flatMap((one, index) => cards.slice(0, index).map((other) => [one, other]))) {
    expect(Math.abs(a.x - b.x) >= CARD.width || a.y >= b.y + b.height || b.y >= a.y + a.height).toBe(true);
  }
  const sides = (id) => cards.filter((card) => card.view.id === id).flatMap(({ x }) => [x, x + CARD.width]);
  for (const { from, to, path } of lines) {
    expect(sides(from)).toContain(Number(/^M([^,]+)/.exec(path)[1]));
    expect(sides(to)).toContain(Number(/H(\S+)$/.exec(path)[1]));
  }
  expect(draw([], VIEWS).cards).toEqual([]);
});
