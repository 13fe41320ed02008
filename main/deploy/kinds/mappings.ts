import type { z } from 'zod';
import { compile, placeIn } from '#lang/mapping/index.ts';
import { listMappings, saveMapping } from '#storage/mappings/mappings.ts';
import { fields, id, ignoring, optional, text } from '../yaml/fields.ts';
import { byExternalId, kind } from './kind.ts';

const schema = fields({
  externalId: id,
  mapping: fields({ expression: text }),
  /** Weir's own: messages to try it on. */
  samples: optional(text),
  ...ignoring('published', 'input'),
});

export const mapping = kind<z.output<typeof schema>>({
  name: 'mapping',
  directories: ['hosted_extractors'],
  schema,
  complete({ item, at }, { report }) {
    const { expression } = item.mapping;
    for (const fault of compile(expression).diagnostics) {
      report.errors.add(`${at('mapping', 'expression')}, ${placeIn(expression, fault)}: ${fault.message}`);
    }
    return item;
  },
  id: byExternalId,
  apply: (resources, { each, sql }) =>
    each(resources, ({ externalId, mapping: { expression }, samples }) =>
      saveMapping(sql, { externalId, expression, samples }),
    ),
  stored: async (sql) =>
    (await listMappings(sql)).map(({ externalId, expression, samples }) => ({
      externalId,
      mapping: { expression },
      samples: samples ?? undefined,
    })),
});
