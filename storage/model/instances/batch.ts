// What one call writes, whether it was given rows of a query or objects.

import { WeirError } from '#core/errors.ts';
import { quoted } from '#core/text.ts';
import type { SqlValues } from '../../database/sql.ts';
import { BROUGHT_ALONG } from '../schema/built-in.ts';
import { ASSET, PATH, PATH_TIME, ROOT } from '../schema/names.ts';
import { at } from '../schema/places.ts';
import type { Schema } from '../schema/schema.ts';
import type { InstanceKind, PropertyType, SourceReference, StoredProperty } from '../schema/types.ts';
import type { EdgeWrite, NodeWrite, RowsWrite, WriteOptions } from './types.ts';
import { jsonText } from './values.ts';

/** How a row bears on a container: not at all, by bringing a blank row along, or by writing it. */
export const [ABSENT, BROUGHT, WRITTEN] = [0, 1, 2] as const;

export type Shape = 'type' | 'startNode' | 'endNode';

/** A property, or a reference of the instance itself. */
export interface Field {
  /** As the user called it. */
  name: string;
  type: PropertyType;
  target: StoredProperty | Shape;
  /** Over the batch's `from`. */
  sql: string;
}

export interface Batch extends WriteOptions {
  kind: InstanceKind;
  from: string;
  values?: SqlValues;
  space: string;
  externalId: string;
  existingVersion: string;
  fields: Field[];
  /** By stored container, an expression that gives ABSENT, BROUGHT or WRITTEN. */
  containers: Map<string, string>;
  nullClears: boolean;
  convert: boolean;
  place?: string;
  /** Names a row, counted from 1, in messages. */
  describe: (row: number, externalId: string | null) => string;
}

const SHAPES: Shape[] = ['type', 'startNode', 'endNode'];
const RELATION: PropertyType = { type: 'direct', list: false };

export function batchOfRows(schema: Schema, rows: RowsWrite): Batch {
  const { kind, place, sources } = rows;
  const fields = SHAPES.flatMap((name): Field[] =>
    rows[name] === undefined ? [] : [{ name, type: RELATION, target: name, sql: rows[name] }],
  );
  const levels = at(place, () => {
    for (const { source, properties } of sources) {
      for (const [name, sql] of Object.entries(properties)) {
        const target = schema.storedProperty(source, name);
        if (!isDerived(target)) fields.push({ name, type: target.definition.type, target, sql });
      }
    }
    return levelsOf(schema, kind, sources);
  });
  return {
    ...rows,
    existingVersion: rows.existingVersion ?? 'NULL',
    fields,
    containers: new Map([...levels].map(([container, level]) => [container, String(level)])),
    nullClears: rows.ignoreNullFields === false,
    convert: rows.convert ?? true,
    describe: (row, id) => `${place ? `${place}: row` : 'Row'} ${row}${id === null ? '' : ` (${quoted(id)})`}`,
  };
}

/** Each object becomes a JSON document, whose keys are the positions of the fields that it gives. */
export function batchOfObjects(
  schema: Schema,
  kind: InstanceKind,
  items: readonly (NodeWrite & Partial<Pick<EdgeWrite, 'startNode' | 'endNode'>>)[],
  options: WriteOptions,
): Batch {
  const describe = (row: number): string => {
    const { place, externalId } = items[row - 1]!;
    return `${place ? `${place}: the` : 'The'} ${kind} ${quoted(String(externalId))}`;
  };
  const fields: Field[] = [];
  const positions = new Map<string, number>();
  const positionOf = (key: string, field: () => Omit<Field, 'sql'>): number => {
    if (!positions.has(key)) {
      const made = field();
      const isIgnored = typeof made.target !== 'string' && isDerived(made.target);
      positions.set(key, isIgnored ? -1 : fields.push({ ...made, sql: `doc -> '$."${fields.length}"'` }) - 1);
    }
    return positions.get(key)!;
  };
  const sourceLists = new Map<string, { index: number; levels: Map<string, number> }>();

  const documents = items.map((item, index) =>
    at(
      () => describe(index + 1),
      () => {
        const { space, externalId, existingVersion } = item;
        const sources = item.sources ?? [];
        const ids = sources.map(({ source }) => `${source.space}:${source.externalId}/${source.version}`);
        const key = ids.join(' ');
        if (!sourceLists.has(key)) {
          sourceLists.set(key, { index: sourceLists.size, levels: levelsOf(schema, kind, sources) });
        }
        const document: Record<string, unknown> = {
          space,
          externalId,
          existingVersion,
          list: sourceLists.get(key)!.index,
        };
        for (const name of kind === 'edge' ? SHAPES : SHAPES.slice(0, 1)) {
          if (item[name] !== undefined) {
            document[positionOf(name, () => ({ name, type: RELATION, target: name }))] = item[name];
          }
        }
        sources.forEach(({ source, properties }, position) => {
          for (const [name, value] of Object.entries(properties ?? {})) {
            if (value === undefined) continue;
            const field = (): Omit<Field, 'sql'> => {
              const target = schema.storedProperty(source, name);
              return { name, type: target.definition.type, target };
            };
            document[positionOf(`${ids[position]} ${name}`, field)] = value;
          }
        });
        return jsonText(document)!;
      },
    ),
  );

  const lists = [...sourceLists.values()];
  const levelSql = (container: string): string =>
    `[${lists.map(({ levels }) => levels.get(container) ?? ABSENT).join(', ')}][(doc ->> 'list')::INTEGER + 1]`;
  return {
    ...options,
    kind,
    from: `(SELECT unnest(string_split($documents, chr(10)))::JSON AS doc)`,
    values: { documents: documents.join('\n') },
    space: `doc ->> 'space'`,
    externalId: `doc ->> 'externalId'`,
    existingVersion: `doc ->> 'existingVersion'`,
    fields,
    containers: new Map(lists.flatMap(({ levels }) => [...levels.keys()]).map((id) => [id, levelSql(id)])),
    nullClears: false,
    convert: options.convert ?? false,
    describe,
  };
}

function levelsOf(
  schema: Schema,
  kind: InstanceKind,
  sources: readonly { source: SourceReference }[],
): Map<string, number> {
  const written = sources.flatMap(({ source }) => schema.storedContainers(source));
  const unfit = written.find((id) => ![kind, 'all'].includes(schema.storedContainer(id)!.usedFor));
  if (unfit !== undefined) {
    throw new WeirError(
      `The container ${quoted(unfit)} is not for ${kind}s. Its "usedFor" would have to be ${kind} or all.`,
    );
  }
  return new Map([
    ...written.flatMap((id) => BROUGHT_ALONG.get(id) ?? []).map((id): [string, number] => [id, BROUGHT]),
    ...written.map((id): [string, number] => [id, WRITTEN]),
  ]);
}

/** What is written to these is ignored. */
export function isDerived({ container, identifier }: Pick<StoredProperty, 'container' | 'identifier'>): boolean {
  return container === ASSET && [ROOT, PATH, PATH_TIME].includes(identifier);
}
