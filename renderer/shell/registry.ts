import type { Feature } from './feature.ts';

type Entry<Kind extends keyof Feature> = NonNullable<Feature[Kind]> extends (infer Item)[] ? Item : Feature[Kind] & {};

let features: Feature[] = [];

/** Called once, at the start. Features look each other's entries up here, so that none has to import the list. */
export function register(all: Feature[]): void {
  features = all;
}

/** What all the features have of one kind. */
export function registered<Kind extends keyof Feature>(kind: Kind): Entry<Kind>[] {
  return features.flatMap((feature): unknown => feature[kind] ?? []) as Entry<Kind>[];
}
