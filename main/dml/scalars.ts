import type { TypeName } from '#storage/model/schema/types.ts';

/** The first name of a type is the one that is printed. `DirectRelation` is a relation with no target view. */
export const SCALARS: ReadonlyMap<string, TypeName> = new Map([
  ['String', 'text'],
  ['Boolean', 'boolean'],
  ['Int', 'int32'],
  ['Int32', 'int32'],
  ['Int64', 'int64'],
  ['Float', 'float64'],
  ['Float64', 'float64'],
  ['Float32', 'float32'],
  ['Timestamp', 'timestamp'],
  ['Date', 'date'],
  ['JSONObject', 'json'],
  ['TimeSeries', 'timeseries'],
  ['File', 'file'],
  ['Sequence', 'sequence'],
  ['DirectRelation', 'direct'],
]);

export function scalarName(type: TypeName): string | undefined {
  return [...SCALARS].find(([, other]) => other === type)?.[0];
}

export const RESERVED_TYPES = ['Query', 'Mutation', 'Subscription', 'PageInfo', ...SCALARS.keys()];
