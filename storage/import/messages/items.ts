// What a mapping makes of messages, once its shape has been checked.

import type { EdgeWrite, NodeWrite } from '../../model/instances/types.ts';
import type { ViewReference } from '../../model/schema/types.ts';

export interface Datapoint {
  type: 'datapoint';
  id: string;
  time: number;
  /** Null only in a bad sample. */
  value: number | string | null;
  /** Why it is bad; undefined for a good sample. */
  reason: string | undefined;
  isStep: boolean | undefined;
}

/** What is left out stays as it is. */
export interface SeriesFields {
  name?: string;
  description?: string;
  unit?: string;
  unitExternalId?: string;
  isString?: boolean;
  isStep?: boolean;
  metadata?: Record<string, string>;
  assetExternalId?: string;
}

export interface RawRowItem {
  type: 'raw_row';
  database: string;
  table: string;
  key: string;
  /** An object, as JSON. */
  columns: string;
}

export interface InstanceItem {
  type: 'node' | 'edge';
  write: Omit<NodeWrite, 'sources'> & Partial<Pick<EdgeWrite, 'startNode' | 'endNode'>>;
  view: ViewReference;
  properties: Record<string, unknown>;
  /** The same for items that say the same. */
  identity: string;
}

export type Item =
  | Datapoint
  | { type: 'time_series'; id: string; fields: SeriesFields }
  | RawRowItem
  | InstanceItem
  | { type: 'event' }
  | { type: 'rejected'; reason: string };

/** JSON text, or a row of a table. */
export type Message = string | Record<string, string>;

export interface Mapper {
  /** The same for the same mapping. */
  identity: string;
  /** Whether the elements of an array may be mapped one at a time, each in an array of its own. */
  isElementwise: boolean;
  /** The keys that it reads from `input` by name. */
  inputKeys: readonly string[];
  /** In characters. */
  longestMessage: number;
  /** Never throws: a message that fails gives one rejected item. `firstLine` is where its text starts. */
  itemsOf(message: Message, context: { topic: string; line: number }, firstLine: number): Item[];
}
