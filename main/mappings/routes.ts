import { z } from 'zod';
import { quoted } from '#core/text.ts';
import { readSamples } from '#lang/mapping/samples.ts';
import { suggestMapping } from '#lang/mapping/suggest.ts';
import { listMappings, removeMapping, saveMapping } from '#storage/mappings/mappings.ts';
import { route } from '../api/route.ts';
import { userFile } from '../transfers/user-file.ts';
import { answerLine, applyMapping } from './apply.ts';
import { mappingChoice, mappingName } from './choice.ts';
import { compileOrRefuse, requireMapping, sourceOf } from './saved.ts';

// What needs a project is loaded on demand, which keeps DuckDB out of `weir map`.

const samples = z.string().max(1_000_000);

export const apply = route({
  input: z.object({ source: z.string(), message: z.string(), indents: z.boolean() }),
  run: ({ source, message, indents }) => applyMapping(source, message, indents ? '  ' : ''),
});

/** One line of `weir map --batch`. */
export const answer = route({
  input: z.object({ line: z.string(), number: z.int() }),
  run: ({ line, number }) => answerLine(line, number),
});

export const suggest = route({
  input: z.object({ samples: z.string() }),
  run: (input) => suggestMapping(readSamples(input.samples).flatMap((each) => ('value' in each ? [each.value] : []))),
});

export const sample = route({
  input: z.object({ file: userFile, member: z.string().optional() }),
  run: async ({ file, member }, context) => (await import('./sample.ts')).sampleOfFile(file, member, context),
});

export const trial = route({
  input: z.object({ source: z.string(), samples, topic: z.string() }),
  async run(input, { project, signal }) {
    const [{ readProjectFacts }, { tryMapping }] = await Promise.all([
      import('#storage/import/messages/intake.ts'),
      import('./trial.ts'),
    ]);
    return tryMapping(
      input.source,
      input.samples,
      input.topic,
      await project.read((sql) => readProjectFacts(sql), signal),
    );
  },
});

export const list = route({
  input: z.object({}),
  run: async (_, { project, signal }) =>
    (await project.read(listMappings, signal)).map(({ externalId, expression }) => ({
      name: externalId,
      source: expression,
    })),
});

export const show = route({
  input: z.object({ name: z.string() }),
  async run({ name }, { project, signal }) {
    const saved = await project.read((sql) => requireMapping(sql, name), signal);
    return { name, source: saved.expression, samples: saved.samples };
  },
});

/** Makes or replaces it. Without `samples`, those that it had stay. */
export const save = route({
  input: z.object({ name: mappingName, mapping: mappingChoice, samples: samples.optional() }),
  async run(input, context) {
    const { source, label } = await sourceOf(input.mapping, context);
    compileOrRefuse(source, label);
    return (await import('../journal/edit.ts')).edit(context, async (sql) => {
      const outcome = await saveMapping(sql, { externalId: input.name, expression: source, samples: input.samples });
      return { summary: `${outcome === 'changed' ? 'Changed' : 'Saved'} the mapping ${quoted(input.name)}` };
    });
  },
});

export const remove = route({
  input: z.object({ name: z.string() }),
  run: async ({ name }, context) =>
    (await import('../journal/edit.ts')).edit(context, async (sql) => {
      await requireMapping(sql, name);
      await removeMapping(sql, name);
      return { summary: `Removed the mapping ${quoted(name)}` };
    }),
});
