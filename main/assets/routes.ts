import { z } from 'zod';
import { route } from '../api/route.ts';
import { edit } from '../journal/edit.ts';
import { userFile } from '../transfers/user-file.ts';
import { assetDetails, assetTree, listAssets } from './browse.ts';
import { addAsset, deleteAsset, moveAsset, renameAsset } from './editing.ts';
import { editProperties, typedProperty } from './properties.ts';
import { importAssets } from './table/import.ts';
import { placingHeadings, tableLayout } from './table/layout.ts';
import { previewImport } from './table/preview.ts';
import { openTable } from './table/table.ts';

const id = z.string();
const dryRun = z.boolean().optional();

/** Every asset, each before its children, with siblings in the order of their names. */
export const tree = route({
  input: z.object({}),
  run: (_, { project, signal }) => project.read(assetTree, signal),
});

export const get = route({
  input: z.object({ id }),
  run: ({ id }, { project, signal }) => project.read((sql) => assetDetails(sql, id), signal),
});

/** Every asset with its path and properties, or `under` and all below it. A `view` keeps its members. */
export const list = route({
  input: z.object({ under: z.string().optional(), view: z.string().optional() }),
  run: (input, { project, signal }) => project.read((sql) => listAssets(sql, input), signal),
});

export const add = route({
  input: z.object({ id, name: z.string().optional(), parent: id.nullish() }),
  run: (input, context) => edit(context, (sql) => addAsset(sql, input)),
});

export const rename = route({
  input: z.object({ id, name: z.string() }),
  run: (input, context) => edit(context, (sql) => renameAsset(sql, input.id, input.name)),
});

/** With all that is below it. A null parent makes it a root. */
export const move = route({
  input: z.object({ id, parent: id.nullable() }),
  run: (input, context) => edit(context, (sql) => moveAsset(sql, input.id, input.parent)),
});

/** An asset with children is refused, unless `subtree` is chosen. */
export const remove = route({
  input: z.object({ id, subtree: z.boolean().default(false), dryRun }),
  run: (input, context) => edit(context, (sql) => deleteAsset(sql, input.id, input.subtree), input.dryRun),
});

/** Properties that are in neither list stay as they are. */
export const setProperties = route({
  input: z.object({ id, set: z.array(typedProperty).default([]), remove: z.array(z.string()).default([]) }),
  run: (input, context) => edit(context, (sql) => editProperties(sql, input.id, input.set, input.remove)),
});

/** A table's first rows, and the hierarchy that it would build. Without a layout, one is guessed. */
export const previewTable = route({
  input: z.object({ file: userFile, layout: tableLayout.optional() }),
  async run({ file, layout }, context) {
    const table = await openTable(file, layout ? placingHeadings(layout) : [], context);
    return previewImport(table, layout, context);
  },
});

export const importTable = route({
  input: z.object({ file: userFile, layout: tableLayout, dryRun }),
  async run(input, context) {
    const table = await openTable(input.file, placingHeadings(input.layout), context);
    return edit(context, async (sql) => (await importAssets(sql, table, input.layout)).result, input.dryRun);
  },
});
