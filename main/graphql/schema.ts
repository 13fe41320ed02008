// The GraphQL schema of a data model. It has no resolvers: fetch.ts reads what a query asks for beforehand.

import {
  GraphQLBoolean,
  GraphQLFloat,
  GraphQLInt,
  GraphQLList,
  GraphQLObjectType,
  GraphQLSchema,
  GraphQLString,
  type GraphQLFieldConfig,
  type GraphQLFieldConfigArgumentMap,
  type GraphQLNullableType,
  type GraphQLOutputType,
} from 'graphql';
import { WeirError } from '#core/errors.ts';
import { quoted } from '#core/text.ts';
import { idOf } from '#storage/model/schema/references.ts';
import { InputTypes, InstanceId, listOf, required } from './input-types.ts';
import {
  isGroupable,
  isMany,
  isNumber,
  isText,
  storedFields,
  type ApiField,
  type ApiModel,
  type ApiType,
  type StoredField,
} from './model.ts';
import { Int64, JsonObject, SampleValue, Timestamp } from './scalars.ts';

export const DEFAULT_FIRST = 1000;
export const DEFAULT_SAMPLES = 100;

type Field = GraphQLFieldConfig<unknown, unknown>;
type Fields = Record<string, Field | GraphQLOutputType>;

function object(name: string, fields: () => Fields, description?: string): GraphQLObjectType {
  const config = (field: Fields[string]): Field => ('type' in field ? field : { type: field });
  return new GraphQLObjectType({
    name,
    description,
    fields: () => Object.fromEntries(Object.entries(fields()).map(([key, field]) => [key, config(field)])),
  });
}

const all = (type: GraphQLObjectType): GraphQLOutputType => required(listOf(type));

const PageInfo = object('PageInfo', () => ({
  hasNextPage: required(GraphQLBoolean),
  hasPreviousPage: { type: required(GraphQLBoolean), description: 'Whether `after` was given.' },
  startCursor: GraphQLString,
  endCursor: { type: GraphQLString, description: 'Give it as `after` for the next page.' },
}));
const pageInfo = required(PageInfo);
const paging = { first: { type: GraphQLInt, defaultValue: DEFAULT_FIRST }, after: { type: GraphQLString } };

const datapoints: Field = {
  type: all(object('_Datapoint', () => ({ timestamp: required(Timestamp), value: required(SampleValue) }))),
  description: 'The earliest good samples from `start` up to but not including `end`.',
  args: {
    start: { type: Timestamp },
    end: { type: Timestamp },
    limit: { type: GraphQLInt, defaultValue: DEFAULT_SAMPLES },
  },
};
const named = { externalId: required(GraphQLString), name: GraphQLString };
const RESOURCES: Record<string, GraphQLObjectType> = {
  timeseries: object('TimeSeries', () => ({
    ...named,
    description: GraphQLString,
    unit: GraphQLString,
    isString: GraphQLBoolean,
    isStep: GraphQLBoolean,
    datapoints,
  })),
  file: object('File', () => named),
  sequence: object('Sequence', () => named),
};
const Bin = object('_Bin', () => ({ start: required(GraphQLFloat), count: required(GraphQLInt) }));

export type Operation = 'list' | 'get' | 'search' | 'aggregate';

export function rootName(operation: Operation, { name }: ApiType): string {
  return `${operation}${name}${operation === 'get' ? 'ById' : ''}`;
}

export function graphqlSchemaOf(api: ApiModel): GraphQLSchema {
  if (api.listed.length === 0) {
    throw new WeirError(
      `The data model ${quoted(idOf(api.model))} lists no view, so there is nothing to ask. Add one.`,
    );
  }
  const types = new OutputTypes(api);
  const fields = (): Fields => Object.fromEntries(api.listed.flatMap((type) => types.rootFields(type)));
  return new GraphQLSchema({ query: object('Query', fields, api.model.description) });
}

