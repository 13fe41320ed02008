import { WeirError } from '#core/errors.ts';
import { quoted } from '#core/text.ts';
import type { Sql } from '../../database/sql.ts';
import { expectation } from '../instances/stage.ts';
import { storedDefault } from '../instances/container-rows.ts';
import { compareContainers, compareDataModels, compareViews } from './changes.ts';
import { checkContainer, checkDataModel, checkSpace, checkView, refuseBuiltIn } from './check.ts';
import { at, placed } from './places.ts';
import { idOf } from './references.ts';
import type { Schema } from './schema.ts';
import type { Container, DataModel, Space, View } from './types.ts';

export type Applied = 'created' | 'changed' | 'unchanged';

interface Kinds {
  space: Space;
  container: Container;
  view: View;
  dataModel: DataModel;
}

/** Stores definitions as they come, and checks them together later. */
export class Definitions {
  /** The containers that were there and have changed, with the place of each. */
  readonly redefined = new Map<string, string | undefined>();
  private readonly places = new Map<object, string | undefined>();
  /** The schema as it was when last checked. */
  private checked: Schema;

  constructor(
    private readonly sql: Sql,
    public schema: Schema,
    private readonly warnings: string[],
  ) {
    this.checked = schema;
  }

  async apply<Kind extends keyof Kinds>(kind: Kind, given: Kinds[Kind], place: string | undefined): Promise<Applied> {
    const text = JSON.stringify(given, (_, value: unknown) => (typeof value === 'bigint' ? String(value) : value));
    const definition = JSON.parse(text) as Kinds[Kind];
    at(place, () => (kind === 'space' ? checkSpace(definition) : refuseBuiltIn(definition.space)));
    const idIn = (item: Space): string => (kind === 'space' ? item.space : idOf(item as View));
    const id = idIn(definition);
    const earlier = (this.schema[`${kind}s`] as readonly Space[]).find((other) => idIn(other) === id);
    if (earlier && meaningOf(earlier) === meaningOf(definition)) return 'unchanged';

    if (earlier) await this.sql.run('DELETE FROM definitions WHERE kind = $kind AND id = $id', { kind, id });
    await this.sql.run(
      'INSERT INTO definitions SELECT $kind, $id, $text, coalesce(max(position), 0) + 1 FROM definitions',
      { kind, id, text },
    );
    this.schema = this.schema.with({ [`${kind}s`]: [definition] });
    this.places.set(definition, place);
    if (earlier && kind === 'container') this.redefined.set(id, place);
    return earlier ? 'changed' : 'created';
  }

  async check(): Promise<void> {
    const { schema, checked: before, places } = this;
    if (schema === before) return;
    const each = <Item extends object>(items: readonly Item[], check: (item: Item) => string[] | undefined): void => {
      for (const item of items.filter((other) => places.has(other))) {
        const warnings = at(places.get(item), () => check(item)) ?? [];
        this.warnings.push(...warnings.map((warning) => placed(places.get(item), warning)));
      }
    };
    each(schema.containers, (container) => {
      checkContainer(schema, container);
      return before.container(container) && compareContainers(before.container(container)!, container);
    });
    for (const container of schema.containers) if (places.has(container)) await this.checkDefaults(container);
    // Views that implement nothing go first, so that a fault is told where it is, not where it is inherited.
    const depthOf = (view: View, depth = 0): number =>
      depth > 8
        ? depth
        : Math.max(
            depth,
            ...(view.implements ?? []).map((parent) =>
              depthOf(schema.view(parent) ?? { ...view, implements: [] }, depth + 1),
            ),
          );
    each(
      schema.views.toSorted((a, b) => depthOf(a) - depthOf(b)),
      (view) => {
        checkView(schema, view);
        return before.view(view) && compareViews(before, schema, view);
      },
    );
    each(schema.dataModels, (model) => {
      checkDataModel(schema, model);
      return before.dataModel(model) && compareDataModels(before.dataModel(model)!, model);
    });
    for (const view of schema.views) {
      if (places.has(view) || view.space.startsWith('cdf_')) continue;
      at(`The view ${quoted(idOf(view))} would stop working`, () => checkView(schema, view));
    }
    places.clear();
    this.checked = schema;
  }

  private async checkDefaults(container: Container): Promise<void> {
    for (const [identifier, property] of Object.entries(container.properties)) {
      if (property.defaultValue === undefined || !(await storedDefault(this.sql, property)).includes('\u0001')) {
        continue;
      }
      const fault = `The default of ${quoted(identifier)} in ${quoted(idOf(container))} must be ${expectation(property.type)}.`;
      throw new WeirError(placed(this.places.get(container), fault));
    }
  }
}

/** One text for definitions that differ only in the order of keys, or in what they leave to defaults. */
function meaningOf(definition: object): string {
  return JSON.stringify(definition, (key, value: unknown) => {
    if (value === false && ['immutable', 'autoIncrement', 'bySpace', 'cursorable'].includes(key)) return undefined;
    if (typeof value !== 'object' || value === null) return value;
    if (['implements', 'constraints', 'indexes'].includes(key) && Object.keys(value).length === 0) return undefined;
    return Array.isArray(value)
      ? value
      : Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)));
  });
}
