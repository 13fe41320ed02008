import type { Filter } from '#storage/model/schema/types.ts';

/** A view filter in the form that YAML gives it. Whether it is one shows when it is turned into SQL. */
export function readFilter(written: unknown): Filter {
  const normal = (key: string, value: unknown): unknown =>
    key === 'hasData' && Array.isArray(value) ? value.map(reference) : value;
  return JSON.parse(JSON.stringify(written), normal) as Filter;
}

function reference(written: unknown): object {
  const { space, externalId, version } = Object(written) as Record<string, string | number | undefined>;
  return {
    space: String(space),
    externalId: String(externalId),
    ...(version !== undefined && { version: String(version) }),
  };
}
