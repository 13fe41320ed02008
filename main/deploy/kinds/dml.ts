import type { z } from 'zod';
import { WeirError } from '#core/errors.ts';
import { OWN_SPACE } from '#storage/model/schema/names.ts';
import { idOf } from '#storage/model/schema/references.ts';
import { readSchema } from '#storage/model/schema/schema.ts';
import type { Labels, Space, ViewReference } from '#storage/model/schema/types.ts';
import { stemOf, stemsOf, withoutNumber } from '../folder/names.ts';
import { described, fields, ignoring, optional, text } from '../yaml/fields.ts';
import { kind, type Deployment, type Resource } from './kind.ts';
import { spaceOf, versioned } from './model-fields.ts';

interface Dml extends ViewReference, Labels {
  dml: string;
  dmlFile: string;
}

const schema = fields({
  ...versioned,
  ...described,
  dml: optional(text),
  ...ignoring('previousVersion', 'preserveDml'),
});

export const graphQLSchema = kind<Dml, z.output<typeof schema>>({
  name: 'graphQLSchema',
  label: 'DML model',
  directories: ['data_models'],
  schema,
  async complete(resource, source) {
    const { dml: named, ...model } = resource.item;
    if (named !== undefined && /\{[^]*\}/.test(named)) {
      return { ...model, dml: named, dmlFile: `${resource.place}: dml` };
    }
    const names = [...stemsOf(resource.file, 'GraphQLSchema'), model.externalId].map((stem) => `${stem}.graphql`);
    const dmlFile = named ? await source.requireNamed(resource, 'dml', named) : source.findBeside(resource.file, names);
    if (dmlFile === undefined) {
      throw new WeirError(
        `${resource.place}: its DML is missing. Name the file with dml, or put ${names.at(-2)} beside it.`,
      );
    }
    const dml = await source.code(dmlFile, 'dml');
    return dml === undefined ? [] : { ...model, dml, dmlFile };
  },
  async discover(source) {
    const spaces = [...new Set(source.declared('space').map(({ item }) => (item as Space).space))];
    const lone: Resource<Dml>[] = [];
    for (const dmlFile of source.unused().filter((file) => /\.graphql$/i.test(file))) {
      const dml = await source.code(dmlFile, 'dml');
      const externalId = withoutNumber(stemOf(dmlFile))
        .replace(/\.GraphQLSchema$/i, '')
        .replace(/\W/g, '_');
      const space = spaces.length === 1 ? spaces[0]! : OWN_SPACE;
      if (dml !== undefined) lone.push(source.resource(dmlFile, { space, externalId, version: '1', dml, dmlFile }));
    }
    return lone;
  },
  id: idOf,
  references: (item) => [spaceOf(item)],
  apply: applyInOrder,
  async states(sql, items) {
    const stored = await readSchema(sql);
    const models = items.flatMap((item) => stored.dataModel(item) ?? []);
    const typesOf = (views: ViewReference[]): object =>
      Object.fromEntries(views.map((view) => [view.externalId, stored.view(view)?.properties]));
    return new Map(models.map(({ views, ...model }) => [idOf(model), { ...model, types: typesOf(views) }]));
  },
});

/** One model may import from another, so those that fail are tried again for as long as any other succeeds. */
async function applyInOrder(resources: Resource<Dml>[], { model, report }: Deployment): Promise<void> {
  const { DmlError, compileDml } = await import('../../dml/compile.ts');
  for (let waiting = resources; waiting.length > 0;) {
    const failed = new Map<Resource<Dml>, string>();
    for (const resource of waiting) {
      const { dml, dmlFile, ...id } = resource.item;
      let compiled: ReturnType<typeof compileDml>;
      try {
        compiled = compileDml(dml, id, model.schema, dmlFile);
      } catch (error) {
        if (!(error instanceof WeirError)) throw error;
        failed.set(resource, error instanceof DmlError ? error.message : `${dmlFile}: ${error.message}`);
        continue;
      }
      report.warnings.add(...compiled.warnings);
      for (const one of compiled.containers) await model.applyContainer(one, compiled.places.get(idOf(one)));
      for (const one of compiled.views) await model.applyView(one, compiled.places.get(idOf(one)));
      await model.applyDataModel(compiled.dataModel, resource.place);
    }
    if (failed.size === waiting.length) return report.errors.add(...failed.values());
    waiting = [...failed.keys()];
  }
}
