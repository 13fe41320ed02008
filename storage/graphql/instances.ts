// Lists of instances: a view's own, or those that a relation leads to from many instances at once.

import type { Sql } from '../database/sql.ts';
import type { Schema } from '../model/schema/schema.ts';
import type { NodeReference, ResolvedEdges, ResolvedReverse } from '../model/schema/types.ts';
import { instancesSql, propertiesSql, referenceSql } from '../model/view-sql.ts';
import { choiceSql, partialWordsSql } from './conditions.ts';
import { WHOLE_NUMBER, readPages, type SortKey } from './pages.ts';
import { Statement, readable, type Source } from './statement.ts';
import { EXTERNAL_ID, SPACE, type Column, type Instance, type Listing, type Page } from './types.ts';

/** Each origin gets a page of its own. */
export type Relation =
  | { lists: readonly (readonly NodeReference[])[] }
  | { reverse: ResolvedReverse; origins: readonly NodeReference[] }
  | { edges: ResolvedEdges; origins: readonly NodeReference[]; edgeColumns: Column[] };

export interface Found extends Instance {
  /** Where the relation has an `edgeSource`. */
  edge?: Instance;
}

/** The rows `link`, each with its origin's `page`, and how they lead to the instances. */
interface Links {
  count: number;
  /** Called last, once all columns are asked for. */
  from(): string;
  /** They tell two links to one instance apart. */
  keys: SortKey[];
  edge?: { source: Source; columns: Column[] };
}

/** One query, however many origins there are. Without a relation it gives one page. */
export function listInstances(sql: Sql, schema: Schema, listing: Listing, relation?: Relation): Promise<Page<Found>[]> {
  const statement = new Statement(schema);
  const source = statement.source(listing.instances);
  const links = relation && linksOf(statement, source, relation);
  const keyOf = (column: Column, descending = false): SortKey => ({
    sql: source.column(column),
    type: column.type,
    descending,
  });

  const { sort, search } = listing;
  const keepsOrder = sort.length === 0 && relation && 'lists' in relation;
  const keys: SortKey[] = [
    ...sort.map(({ column, descending }) => keyOf(column, descending)),
    ...(search && sort.length === 0
      ? [{ sql: partialWordsSql(statement, source.column, search), type: WHOLE_NUMBER }]
      : []),
    ...(keepsOrder ? [] : [keyOf(SPACE), keyOf(EXTERNAL_ID)]),
    ...(links?.keys ?? []),
  ];
  const own = withIdentity(listing.columns);
  const ofEdge = links?.edge ? withIdentity(links.edge.columns) : [];
  const columns = [
    ...own.map((column) => readable(source.column(column), column.type)),
    ...ofEdge.map((column) => readable(links!.edge!.source.column(column), column.type)),
  ];
  const where = choiceSql(statement, source.column, listing);
  const item = (values: unknown[]): Found => {
    const found: Found = instanceOf(own, values);
    if (links?.edge) found.edge = instanceOf(ofEdge, values.slice(own.length));
    return found;
  };
  const from = `FROM ${links?.from() ?? source.from()} WHERE ${where}`;
  const split = links && { sql: 'link.page', count: links.count };
  return readPages(sql, statement, { keys, columns, from, split, item }, listing);
}

function withIdentity(columns: Column[]): Column[] {
  return [...new Set([SPACE, EXTERNAL_ID, ...columns])];
}

function instanceOf(columns: Column[], values: unknown[]): Instance {
  const [space, externalId] = values as [string, string];
  return { space, externalId, values: new Map(columns.map(({ name }, at) => [name, values[at]])) };
}

/** A table of references. They are bound as one text, which is many times quicker than as lists. */
function referencesSql(statement: Statement, lists: readonly (readonly NodeReference[])[]): string {
  const rows = lists.flatMap((list, page) =>
    list.map(({ space, externalId }, position) => ({ page, position, space, externalId })),
  );
  const type = 'STRUCT(page INTEGER, position INTEGER, space VARCHAR, "externalId" VARCHAR)[]';
  return `(SELECT unnest(${statement.bind(JSON.stringify(rows))}::JSON::${type}, recursive := true))`;
}

const isNode = (alias: string, reference: string): string =>
  `${alias}.space = ${reference}.space AND ${alias}."externalId" = ${reference}."externalId"`;

function linksOf(statement: Statement, source: Source, relation: Relation): Links {
  if ('lists' in relation) {
    const table = referencesSql(statement, relation.lists);
    const bare = `${table} link, (SELECT link.space, link."externalId") ${source.alias}`;
    return {
      count: relation.lists.length,
      from: () =>
        source.instances.view ? `${table} link JOIN ${source.from()} ON ${isNode(source.alias, 'link')}` : bare,
      keys: [{ sql: 'link.position', type: WHOLE_NUMBER }],
    };
  }

  const count = relation.origins.length;
  const origins = `${referencesSql(
    statement,
    relation.origins.map((origin) => [origin]),
  )} origin`;
  if ('reverse' in relation) {
    const { through, stored } = relation.reverse;
    const pointing = propertiesSql(statement.schema, 'node', { target: [through.source, through.identifier] });
    const targets = `SELECT _key, ${stored.definition.type.list ? 'unnest(target)' : 'target'} AS target FROM (${pointing})`;
    const table = `(SELECT DISTINCT page, _key FROM (${targets}) JOIN ${origins} ON ${isNode('origin', 'target')})`;
    return { count, from: () => `${table} link JOIN ${source.from()} ON ${source.alias}._key = link._key`, keys: [] };
  }

  const { type, direction, edgeSource } = relation.edges;
  const [near, far] = direction === 'outwards' ? ['"startNode"', '"endNode"'] : ['"endNode"', '"startNode"'];
  const wanted = referenceSql(statement.value(type.space, SPACE.type), statement.value(type.externalId, SPACE.type));
  // Where the edges themselves cannot be seen, two of them to one node give it once.
  const table = `(
    SELECT DISTINCT page, ${far} AS target ${edgeSource ? ', _key' : ''}
    FROM (${instancesSql('edge')}) edge JOIN ${origins} ON ${isNode('origin', near)} WHERE _type = ${wanted})`;
  const toNodes = (): string => `${table} link JOIN ${source.from()} ON ${isNode(source.alias, 'link.target')}`;
  if (!edgeSource) return { count, from: toNodes, keys: [] };
  const edge = statement.source({ view: statement.schema.resolve(edgeSource), kind: 'edge' }, false);
  return {
    count,
    from: () => `${toNodes()} JOIN ${edge.from()} ON ${edge.alias}._key = link._key`,
    keys: [SPACE, EXTERNAL_ID].map((column) => ({ sql: edge.column(column), type: column.type })),
    edge: { source: edge, columns: relation.edgeColumns },
  };
}
