import { WeirError } from '#core/errors.ts';
import { didYouMean, listed, quoted } from '#core/text.ts';
import type { Sql } from '../../database/sql.ts';
import { BUILT_IN, OTHER_NAMES } from './built-in.ts';
import { containerReference, idOf } from './references.ts';
import { declarations, resolveView } from './resolve.ts';
import type {
  Container,
  ContainerReference,
  DataModel,
  ResolvedView,
  SourceReference,
  Space,
  StoredProperty,
  View,
  ViewReference,
} from './types.ts';

export interface Definitions {
  spaces: readonly Space[];
  containers: readonly Container[];
  views: readonly View[];
  dataModels: readonly DataModel[];
}

/** The schema of a project, with the built-in core model. */
export async function readSchema(sql: Sql): Promise<Schema> {
  const rows = await sql.kept.all<{ kind: string; definition: string }>(
    'SELECT kind, definition FROM definitions ORDER BY position',
  );
  const ofKind = <Item>(kind: string): Item[] =>
    rows.filter((row) => row.kind === kind).map((row) => JSON.parse(row.definition) as Item);
  return Schema.of({
    spaces: ofKind('space'),
    containers: ofKind('container'),
    views: ofKind('view'),
    dataModels: ofKind('dataModel'),
  });
}

/** One state of a schema. Its lists hold the built-ins first, then the rest in the order of their deploying. */
export class Schema implements Definitions {
  private readonly containersById: Map<string, Container>;
  private readonly viewsById: Map<string, View>;
  private readonly resolved = new Map<View, ResolvedView>();

  private constructor(
    readonly spaces: readonly Space[],
    readonly containers: readonly Container[],
    readonly views: readonly View[],
    readonly dataModels: readonly DataModel[],
  ) {
    this.containersById = new Map(containers.map((container) => [idOf(container), container]));
    this.viewsById = new Map(views.map((view) => [idOf(view), view]));
  }

  /** The built-ins and these. Nothing is checked. */
  static of(definitions: Partial<Definitions> = {}): Schema {
    return new Schema(BUILT_IN.spaces, BUILT_IN.containers, BUILT_IN.views, BUILT_IN.dataModels).with(definitions);
  }

  /** This schema as it would be with these added or replaced. Nothing is checked. */
  with({ spaces = [], containers = [], views = [], dataModels = [] }: Partial<Definitions>): Schema {
    return new Schema(
      replacing(this.spaces, spaces, ({ space }) => space),
      replacing(this.containers, containers, idOf),
      replacing(this.views, views, idOf),
      replacing(this.dataModels, dataModels, idOf),
    );
  }

  space(id: string): Space | undefined {
    return this.spaces.find(({ space }) => space === id);
  }

  container(reference: ContainerReference): Container | undefined {
    return this.containersById.get(idOf(containerReference(reference)));
  }

  /** By the text that `container_rows.container` has. */
  storedContainer(id: string): Container | undefined {
    return this.containersById.get(id);
  }

  view(reference: ViewReference): View | undefined {
    return this.viewsById.get(idOf(reference));
  }

  dataModel(reference: ViewReference): DataModel | undefined {
    return this.dataModels.find((model) => idOf(model) === idOf(reference));
  }

  /** The `require…` look-ups fail with a message that suggests what was meant. */
  requireSpace(id: string): Space {
    const found = this.space(id);
    if (found) return found;
    const ids = this.spaces.map(({ space }) => space);
    throw new WeirError(`There is no space ${quoted(id)}.${didYouMean(id, ids) || ' Declare it first.'}`);
  }

  requireContainer(reference: ContainerReference): Container {
    return this.container(reference) ?? missing('container', containerReference(reference), this.containers);
  }

  requireView(reference: ViewReference): View {
    return this.view(reference) ?? missing('view', reference, this.views);
  }

  requireDataModel(reference: ViewReference): DataModel {
    return this.dataModel(reference) ?? missing('data model', reference, this.dataModels);
  }

  /** The `find…` look-ups take a command's name: `[space:]externalId[/version]`, by default the last deployed. */
  findContainer(name: string): Container {
    return named('container', name, this.containers);
  }

  findView(name: string): ResolvedView {
    return this.resolve(named('view', name, this.views));
  }

