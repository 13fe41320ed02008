import type { z } from 'zod';
import type { Zone } from '#core/time/zone.ts';
import type { Sql } from '#storage/database/sql.ts';
import type { ModelWrite } from '#storage/model/write.ts';
import type { Staging } from '#storage/raw/cells.ts';
import type { Source } from '../folder/source.ts';
import type { Report } from '../report.ts';
import type { Path } from '../yaml/validate.ts';
import type { Value } from '../yaml/values.ts';

/**
 * All that Weir knows of one kind of resource. `Declared` is what its YAML says, and `Item` the same with what the files
 * beside it add. To add a kind, declare it and list it in `index.ts`.
 */
export interface Kind<Item = unknown, Declared = Item> {
  /** As `applied` and `notApplicable` call it. */
  name: string;
  /** For messages, where the name will not do. */
  label?: string;
  /** Where its files lie. It is written to the first. */
  directories: string[];
  /** What the name of its files ends in, if not `name`. */
  endings?: string[];
  /** It takes the files of its directory whose names tell no kind. */
  isMain?: boolean;
  /** It is applied after the transformations have run, since they may make the assets that it names. */
  isLate?: boolean;
  /** Why nothing is done with it. */
  notApplicable?: string;

  /** It may also come as CSV or Parquet, with a row for each resource and these columns. */
  columns?: string[];

  /** Of one resource. Without one, the kind has no YAML. */
  schema?: z.ZodType<Declared>;
  /** The resources of a document, where that is not simply one or a list. `path` leads to each. */
  unwrap?(document: Value): { value: Value; path: Path }[] | undefined;
  /** Reads the files that belong to a resource, and makes the checks that need no project. It may give several. */
  complete?(resource: Resource<Declared>, source: Source): Promise<Item | Item[]> | Item | Item[];
  /** The name of the kind that an item belongs to, where one file may hold several. */
  kindOf?(item: Item): string;
  /** Finds the resources that no YAML declares. It runs when all YAML has been read. */
  discover?(source: Source): Promise<Resource<Item>[]> | Resource<Item>[];

  /** Unique within the kind. */
  id(item: Item): string;
  /** What must exist, in the folder or in the project. */
  references?(item: Item): Reference[];
  /** Writes them. An item that is as it is stored must change nothing. */
  apply?(resources: Resource<Item>[], deployment: Deployment): Promise<unknown>;
  /** Runs when all kinds are applied. */
  check?(resources: Resource<Item>[], deployment: Deployment): Promise<unknown>;

  /** What the project holds, in a stable order. Its state before and after tells what a deploy changed. */
  stored?(sql: Sql): Promise<Item[]>;
  /** The ids that a reference may name, where they are more than those of `stored`. */
  knownIds?(sql: Sql): Promise<Iterable<string>>;
  /** By id, the stored state of these items, where `stored` cannot tell it. */
  states?(sql: Sql, items: Item[]): Promise<Map<string, unknown>>;
  /** The stem of a file that lists all of `stored`, where they are too small to have one each. */
  listedIn?: string;
  /** Writes what the project holds as files of a module. By default, each of `stored` as a YAML file. */
  write?(output: Output, sql: Sql): Promise<void>;
}

export function kind<Item, Declared = Item>(declaration: Kind<Item, Declared>): Kind<Item, Declared> {
  return declaration;
}

export interface Resource<Item = unknown> {
  item: Item;
  file: string;
  /** The path of its module. */
  module: string;
  /** The name of that module's folder. */
  moduleName: string;
  /** `file:line`. */
  place: string;
  /** The file of its SQL, once `complete` has found it. */
  codeFile?: string;
  /** Its file holds no other. */
  isAlone: boolean;
  /** `file:line: key`, to start a message about one of its fields. */
  at(...path: Path): string;
}

export interface Reference {
  kind: string;
  id: string;
  path: Path;
  /** Where it dangles, that is only a warning. */
  isOptional?: boolean;
}

/** A deploy under way, within its transaction. */
export interface Deployment extends Staging {
  sql: Sql;
  model: ModelWrite;
  zone: Zone;
  report: Report;
  /** Applies one resource after another. A user's mistake is reported with its place, and the rest go on. */
  each<Item>(resources: Resource<Item>[], apply: (item: Item, resource: Resource<Item>) => unknown): Promise<void>;
  /** For a kind with neither `stored` nor `states`, says what applying did. */
  note(id: string, change: Change): void;
}

export interface Change {
  change: 'created' | 'changed' | 'unchanged';
  /** What differs. */
  keys: string[];
  /** How many `applied` counts for it, such as rows. By default one. */
  count?: number;
}

/** Takes the files of one kind, in its directory. Stems may be any text. */
export interface Output extends Staging {
  /** A stem for `name` that is safe on every system, and that no other file of the directory has. */
  stem(name: string): string;
  /** Writes `STEM.Kind.yaml` with one resource or a list. */
  yaml(stem: string, content: object): Promise<void>;
  /** Writes many resources, in as many files as it takes. */
  list(name: string, items: readonly object[]): Promise<void>;
  /** `name` must be made from `stem`. */
  file(name: string, content: string | Uint8Array | AsyncIterable<string | Uint8Array>): Promise<void>;
  warn(message: string): void;
}

/** A reference for each id that is given. */
export function referencesTo(kind: string, path: Path, ids: string | readonly string[] | undefined): Reference[] {
  if (typeof ids === 'string') return ids === '' ? [] : [{ kind, id: ids, path }];
  return (ids ?? []).map((id, at) => ({ kind, id, path: [...path, at] }));
}

export function dataSetOf({ dataSetExternalId }: { dataSetExternalId?: string }): Reference[] {
  return optionally(referencesTo('dataSet', ['dataSetExternalId'], dataSetExternalId));
}

export function optionally(references: Reference[]): Reference[] {
  return references.map((reference) => ({ ...reference, isOptional: true }));
}

export const byExternalId = ({ externalId }: { externalId: string }): string => externalId;
