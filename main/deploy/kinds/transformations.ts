import { z } from 'zod';
import { WeirError } from '#core/errors.ts';
import { quoted } from '#core/text.ts';
import { idOf, viewReference as onlyReference } from '#storage/model/schema/references.ts';
import { SparkError, parseQuery } from '#storage/spark/translate.ts';
import { readTransformations } from '#storage/transformations/store.ts';
import { CONFLICT_MODES, PLAIN_DESTINATIONS } from '#storage/transformations/types.ts';
import type { Destination, Transformation } from '#storage/transformations/types.ts';
import { saveTransformation } from '../../transformations/save.ts';
import { stemsOf } from '../folder/names.ts';
import type { Source } from '../folder/source.ts';
import { byShape, fields, flag, id, ignoring, optional, orElse, text, word } from '../yaml/fields.ts';
import { survivesAsFile } from '../yaml/print.ts';
import { byExternalId, dataSetOf, kind, referencesTo, type Reference, type Resource } from './kind.ts';
import { nodeReference, sourceAt, versioned, viewReference } from './model-fields.ts';

const destinationType = word('instances', 'nodes', 'edges', 'raw', ...PLAIN_DESTINATIONS);
const instanceSpace = optional(text).transform((space) => space || undefined);

const settings = byShape<Destination>((given) => {
  const type = destinationType.safeParse(given.type).data;
  const base = { type: destinationType };
  const schema =
    type === 'instances'
      ? fields({
          ...base,
          dataModel: fields({
            ...versioned,
            destinationType: id,
            destinationRelationshipFromType: optional(id),
            ...ignoring('type', 'inheritFromDataModel'),
          }),
          instanceSpace,
        })
      : type === 'nodes' || type === 'edges'
        ? fields({ ...base, view: optional(viewReference), instanceSpace, edgeType: optional(nodeReference) })
        : type === 'raw'
          ? fields({ ...base, database: id, table: id })
          : type === undefined
            ? z.looseObject(base)
            : fields({ ...base, externalId: optional(id) });
  return schema as z.ZodType<Destination>;
});

const schema = fields({
  externalId: id,
  name: optional(text),
  query: optional(text),
  queryFile: optional(id),
  // `destination: assets` is short for the mapping.
  destination: z.preprocess((given) => (typeof given === 'string' ? { type: given } : given), settings),
  conflictMode: optional(word(...CONFLICT_MODES)),
  action: optional(word(...CONFLICT_MODES)),
  ignoreNullFields: orElse(flag, true),
  dataSetExternalId: optional(text),
  ...ignoring(
    'authentication',
    'sourceOidcCredentials',
    'destinationOidcCredentials',
    'sourceNonce',
    'destinationNonce',
  ),
  ...ignoring('isPublic', 'shared', 'tags', 'schedule', 'notifications', 'description', 'dataSetId', 'id'),
});

type Declared = z.output<typeof schema>;

export const transformation = kind<Transformation, Declared>({
  name: 'transformation',
  directories: ['transformations'],
  isMain: true,
  schema,
  async complete(resource, source) {
    const { query: inline, queryFile: _, action, conflictMode = action ?? 'upsert', ...rest } = resource.item;
    const file = await sqlFileOf(resource, source);
    resource.codeFile = file;
    const query = file === undefined ? inline! : await source.code(file, 'sql');
    if (query === undefined) return [];
    try {
      parseQuery(query);
    } catch (error) {
      if (!(error instanceof SparkError)) throw error;
      const { line, column, reason, message } = error;
      source.report.errors.add(file ? `${file}:${line}:${column}: ${reason}` : `${resource.at('query')}: ${message}`);
      return [];
    }
    return { ...rest, conflictMode, query };
  },
  id: byExternalId,
  references: (item) => [...dataSetOf(item), ...referencesOf(item.destination)],
  apply: (resources, { each, sql, model }) =>
    each(resources, (item, { place }) => saveTransformation(sql, model.schema, item, { place })),
  stored: readTransformations,
  async write(output, sql) {
    for (const { query, ...rest } of await readTransformations(sql)) {
      const stem = output.stem(rest.externalId);
      if (survivesAsFile(query)) await output.file(`${stem}.Transformation.sql`, query);
      await output.yaml(stem, survivesAsFile(query) ? rest : { ...rest, query });
    }
  },
});

/** Undefined where the query is in the YAML. */
async function sqlFileOf(resource: Resource<Declared>, source: Source): Promise<string | undefined> {
  const { query, queryFile, externalId } = resource.item;
  if (query?.trim() && queryFile !== undefined) {
    throw new WeirError(`${resource.at('queryFile')}: there is a query too. Keep one of them.`);
  }
  if (query?.trim()) return undefined;
  if (queryFile !== undefined) return source.requireNamed(resource, 'queryFile', queryFile);
  const stems = stemsOf(resource.file, 'Transformation');
  const names = (some: string[]): string[] => some.map((stem) => `${stem}.sql`);
  const byStem = (): string | undefined => source.findBeside(resource.file, names(stems), { anywhere: false });
  const byId = (): string | undefined =>
    source.findBeside(resource.file, names([externalId, `${externalId}.Transformation`]));
  // The stem of a list fits each of its items, so it is the weaker sign there.
  const file = resource.isAlone ? (byStem() ?? byId()) : (byId() ?? byStem());
  const found = file ?? source.findBeside(resource.file, names(stems));
  if (found !== undefined) return found;
  throw new WeirError(
    `${resource.place}: ${quoted(externalId)} has no SQL. Give query or queryFile, or put ${stems.at(-1)}.sql beside it.`,
  );
}

function referencesOf(destination: Destination): Reference[] {
  const space = 'instanceSpace' in destination ? destination.instanceSpace : undefined;
  const model = 'dataModel' in destination ? idOf(onlyReference(destination.dataModel)) : undefined;
  return [
    ...referencesTo('space', ['destination', 'instanceSpace'], space),
    ...referencesTo('dataModel', ['destination', 'dataModel'], model),
    ...sourceAt(['destination', 'view'], 'view' in destination ? destination.view : undefined),
  ];
}
