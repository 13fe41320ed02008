import { listed, quoted } from '#core/text.ts';
import { lineAndColumn } from '#lang/diagnostics.ts';
import { BadJson, Fault, LIMITS, placeIn, readJson, type Mapping, type Value } from '#lang/mapping/index.ts';
import { isObject } from '#lang/mapping/values/value.ts';
import type { Item, Mapper } from '#storage/import/messages/items.ts';
import { sentence } from '#storage/import/messages/rejections.ts';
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
    inputKeys: mapping.inputKeys,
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
  let input: Value = null;
  let items: Item[];
  try {
    input = isText ? readJson(message) : message;
    items = mapping.run(input, about, isText ? message.length : 0, itemsIn);
  } catch (error) {
    if (isText && error instanceof BadJson) {
      return [{ type: 'rejected', reason: `it is ${notJson(message, error, firstLine)}` }];
    }
    if (!(error instanceof Fault)) throw error;
    items = [
      { type: 'rejected', reason: `the mapping fails at its ${placeIn(source, error.span!)}: ${error.message}` },
    ];
  }
  let hint: string | undefined;
  for (const item of items) {
    if (item.type === 'rejected' && (hint ??= absentKeys(mapping, input))) {
      item.reason = `${sentence(item.reason)} ${hint}`;
    }
  }
  return items;
}

/** A key that is not there reads as null, and what fails is only what follows from that. */
export function absentKeys({ inputKeys }: Mapping, input: Value): string {
  if (!isObject(input)) return '';
  const absent = inputKeys.filter((key) => !Object.hasOwn(input, key));
  if (absent.length === 0) return '';
  const byLowerCase = new Map(Object.keys(input).map((key) => [key.toLowerCase(), key]));
  const near = absent.flatMap((key) => byLowerCase.get(key.toLowerCase()) ?? []).map((key) => quoted(key));
  const lacks = `The message lacks ${listed(absent.map((key) => quoted(key)))}`;
  return near.length > 0 ? `${lacks}, but has ${listed(near)}.` : `${lacks}.`;
}

/** `firstLine` is where the text starts. */
export function notJson(text: string, { message, offset }: BadJson, firstLine = 1): string {
  const { line, column } = lineAndColumn(text, offset);
  return `not valid JSON: ${message} (at ${line > 1 ? `line ${firstLine + line - 1}, ` : ''}column ${column})`;
}
