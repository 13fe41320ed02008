import { containerReference, idOf } from '#storage/model/schema/references.ts';
import type { Schema } from '#storage/model/schema/schema.ts';
import type {
  Container,
  DataModel,
  Labels,
  ResolvedMapped,
  ResolvedProperty,
  ResolvedView,
  View,
  ViewReference,
} from '#storage/model/schema/types.ts';
import { Names, isEnumValue, isName } from '../graphql/names.ts';
import { defaultText } from './containers.ts';
import { leftOutRequirements, typeText } from './properties.ts';
import { RESERVED_TYPES } from './scalars.ts';
import { reachableViews } from './scope.ts';

/** A value that is written without quotes. */
class Bare {
  constructor(readonly word: string) {}
}

function literal(value: unknown): string {
  if (value instanceof Bare) return value.word;
  if (Array.isArray(value)) return `[${value.map(literal).join(', ')}]`;
  return typeof value === 'object' && value !== null ? `{${pairs(value)}}` : JSON.stringify(value);
}

function pairs(values: object): string {
  const given = Object.entries(values).filter(([, value]) => value !== undefined);
  return given.map(([name, value]) => `${name}: ${literal(value)}`).join(', ');
}

function directive(name: string, values: object = {}): string {
  return pairs(values) ? ` @${name}(${pairs(values)})` : ` @${name}`;
}

