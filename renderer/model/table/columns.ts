import { storedProperties, type Instance, type PropertyInfo, type ValueType, type ViewInfo } from '../values.ts';

export interface Column extends ValueType {
  identifier: string;
  /** Absent for the fields that every instance has. */
  property?: PropertyInfo;
  valueIn: (instance: Instance) => unknown;
}

/** The id comes first. */
export function columnsOf(view: ViewInfo, kind: 'node' | 'edge'): Column[] {
  const field = (identifier: keyof Instance, type: string): Column => ({
    ...{ identifier, type, list: false, target: null, unit: null, values: null },
    valueIn: (instance) => instance[identifier],
  });
  // A view may have a property called `type`.
  const edgeType = { ...field('type', 'direct'), identifier: '_type' };
  return [
    field('externalId', 'text'),
    ...(kind === 'edge' ? [field('startNode', 'direct'), field('endNode', 'direct'), edgeType] : []),
    ...storedProperties(view).map((property) => ({
      ...property,
      property,
      valueIn: ({ properties }: Instance) => properties[property.identifier],
    })),
    field('space', 'text'),
    field('lastUpdatedTime', 'timestamp'),
  ];
}
