// The types of arguments: filters, sorts and the enums of fields.

import {
  GraphQLBoolean,
  GraphQLEnumType,
  GraphQLInputObjectType,
  GraphQLList,
  GraphQLNonNull,
  GraphQLString,
  Kind,
  type GraphQLInputFieldConfigMap,
  type GraphQLInputType,
  type GraphQLNamedType,
  type GraphQLNullableType,
  type GraphQLScalarType,
  type ValueNode,
} from 'graphql';
import type { PropertyType } from '#storage/model/schema/types.ts';
import { isSortable, storedFields, type ApiModel, type ApiType, type StoredField } from './model.ts';
import { isEnumValue } from './names.ts';
import { scalarOf } from './scalars.ts';

export const required = <Type extends GraphQLNullableType>(type: Type): GraphQLNonNull<Type> =>
  new GraphQLNonNull(type);
export const listOf = <Type extends GraphQLNullableType>(type: Type): GraphQLList<GraphQLNonNull<Type>> =>
  new GraphQLList(required(type));

export const InstanceId = new GraphQLInputObjectType({
  name: '_InstanceId',
  fields: { space: { type: required(GraphQLString) }, externalId: { type: required(GraphQLString) } },
});

const Direction = new GraphQLEnumType({ name: '_SortDirection', values: { ASC: {}, DESC: {} } });

/** Its values are text in YAML, SQL and variables, so quotes around them are no mistake. */
class ValueEnum extends GraphQLEnumType {
  override parseLiteral(node: ValueNode, variables: Parameters<GraphQLEnumType['parseLiteral']>[1]): unknown {
    return super.parseLiteral(node.kind === Kind.STRING ? { ...node, kind: Kind.ENUM } : node, variables);
  }
}

export class InputTypes {
  private readonly made = new Map<string, GraphQLNamedType>();

  constructor(protected readonly api: ApiModel) {}

  /** Makes a type once for each key. */
  protected named<Type extends GraphQLNamedType>(key: string, wish: string, make: (name: string) => Type): Type {
    if (!this.made.has(key)) this.made.set(key, make(this.api.names.of(`generated ${key}`, wish)));
    return this.made.get(key) as Type;
  }

  /** Of one value of the field. An enum whose values GraphQL cannot write is text. */
  protected leaf({ column, property }: StoredField): GraphQLScalarType | GraphQLEnumType {
    const values = Object.entries(column.type.values ?? {});
    if (property?.kind !== 'mapped' || values.length === 0 || !values.every(([value]) => isEnumValue(value))) {
      return scalarOf(column.type.type);
    }
    const { container, identifier } = property.stored;
    const config = Object.fromEntries(values.map(([value, { description }]) => [value, { description }]));
    const wish = `_${property.container.externalId}_${identifier}`;
    return this.named(`enum ${container} ${identifier}`, wish, (name) => new ValueEnum({ name, values: config }));
  }

  protected filter(type: ApiType, ofRelation = false): GraphQLInputObjectType {
    const wish = ofRelation ? `_${type.name}RelationFilter` : `_List${type.name}Filter`;
    const description = 'All that is given must hold. A test on null is false, so its `not` is true.';
    return this.named(`filter ${ofRelation} ${type.name}`, wish, (name) => {
      const filter: GraphQLInputObjectType = new GraphQLInputObjectType({
        name,
        description,
        fields: () => ({
          ...Object.fromEntries(
            storedFields(type).map((field) => [
              field.filterName,
              { type: this.test(field), description: field.description },
            ]),
          ),
          ...(ofRelation && { isNull: { type: GraphQLBoolean, description: 'Whether no reference is stored.' } }),
          and: { type: listOf(filter) },
          or: { type: listOf(filter) },
          not: { type: filter },
        }),
      });
      return filter;
    });
  }

  protected sort(type: ApiType): GraphQLInputObjectType {
    return this.named(`sort ${type.name}`, `_${type.name}Sort`, (name) => {
      const fields = Object.fromEntries(
        storedFields(type, isSortable).map((field) => [field.name, { type: Direction }]),
      );
      return new GraphQLInputObjectType({ name, description: 'One field to sort by. Nulls come last.', fields });
    });
  }

  /** A list of the names of some fields. */
  protected choice(type: ApiType, purpose: string, test: (type: PropertyType) => boolean): GraphQLInputType {
    const values = Object.fromEntries(storedFields(type, test).map(({ name }) => [name, {}]));
    const wish = `_${type.name}${purpose}Field`;
    return listOf(this.named(`choice ${purpose} ${type.name}`, wish, (name) => new GraphQLEnumType({ name, values })));
  }

  private test(field: StoredField): GraphQLInputObjectType {
    const { type, list } = field.column.type;
    if (type === 'direct' && !list) return this.filter(this.api.targetOf(field)!, true);
    const value = type === 'direct' ? InstanceId : this.leaf(field);
    const each = (names: string, operand: GraphQLInputType): GraphQLInputFieldConfigMap =>
      Object.fromEntries(names.split(' ').map((name) => [name, { type: operand }]));
    const tests = list
      ? each('containsAny containsAll prefix', listOf(value))
      : {
          ...each('eq', value),
          ...each('in', listOf(value)),
          ...(value === GraphQLString && each('prefix', value)),
          ...(/^(int|float|timestamp|date)/.test(type) && each('gt gte lt lte', value)),
        };
    const fields = { ...(type !== 'json' && tests), isNull: { type: GraphQLBoolean } };
    const wish = `_${value.name}${list ? 'List' : ''}Condition`;
    return this.named(`test ${value.name} ${list}`, wish, (name) => new GraphQLInputObjectType({ name, fields }));
  }
}
