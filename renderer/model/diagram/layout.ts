// Where the cards of a model's views lie, and the lines between them.

import { Graph, layout, type EdgeLabel, type GraphLabel, type NodeLabel, type Point } from '@dagrejs/dagre';
import type { PropertyInfo, ViewInfo } from '../values.ts';

export const CARD = { width: 264, header: 46, row: 22, padding: 5 };
const MOST_ROWS = 14;
const COLUMN_GAP = 96;
const LOOP_REACH = 30;

export interface Card extends Point {
  view: ViewInfo;
  /** The model only refers to it, so it is drawn as a heading. */
  isOutside: boolean;
  rows: PropertyInfo[];
  /** What the rows leave out. */
  footnote: string;
  height: number;
}

export interface Line {
  from: string;
  to: string;
  kind: 'implements' | 'direct' | 'edges';
  /** The row that it starts at. */
  property?: PropertyInfo;
  /** SVG path data. */
  path: string;
}

export interface Drawing {
  cards: Card[];
  lines: Line[];
  width: number;
  height: number;
}

type Link = Omit<Line, 'path'>;

/** Draws the views with these ids, and those that they implement or lead to. */
export function draw(ids: readonly string[], all: readonly ViewInfo[]): Drawing {
  const views = new Map(all.map((view) => [view.id, view]));
  const members = ids.flatMap((id) => views.get(id) ?? []);
  const cards = new Map(members.map((view) => [view.id, cardOf(view, false)]));
  const links = [...cards.values()].flatMap((card) => linksOf(card, cards)).filter(({ to }) => views.has(to));
  for (const { to } of links) if (!cards.has(to)) cards.set(to, cardOf(views.get(to)!, true));

  const graph = new Graph<GraphLabel, NodeLabel, EdgeLabel>({ multigraph: true });
  graph.setGraph({ rankdir: 'LR', ranksep: COLUMN_GAP, nodesep: 28, edgesep: 12, marginx: LOOP_REACH });
  for (const [id, { height }] of cards) graph.setNode(id, { width: CARD.width, height });
  for (const [index, { from, to }] of links.entries()) if (from !== to) graph.setEdge(from, to, {}, String(index));
  if (cards.size > 0) layout(graph);
  for (const [id, card] of cards) {
    const { x = 0, y = 0 } = graph.node(id);
    Object.assign(card, { x: x - CARD.width / 2, y: y - card.height / 2 });
  }

  const columns = [...cards.values()].map(({ x }) => x + CARD.width / 2);
  const lines = links.map((link, index) => {
    const bends = link.from === link.to ? [] : (graph.edge(link.from, link.to, String(index)).points ?? []);
    const crossings = bends.slice(1, -1).filter(({ x }) => columns.some((column) => Math.abs(column - x) < 1));
    return { ...link, path: pathOf(link, cards.get(link.from)!, cards.get(link.to)!, crossings) };
  });
  const { width = 0, height = 0 } = graph.graph();
  return { cards: [...cards.values()].sort((a, b) => a.x - b.x || a.y - b.y), lines, width, height };
}

function cardOf(view: ViewInfo, isOutside: boolean): Card {
  const own = isOutside ? [] : view.properties.filter(({ declaredBy }) => declaredBy === view.id);
  // A relation keeps its row, as its line starts there.
  let room = MOST_ROWS - own.filter(({ target }) => target).length;
  const rows = own.filter(({ target }) => target || room-- > 0);
  const inherited = isOutside ? 0 : view.properties.length - own.length;
  const footnote = [
    ...(own.length > rows.length ? [`${own.length - rows.length} more`] : []),
    ...(inherited > 0 ? [`${inherited} inherited`] : []),
  ].join(', ');
  const lines = rows.length + (footnote ? 1 : 0);
  const height = CARD.header + (lines > 0 ? lines * CARD.row + 2 * CARD.padding : 0);
  return { view, isOutside, rows, footnote, height, x: 0, y: 0 };
}

function linksOf({ view, rows }: Card, cards: Map<string, Card>): Link[] {
  const isDrawnForwards = ({ target, storedIn }: PropertyInfo): boolean =>
    cards.get(target!)?.rows.some((row) => row.kind === 'mapped' && row.storedIn === storedIn && row.target) ?? false;
  const relations = rows.filter(
    (row) => row.target && (['mapped', 'edges'].includes(row.kind) || !isDrawnForwards(row)),
  );
  return [
    ...view.implements.map((to): Link => ({ from: view.id, to, kind: 'implements' })),
    ...relations.map((property): Link => {
      return { from: view.id, to: property.target!, kind: property.kind === 'edges' ? 'edges' : 'direct', property };
    }),
  ];
}

/** It bends only between columns, and crosses one where the layout has left room, so it passes under no card. */
function pathOf({ property }: Link, from: Card, to: Card, crossings: Point[]): string {
  const row = property && CARD.header + CARD.padding + (from.rows.indexOf(property) + 0.5) * CARD.row;
  const startY = from.y + (row ?? CARD.header * 0.3);
  const endY = to.y + CARD.header * (property ? 0.7 : 0.3);
  if (from === to) {
    const [side, far] = [from.x + CARD.width, from.x + CARD.width + LOOP_REACH];
    return `M${side},${startY} H${far - 8} q8,0 8,-8 V${endY + 8} q0,-8 -8,-8 H${side}`;
  }
  const half = (Math.sign(to.x - from.x) * CARD.width) / 2;
  const arrowRoom = Math.sign(half) * 12;
  let at = { x: from.x + CARD.width / 2 + half, y: startY };
  let path = `M${at.x},${at.y}`;
  const bendTo = (x: number, y: number, thenTo: number): void => {
    const middle = (at.x + x) / 2;
    path += ` C${middle},${at.y} ${middle},${y} ${x},${y} H${thenTo}`;
    at = { x: thenTo, y };
  };
  for (const { x, y } of crossings) bendTo(x - half, y, x + half);
  const end = to.x + CARD.width / 2 - half;
  bendTo(end - arrowRoom, endY, end);
  return path;
}
