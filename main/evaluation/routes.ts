import { z } from 'zod';
import { Zone } from '#core/time/zone.ts';
import { draft, time } from '../api/fields.ts';
import { route } from '../api/route.ts';
import { evaluateOnce } from './evaluate.ts';
import { Evaluator } from './evaluator.ts';

const request = draft.extend({
  /** By default, the clock's time. */
  now: time.optional(),
  until: time.optional(),
  resolution: z.int().optional(),
  trace: z.boolean().default(false),
});

export type EvaluationRequest = z.output<typeof request>;

/** Works without a project too, and then takes times as UTC. */
export const once = route({
  input: request,
  async run(input, context) {
    const { openProject, workers } = context.workspace;
    if (openProject) {
      const { withReader } = await import('../series/reader.ts');
      return withReader(context, (reader) => evaluateOnce(reader, input));
    }
    const evaluator = new Evaluator(undefined, Zone.named('UTC'), context, workers);
    return evaluateOnce(evaluator, input).finally(() => evaluator.close());
  },
});
