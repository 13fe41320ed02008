// An instance as someone fills it in. What is refused comes back with the fields to mark.

import { z } from 'zod';
import { capitalised, quoted } from '#core/text.ts';
import type { Sql } from '#storage/database/sql.ts';
import { readInstance } from '#storage/model/browse.ts';
import { BrokenRule, RowErrors } from '#storage/model/instances/row-errors.ts';
import { readSchema } from '#storage/model/schema/schema.ts';
import type { ResolvedView } from '#storage/model/schema/types.ts';
import type { Context } from '../api/route.ts';
import { edit, type Edited } from '../journal/edit.ts';
import { editInstance, instanceEdit, instanceKind } from './instances.ts';

/** Without `existingVersion` it adds to the view: a new instance, or one that the view does not hold yet. */
export const form = instanceEdit.extend({
  kind: instanceKind,
  id: z.object({ space: z.string(), externalId: z.string() }),
});

type Form = z.output<typeof form>;

interface Refusal {
  /** By the view's names. Empty where no field is at fault. */
  properties: string[];
  message: string;
}

export async function submitForm(
  input: Form,
  context: Context,
): Promise<(Edited & { warnings: string[] }) | { refused: Refusal }> {
  try {
    return await edit(context, (sql) => save(sql, input));
  } catch (error) {
    if (!(error instanceof RowErrors || error instanceof BrokenRule)) throw error;
    const { properties, message } = refusalOf(error, (await context.project.read(readSchema)).findView(input.view));
    return { refused: { properties, message: capitalised(message) } };
  }
}

async function save(sql: Sql, input: Form): Promise<{ summary: string; warnings: string[] }> {
  const schema = await readSchema(sql);
  const view = schema.findView(input.view);
  const isHeld = async (): Promise<boolean> => Boolean(await readInstance(sql, schema, view, input.kind, input.id));
  const name = quoted(input.id.externalId);
  const isAdded = input.existingVersion === undefined;
  if (isAdded && (await isHeld())) {
    throw RowErrors.about('externalId', `${view.externalId} has ${name} already. Choose another id, or edit that row.`);
  }
  if (!isAdded && !(await isHeld())) {
    throw RowErrors.about(null, `${name} is no longer in ${view.externalId}. Add it anew.`);
  }
  const { summary, warnings } = await editInstance(sql, input);
  if (!(await isHeld())) warnings.push(`${name} is saved, but the filter of ${view.externalId} leaves it out.`);
  return { summary: isAdded ? `Added ${name} to ${view.externalId}` : summary, warnings };
}

function refusalOf(error: RowErrors | BrokenRule, view: ResolvedView): Refusal {
  if (error instanceof BrokenRule) {
    const { container, identifiers } = error.at;
    const atFault = view.mapped.filter(
      ({ stored }) => stored.container === container && identifiers.includes(stored.identifier),
    );
    return { properties: atFault.map(({ identifier }) => identifier), message: error.reason };
  }
  const { property, message } = error.faults[0]!;
  if (property !== 'existingVersion') return { properties: property === null ? [] : [property], message };
  return { properties: [], message: 'It was changed elsewhere meanwhile. Cancel, and edit it as it is now.' };
}
