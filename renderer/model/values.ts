// Values of properties as people read and type them. The backend converts and checks what is typed.

import type { Answer } from '../state/api.ts';

export type SchemaInfo = Answer<'model', 'schema'>;
export type ViewInfo = SchemaInfo['views'][number];
export type PropertyInfo = ViewInfo['properties'][number];
export type Instance = Answer<'model', 'instances'>['items'][number];
export type Reference = Pick<Instance, 'space' | 'externalId'>;

/** What the type of a value says about how to show it. */
export type ValueType = Pick<PropertyInfo, 'type' | 'list' | 'target' | 'unit' | 'values'>;

export function itemType({ type }: ValueType): string {
  return type.replace('[]', '');
}

export function isNumeric({ type }: ValueType): boolean {
  return /^(int|float)\d+$/.test(type);
}

export function fullName({ space, externalId }: Reference): string {
  return `${space}:${externalId}`;
}

/** `Pump` for `plant:Pump/v1`. */
export function shortName(id: string): string {
  return id.replace(/^[^:]*:|\/.*$/gs, '');
}

/** Such as `float64`, or `Pump[]` for a relation. */
export function typeLabel(type: ValueType): string {
  return type.target ? `${shortName(type.target)}${type.list ? '[]' : ''}` : type.type.replace('direct', 'node');
}

export function unitLabel(type: ValueType): string | null {
  return itemType(type) === 'timestamp' ? 'UTC' : type.unit;
}

/** Numbers keep every digit. A relation names its space only where that is not `space`. */
export function showValue(type: ValueType, value: unknown, space: string): string {
  if (value === null || value === undefined) return '';
  const one = (item: unknown): string => {
    switch (itemType(type)) {
      case 'direct':
        return (item as Reference).space === space ? (item as Reference).externalId : fullName(item as Reference);
      case 'timestamp':
        return String(item)
          .replace('T', ' ')
          .replace(/(\.000)?Z$/, '');
      case 'json':
        return JSON.stringify(item);
      default:
        return String(item);
    }
  };
  return type.list ? (value as unknown[]).map(one).join(', ') || '[]' : one(value);
}

/** The text that, saved as it is, gives the same value. */
export function typedText(type: ValueType, value: unknown): string {
  if (value === null || value === undefined) return '';
  if (itemType(type) === 'direct') {
    return type.list ? JSON.stringify((value as Reference[]).map(fullName)) : fullName(value as Reference);
  }
  return type.list || type.type === 'json' ? JSON.stringify(value) : String(value);
}

/** The stored properties of a view: its name, then what the project's own views declare, then what is built in. */
export function storedProperties(view: ViewInfo): PropertyInfo[] {
  const rank = (property: PropertyInfo): number => {
    if (property.identifier === 'name') return 0;
    if (!isBuiltIn(property)) return 1;
    return ['description', 'parent', 'tags'].includes(property.identifier)
      ? 2
      : property.declaredBy === view.id
        ? 3
        : 4;
  };
  return view.properties.filter(({ kind }) => kind === 'mapped').sort((a, b) => rank(a) - rank(b));
}

export function isBuiltIn({ declaredBy }: PropertyInfo): boolean {
  return declaredBy.startsWith('cdf_');
}
