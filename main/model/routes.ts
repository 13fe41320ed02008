import { z } from 'zod';
import { counted, listed, quoted } from '#core/text.ts';
import { DEFINITION_KINDS, removeDefinitions } from '#storage/model/schema/remove.ts';
import { route } from '../api/route.ts';
import { edit } from '../journal/edit.ts';
import { countViews, describeSchema, describeView, listAssetViews, viewsOfAsset } from './describe.ts';
import { form, submitForm } from './form.ts';
import {
  deleteInstances,
  editInstance,
  instanceEdit,
  instanceKind,
  instanceName,
  pageOfInstances,
  pageRequest,
} from './instances.ts';

const dryRun = z.boolean().optional();

/** Spaces, containers, views and data models, the built-in ones included. */
export const schema = route({
  input: z.object({}),
  run: (_, { project, signal }) => project.read(describeSchema, signal),
});

/** A view is named `[space:]externalId[/version]`. */
export const view = route({
  input: z.object({ view: z.string() }),
  run: (input, { project, signal }) => project.read((sql) => describeView(sql, input.view), signal),
});

/** The views that a script can be attached by. */
export const assetViews = route({
  input: z.object({}),
  run: (_, { project, signal }) => project.read(listAssetViews, signal),
});

export const counts = route({
  input: z.object({ views: z.array(z.string()) }),
  run: ({ views }, { project, signal }) => project.read((sql) => countViews(sql, views), signal),
});

export const ofAsset = route({
  input: z.object({ id: z.string() }),
  run: ({ id }, { project, signal }) => project.read((sql) => viewsOfAsset(sql, id), signal),
});

export const instances = route({
  input: pageRequest,
  run: (input, { project, signal }) => project.read((sql) => pageOfInstances(sql, input), signal),
});

/** Makes or patches one instance, through a view. */
export const write = route({
  input: instanceEdit,
  run: (input, context) => edit(context, (sql) => editInstance(sql, input)),
});

/** As `write`, but a refusal is an answer, which names the properties at fault. */
export const submit = route({ input: form, run: submitForm });

/** A node goes with its edges, links and parameters. An asset with children is refused, unless `subtree` is chosen. */
export const remove = route({
  input: z.object({
    kind: instanceKind.default('node'),
    ids: z.array(instanceName).min(1),
    subtree: z.boolean().default(false),
    dryRun,
  }),
  run: (input, context) =>
    edit(context, (sql) => deleteInstances(sql, input.kind, input.ids, input.subtree), input.dryRun),
});

/** Refused while something needs one of them. A container goes with its data. */
export const removeSchema = route({
  input: z.object({
    kind: z.enum(['space', 'container', 'view', 'dataModel']),
    names: z.array(z.string()).min(1),
    dryRun,
  }),
  run: ({ kind, names, dryRun }, context) =>
    edit(
      context,
      async (sql) => {
        const { ids, rows } = await removeDefinitions(sql, kind, names);
        const what = `${DEFINITION_KINDS[kind]}${ids.length > 1 ? 's' : ''} ${listed(ids.map(quoted), 3)}`;
        return { ids, rows, summary: `Deleted the ${what}${rows > 0 ? `, with ${counted(rows, 'row')}` : ''}` };
      },
      dryRun,
    ),
});
