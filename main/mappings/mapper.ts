import { lineAndColumn } from '#lang/diagnostics.ts';
import { BadJson, Fault, LIMITS, placeIn, readJson, type Mapping } from '#lang/mapping/index.ts';
import type { Mapper } from '#storage/import/messages/items.ts';
import type { Context } from '../api/route.ts';
import type { MappingChoice } from './choice.ts';
import { itemsIn } from './items.ts';
import { compileOrRefuse, sourceOf } from './saved.ts';

export async function chosenMapper(choice: MappingChoice, context: Context): Promise<Mapper> {
  const { source, label } = await sourceOf(choice, context);
  const mapping = compileOrRefuse(source, label);
  return {
    identity: source.replace(/\r\n?/g, '\n').trim(),
    isElementwise: mapping.isElementwise,
    longestMessage: LIMITS.characters,
    itemsOf: (message, about, firstLine) => itemsOfMessage(mapping, source, message, about, firstLine),
  };
}

function itemsOfMessage(
  mapping: Mapping,
  source: string,
  ...[message, about, firstLine]: Parameters<Mapper['itemsOf']>
): ReturnType<Mapper['itemsOf']> {
  const isText = typeof message === 'string';
  try {
    return mapping.run(isText ? readJson(message) : message, about, isText ? message.length : 0, itemsIn);
  } catch (error) {
    if (isText && error instanceof BadJson)
      return [{ type: 'rejected', reason: `it is ${notJson(message, error, firstLine)}` }];
    if (!(error instanceof Fault)) throw error;
    return [{ type: 'rejected', reason: `the mapping fails at its ${placeIn(source, error.span!)}: ${error.message}` }];
  }
}

/** `firstLine` is where the text starts. */
export function notJson(text: string, { message, offset }: BadJson, firstLine = 1): string {
  const { line, column } = lineAndColumn(text, offset);
  return `not valid JSON: ${message} (at ${line > 1 ? `line ${firstLine + line - 1}, ` : ''}column ${column})`;
}
