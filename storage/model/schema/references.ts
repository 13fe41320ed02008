import type { ContainerReference, SourceReference, ViewReference } from './types.ts';

/** `space:externalId`, with `/version` if it has one: a key for maps, and a name for messages and commands. */
export function idOf({ space, externalId, version }: SourceReference): string {
  return `${space}:${externalId}${version === undefined ? '' : `/${version}`}`;
}

/** Only the fields that refer. */
export function viewReference({ space, externalId, version }: ViewReference): ViewReference {
  return { space, externalId, version };
}

export function containerReference({ space, externalId }: ContainerReference): ContainerReference {
  return { space, externalId };
}

export function isBuiltInSpace(space: string): boolean {
  return space.startsWith('cdf_');
}
