// How the resources of a data model name each other.

import type { z } from 'zod';
import { idOf } from '#storage/model/schema/references.ts';
import type { ContainerReference, PropertyType, SourceReference, ViewReference } from '#storage/model/schema/types.ts';
import { asText, byShape, fields, flag, id, ignored, ignoring, number } from '../yaml/fields.ts';
import type { Path } from '../yaml/validate.ts';
import { Written, isMapping, toJson, type Value } from '../yaml/values.ts';
import type { Reference } from './kind.ts';

export const inSpace = { space: id, externalId: id };
export const versioned = { ...inSpace, version: id };
/** What Cognite adds when a resource is read back from it. */
export const readBack = ignoring('createdTime', 'lastUpdatedTime', 'isGlobal');

/** `type` and `instanceType` say nothing that the place of a reference does not. */
export const nodeReference: z.ZodType<ContainerReference> = fields({
  ...inSpace,
  type: ignored,
  instanceType: ignored,
});
export const containerReference = nodeReference;
export const viewReference: z.ZodType<ViewReference> = fields({ ...versioned, type: ignored });

export const sourceReference = byShape<SourceReference>(({ type, version }) =>
  type === 'view' || (version ?? null) !== null
    ? viewReference
    : fields({ ...inSpace, ...ignoring('type', 'version') }),
);

export function spaceOf({ space }: { space: string }, path: Path = []): Reference {
  return { kind: 'space', id: space, path: [...path, 'space'] };
}

/** To a view if it has a version, else to a container. */
export function sourceAt(path: Path, source: SourceReference | undefined): Reference[] {
  return source ? [{ kind: source.version === undefined ? 'container' : 'view', id: idOf(source), path }] : [];
}

const WORDS: PropertyType['type'][] = ['text', 'enum', 'timeseries', 'file', 'sequence'];

/** A YAML value as a property of this type takes it: `007` is text in one, and a number in another. */
export function valueOf(value: Value, type: PropertyType): unknown {
  if (Array.isArray(value) && type.list) return value.map((item) => valueOf(item, { ...type, list: false }));
  if (WORDS.includes(type.type) && value instanceof Written) return value.text;
  if (type.type === 'boolean' && typeof value === 'string') return flag.safeParse(value).data ?? value;
  if (/^(int|float)/.test(type.type) && typeof value === 'string') return number.safeParse(value).data ?? value;
  if (type.type === 'direct' && isMapping(value) && 'externalId' in value) {
    return { space: asText(value.space), externalId: asText(value.externalId) };
  }
  return toJson(value);
}
