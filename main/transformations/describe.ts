import { idOf } from '#storage/model/schema/references.ts';
import type { Destination } from '#storage/transformations/types.ts';

/** In a few words, such as "Pump in the space demo". */
export function describeDestination(destination: Destination): string {
  const inSpace = (what: string, space?: string): string =>
    space === undefined ? what : `${what} in the space ${space}`;
  switch (destination.type) {
    case 'instances': {
      const { destinationType: view, destinationRelationshipFromType: connection } = destination.dataModel;
      return inSpace(connection === undefined ? view : `edges of ${view}.${connection}`, destination.instanceSpace);
    }
    case 'nodes':
    case 'edges':
      return inSpace(
        destination.view ? `${destination.type} of ${idOf(destination.view)}` : destination.type,
        destination.instanceSpace,
      );
    case 'raw':
      return `RAW table ${destination.database}.${destination.table}`;
    default:
      return destination.type;
  }
}