class OutputTypes extends InputTypes {
  rootFields(type: ApiType): [string, Field][] {
    const page = required(this.page(type));
    const listing = this.listing(type);
    const fields = { type: this.choice(type, 'Search', isText), description: 'By default, all properties of text.' };
    const groupBy = { type: this.choice(type, 'Group', isGroupable) };
    const byOperation: Record<Operation, Field> = {
      list: { type: page, args: listing, description: `Each ${type.name} that passes the filter.` },
      get: {
        type: page,
        args: { instance: { type: InstanceId }, instances: { type: listOf(InstanceId) } },
        description: 'Those with these ids, if they are in the view.',
      },
      search: {
        type: page,
        args: { query: { type: required(GraphQLString) }, fields, ...listing },
        description: 'Those in whose text every word of the query begins a word.',
      },
      aggregate: {
        type: required(this.aggregates(type)),
        args: { filter: listing.filter!, query: { type: GraphQLString }, fields, groupBy, ...paging },
        description: 'Counts, sums, means, extremes and histograms, of all or by group.',
      },
    };
    return Object.entries(byOperation).map(([operation, field]) => [rootName(operation as Operation, type), field]);
  }

  private generated(kind: string, { name }: ApiType, fields: () => Fields, more = ''): GraphQLObjectType {
    return this.named(`${kind} ${name} ${more}`, `_${name}${more}${kind}`, (given) => object(given, fields));
  }

  private listing(type: ApiType): GraphQLFieldConfigArgumentMap {
    return { filter: { type: this.filter(type) }, sort: { type: listOf(this.sort(type)) }, ...paging };
  }

  private page(type: ApiType, edges?: ApiType): GraphQLObjectType {
    const edge =
      edges &&
      this.generated('Edge', type, () => ({ node: required(this.instance(type)), ...this.fields(edges) }), edges.name);
    const fields = (): Fields => ({ items: all(this.instance(type)), ...(edge && { edges: all(edge) }), pageInfo });
    return this.generated('Connection', type, fields, edges?.name);
  }

  private instance(type: ApiType): GraphQLObjectType {
    const description = type.view?.description ?? type.view?.name;
    return this.named(`type ${type.name}`, `_${type.name}Type`, () =>
      object(type.name, () => this.fields(type), description),
    );
  }

  private fields(type: ApiType): Fields {
    return {
      ...Object.fromEntries([...type.fields].map(([name, field]) => [name, this.field(field)])),
      ...(type.datapoints && { [type.datapoints]: datapoints }),
    };
  }

  private field(field: ApiField): Field {
    const { description, isRequired } = field;
    const target = this.api.targetOf(field);
    if (target && isMany(field)) {
      return { type: required(this.page(target, this.api.edgesOf(field))), args: this.listing(target), description };
    }
    if (target) return { type: this.instance(target), description };
    const { type, list } = field.column!.type;
    const one = RESOURCES[type] ?? this.leaf(field as StoredField);
    const value: GraphQLNullableType & GraphQLOutputType = list ? new GraphQLList(one) : one;
    return { type: isRequired ? required(value) : value, description };
  }

  private aggregates(type: ApiType): GraphQLObjectType {
    const numbers = storedFields(type, isNumber);
    const over = (
      kind: string,
      fields: StoredField[],
      typeOf: (field: StoredField) => GraphQLOutputType,
    ): GraphQLOutputType =>
      required(
        this.generated(kind, type, () => Object.fromEntries(fields.map((field) => [field.name, typeOf(field)]))),
      );
    const extremes = (): GraphQLOutputType => over('Extremes', numbers, (field) => this.leaf(field));
    const group = this.generated('Aggregate', type, () => ({
      group: { type: JsonObject, description: 'The values of the fields in `groupBy`.' },
      count: {
        type: over('Counts', storedFields(type), () => required(GraphQLInt)),
        description: 'Of values that are not null.',
      },
      ...(numbers.length > 0 && {
        sum: over('Sums', numbers, ({ column }) => (column.type.type.startsWith('int') ? Int64 : GraphQLFloat)),
        avg: over('Means', numbers, () => GraphQLFloat),
        min: extremes(),
        max: extremes(),
        histogram: {
          type: over('Histograms', numbers, () => listOf(Bin)),
          args: { interval: { type: required(GraphQLFloat) } },
          description: 'The bins that hold a value. Each starts at a multiple of `interval`.',
        },
      }),
    }));
    return this.generated('AggregateConnection', type, () => ({ items: all(group), pageInfo }));
  }
}
