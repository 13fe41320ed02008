// A data model as DML, such that compiling it changes nothing.

import { idOf, isBuiltInSpace } from '#storage/model/schema/references.ts';
import type { Schema } from '#storage/model/schema/schema.ts';
import type { DataModel, View } from '#storage/model/schema/types.ts';
import { DmlError, compileDml } from './compile.ts';
import { Printer } from './printer.ts';
import { isSame } from './same.ts';

/**
 * Views of the model's own space are printed as definitions. Some say what DML cannot, such as a property name with a
 * hyphen. Compiling the text shows which, and those are printed as imports instead.
 */
export function printDml(model: DataModel, schema: Schema): string {
  const defined = new Set(model.views.filter(({ space }) => space === model.space && !isBuiltInSpace(space)).map(idOf));
  for (;;) {
    const blocks = new Printer(model, schema, defined).blocks();
    const text = blocks.map((block) => block.text).join('\n');
    const changed = changedBy(text, blocks, model, schema).filter((view) => defined.delete(idOf(view)));
    if (changed.length === 0) return text;
  }
}

function changedBy(text: string, blocks: { text: string; view?: View }[], model: DataModel, schema: Schema): View[] {
  try {
    const { containers, views } = compileDml(text, model, schema);
    const altered = containers.filter((one) => !isSame(one, schema.container(one))).map((one) => one.externalId);
    return views.filter((view) => altered.includes(view.externalId) || !isSame(view, schema.view(view)));
  } catch (error) {
    if (!(error instanceof DmlError)) throw error;
    let lines = 0;
    const view = blocks.find((block) => (lines += block.text.split('\n').length) >= error.line)?.view;
    return view ? [view] : [];
  }
}