  findDataModel(name: string): DataModel {
    return named('data model', name, this.dataModels);
  }

  /** A view with its inherited properties and its containers. A missing view is an error. */
  resolve(reference: ViewReference): ResolvedView {
    const view = this.requireView(reference);
    if (!this.resolved.has(view)) this.resolved.set(view, resolveView(this, view));
    return this.resolved.get(view)!;
  }

  /** The containers, as `container_rows.container` has them, that a view maps or that a container stands for. */
  storedContainers(source: SourceReference): string[] {
    if (source.version !== undefined) return this.resolve(source).containers;
    const id = idOf(this.requireContainer(source));
    return [OTHER_NAMES.get(id)?.container ?? id];
  }

  /** A container's property, or the one that a view's property maps. Anything else is an error. */
  storedProperty(source: SourceReference, identifier: string): StoredProperty {
    const lacking = (kind: string, names: Iterable<string>): WeirError =>
      new WeirError(
        `The ${kind} ${quoted(idOf(source))} has no property ${quoted(identifier)}.${didYouMean(identifier, names)}`,
      );
    if (source.version !== undefined) {
      const declared = declarations(this, this.requireView(source));
      const property = declared.get(identifier)?.property;
      if (!property) throw lacking('view', declared.keys());
      if ('container' in property) return this.storedProperty(property.container, property.containerPropertyIdentifier);
      throw new WeirError(
        `${quoted(identifier)} of the view ${quoted(idOf(source))} is a connection, which holds no value. Use its edges, or the direct relation behind it.`,
      );
    }
    const { properties } = this.requireContainer(source);
    if (!Object.hasOwn(properties, identifier)) throw lacking('container', Object.keys(properties));
    const other = OTHER_NAMES.get(idOf(source));
    return {
      container: other?.container ?? idOf(source),
      identifier: other?.properties[identifier] ?? identifier,
      definition: properties[identifier]!,
    };
  }
}

function replacing<Item>(items: readonly Item[], added: readonly Item[], id: (item: Item) => string): Item[] {
  const ids = new Set(added.map(id));
  return [...items.filter((item) => !ids.has(id(item))), ...added];
}

function missing(kind: string, wanted: SourceReference, all: readonly SourceReference[]): never {
  const near = all.filter(({ space }) => space === wanted.space);
  const alike =
    near.findLast(({ externalId }) => externalId === wanted.externalId) ??
    near.find(({ externalId }) => externalId.startsWith(wanted.externalId)) ??
    all.findLast(({ externalId }) => externalId === wanted.externalId);
  const hint = alike ? ` Did you mean ${quoted(idOf(alike))}?` : didYouMean(idOf(wanted), all.map(idOf));
  throw new WeirError(`There is no ${kind} ${quoted(idOf(wanted))}.${hint || ' Define it, or correct the name.'}`);
}

function named<Item extends SourceReference>(kind: string, name: string, all: readonly Item[]): Item {
  const [, space, externalId = name, version] = /^(?:([^:/]+):)?([^/]+)(?:\/(.+))?$/s.exec(name) ?? [];
  const versions = all.filter((item) => item.externalId === externalId && (space ?? item.space) === item.space);
  const found = versions.filter((item) => version === undefined || item.version === version);
  // The few names of `cdf_core`, such as Asset, are common in users' own models, which come first.
  const own = found.filter((item) => item.space !== 'cdf_core');
  const chosen = own.length > 0 ? own : found;
  const spaces = [...new Set(chosen.map((item) => item.space))].sort();
  if (spaces.length === 1) return chosen.at(-1)!;
  if (spaces.length > 1) {
    throw new WeirError(
      `The spaces ${listed(spaces)} each have a ${kind} ${quoted(name)}. Name one, as in ${quoted(`${spaces[0]}:${name}`)}.`,
    );
  }
  const names = all.map((item) => (space === undefined ? item.externalId : `${item.space}:${item.externalId}`));
  const hint = versions.length > 0 ? ` There is ${listed(versions.map(idOf).map(quoted))}.` : didYouMean(name, names);
  throw new WeirError(`There is no ${kind} ${quoted(name)}.${hint || ' "weir schema" lists them.'}`);
}