function described({ name, description }: Labels, indent = ''): string {
  const text = [description?.trim(), name && `@name ${name}`].filter(Boolean).join('\n');
  if (text === '') return '';
  const isPlain = text.includes('\n') && !/"""|[^\P{Cc}\n]|^[ \t]/mu.test(text);
  return (isPlain ? ['"""', ...text.split('\n'), '"""'] : [JSON.stringify(text)])
    .map((line) => `${indent}${line}\n`)
    .join('');
}

const unless = <Value>(value: Value, usual: Value): Value | undefined => (value === usual ? undefined : value);

/** Writes the views in `defined` as definitions, and all others as imports. */
export class Printer {
  private readonly names = new Names(RESERVED_TYPES);
  private readonly enums = new Map<string, string>();
  private readonly views: View[];
  private readonly listed: Set<string>;
  private readonly interfaces: Set<string>;

  constructor(
    private readonly model: DataModel,
    private readonly schema: Schema,
    private readonly defined: ReadonlySet<string>,
  ) {
    this.views = reachableViews(schema, model.views);
    this.listed = new Set(model.views.map(idOf));
    this.interfaces = new Set(this.views.flatMap((view) => view.implements ?? []).map(idOf));
    for (const view of this.views) this.nameOf(view);
  }

  blocks(): { text: string; view?: View }[] {
    const imported = this.model.views.filter((view) => !this.defined.has(idOf(view)));
    // What an import leads to would come along into the model, unless it is declared as @unlisted.
    const needed = new Set([...this.listed, ...reachableViews(this.schema, imported).map(idOf)]);
    for (const view of this.model.views) {
      const { definition, properties } = this.schema.resolve(view);
      const targets = [...properties.values()].flatMap((one) => [one.source, one.kind === 'edges' && one.edgeSource]);
      for (const target of [...(definition.implements ?? []), ...targets]) if (target) needed.add(idOf(target));
    }
    const types = this.views.filter((view) => needed.has(idOf(view))).map((view) => ({ view, text: this.type(view) }));
    return [...types, ...[...this.enums.values()].map((text) => ({ text }))];
  }

  private nameOf(view: ViewReference): string {
    return this.names.of(idOf(view), view.externalId, `${view.externalId}_${view.space}`);
  }

  private type(definition: View): string {
    const view = this.schema.resolve(definition);
    const { space, externalId, version } = view;
    const name = this.nameOf(view);
    const start = `${this.interfaces.has(idOf(view)) ? 'interface' : 'type'} ${name}`;
    const imported = directive('import') + directive('view', { space, version });
    if (!this.listed.has(idOf(view))) {
      return `${start}${imported}${directive('unlisted', { externalId: unless(externalId, name) })}\n`;
    }

    const isDefined = this.defined.has(idOf(view));
    const parents = (definition.implements ?? []).map((parent) => this.nameOf(parent)).join(' & ');
    const head = `${start}${parents && ` implements ${parents}`}${isDefined ? this.typeDirectives(view) : imported}`;
    const fields = [...view.properties.values()].filter(isPrintable).map((one) => this.field(view, one, isDefined));
    return `${described(view)}${head}${fields.length > 0 ? ` {\n${fields.join('')}}` : ''}\n`;
  }

  private typeDirectives(view: ResolvedView): string {
    const named = { version: unless(view.version, this.model.version), rawFilter: view.definition.filter };
    const isStoring = view.mapped.some((property) => isOwn(view, property) && liesAtHome(view, property));
    return [
      pairs(named) && directive('view', named),
      view.usedFor === 'edge' ? directive('edge') : '',
      leftOutRequirements(this.schema, view.mapped).length > 0 ? directive('readonly') : '',
      isStoring ? containerDirective(this.schema.requireContainer(view)) : '',
    ].join('');
  }

  private field(view: ResolvedView, property: ResolvedProperty, isDefined: boolean): string {
    const name = property.source
      ? this.nameOf(property.source)
      : property.kind === 'mapped'
        ? this.enumOf(property)
        : undefined;
    const directives = isDefined && isOwn(view, property) ? this.fieldDirectives(view, property) : '';
    return `${described(property, '  ')}  ${property.identifier}: ${typeText(property, name)}${directives}\n`;
  }

  private fieldDirectives(view: ResolvedView, property: ResolvedProperty): string {
    if (property.kind === 'reverse') {
      const { container, identifier } = property.stored;
      const through = this.schema
        .resolve(property.source)
        .mapped.find(({ stored }) => stored.container === container && stored.identifier === identifier);
      return directive('reverseDirectRelation', { throughProperty: through?.identifier ?? identifier });
    }
    if (property.kind === 'edges') {
      const { type, direction, edgeSource, connectionType, identifier } = property;
      const isUsual = direction === 'outwards' && idOf(type) === `${view.space}:${view.externalId}.${identifier}`;
      const values = {
        type: isUsual ? undefined : type,
        direction: direction === 'inwards' ? new Bare('INWARDS') : undefined,
        edgeSource: edgeSource && this.nameOf(edgeSource),
      };
      return pairs(values) || connectionType === 'single_edge_connection' ? directive('relation', values) : '';
    }
    const { container, containerPropertyIdentifier, identifier, type, source, stored } = property;
    const direct = type.list && source ? directive('directRelation') : '';
    if (!liesAtHome(view, property)) {
      const space = unless(container.space, this.model.space);
      const renamed = unless(containerPropertyIdentifier, identifier);
      return direct + directive('mapping', { space, container: container.externalId, property: renamed });
    }
    const { defaultValue } = stored.definition;
    const byDefault = defaultValue === undefined ? '' : directive('default', { value: defaultText(defaultValue) });
    return direct + byDefault + (type.unit ? directive('unit', type.unit) : '');
  }

  private enumOf({ type, container, containerPropertyIdentifier }: ResolvedMapped): string | undefined {
    if (!type.values) return undefined;
    const key = `${idOf(container)} ${containerPropertyIdentifier}`;
    const name = this.names.of(key, `${container.externalId}_${containerPropertyIdentifier}`);
    const values = Object.entries(type.values).map(([value, labels]) => `${described(labels, '  ')}  ${value}\n`);
    this.enums.set(name, `enum ${name} {\n${values.join('')}}\n`);
    return name;
  }
}

function isOwn(view: ResolvedView, { identifier, declaredBy }: ResolvedProperty): boolean {
  const isOverride = view.ancestors.some(({ properties }) => Object.hasOwn(properties, identifier));
  return idOf(declaredBy) === idOf(view) && !isOverride;
}

function liesAtHome(
  view: ResolvedView,
  { container, containerPropertyIdentifier, identifier }: ResolvedMapped,
): boolean {
  return idOf(container) === idOf(containerReference(view)) && containerPropertyIdentifier === identifier;
}

function isPrintable(property: ResolvedProperty): boolean {
  const values = property.kind === 'mapped' ? property.type.values : undefined;
  return isName(property.identifier) && Object.keys(values ?? {}).every(isEnumValue);
}

function containerDirective(container: Container): string {
  const indexes = Object.entries(container.indexes ?? {}).map(([identifier, index]) => ({
    identifier,
    fields: index.properties,
    indexType: index.indexType === 'inverted' ? new Bare('INVERTED') : undefined,
    cursorable: index.cursorable || undefined,
    bySpace: index.bySpace || undefined,
  }));
  const constraints = Object.entries(container.constraints ?? {}).map(([identifier, constraint]) => ({
    identifier,
    constraintType: new Bare(constraint.constraintType.toUpperCase()),
    ...('require' in constraint
      ? { require: constraint.require }
      : { fields: constraint.properties, bySpace: constraint.bySpace || undefined }),
  }));
  const values = Object.fromEntries(Object.entries({ indexes, constraints }).filter(([, list]) => list.length > 0));
  return pairs(values) && `\n ${directive('container', values)}`;
}
