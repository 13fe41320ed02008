import { introspectionFromSchema } from 'graphql';
import { z } from 'zod';
import type { Sql } from '#storage/database/sql.ts';
import { idOf, isBuiltInSpace } from '#storage/model/schema/references.ts';
import { readSchema, type Schema } from '#storage/model/schema/schema.ts';
import { route, type Context } from '../api/route.ts';
import type { SeriesReader } from '../series/reader.ts';
import { toJson } from './json.ts';
import { ApiModel } from './model.ts';
import { runQuery } from './run.ts';
import { graphqlSchemaOf } from './schema.ts';
import { starterQuery } from './starter.ts';

const ofModel = z.object({ model: z.string() });

function schemaOf({ project, signal }: Context): Promise<Schema> {
  return project.read(readSchema, signal);
}

/** Only a query that reaches a series pays for loading these and for reading the catalog. */
async function openReader(sql: Sql, context: Context): Promise<SeriesReader> {
  const [{ SeriesReader }, { Catalog }] = await Promise.all([
    import('../series/reader.ts'),
    import('../series/catalog.ts'),
  ]);
  return new SeriesReader(await Catalog.read(sql), context.project.zone, context, context.workspace.workers);
}

/** The project's own first, the last deployed at the top. */
export const models = route({
  input: z.object({}),
  run: async (_, context) =>
    (await schemaOf(context)).dataModels.toReversed().map((model) => ({
      id: idOf(model),
      label: `${model.name ?? model.externalId} (${isBuiltInSpace(model.space) ? 'built in' : idOf(model)})`,
    })),
});

/** What an editor needs to help with queries of a model. */
export const describe = route({
  input: ofModel,
  async run({ model }, context) {
    const schema = await schemaOf(context);
    const api = new ApiModel(schema.findDataModel(model), schema);
    return { model, introspection: introspectionFromSchema(graphqlSchemaOf(api)), starter: starterQuery(api) };
  },
});

export const dml = route({
  input: ofModel,
  async run({ model }, context) {
    const [schema, { printDml }] = await Promise.all([schemaOf(context), import('../dml/print.ts')]);
    return printDml(schema.findDataModel(model), schema);
  },
});

/** The response is JSON text, since an int64 would not outlive being parsed. `errors` has its messages. */
export const query = route({
  input: ofModel.extend({
    query: z.string(),
    variables: z.string().optional(),
    operationName: z.string().optional(),
    indent: z.boolean().default(false),
  }),
  run: ({ indent, ...request }, context) =>
    context.project.read(async (sql) => {
      let opened: SeriesReader | undefined;
      const reader = async (): Promise<SeriesReader> => (opened ??= await openReader(sql, context));
      try {
        const response = await runQuery(request, { sql, reader });
        return { json: toJson(response, indent ? 2 : 0), errors: response.errors?.map(({ message }) => message) ?? [] };
      } finally {
        opened?.close();
      }
    }, context.signal),
});
