import { z } from 'zod';
import { WeirError } from '#core/errors.ts';
import { didYouMean, listed, quoted } from '#core/text.ts';
import type { Sql } from '#storage/database/sql.ts';
import {
  readHierarchy,
  readProperties,
  writeAssets,
  type Property,
  type PropertyChange,
  type PropertyValue,
} from '#storage/model/assets.ts';
import { called } from './editing.ts';
import { booleanIn, isCode } from './values.ts';

export const typedProperty = z.object({
  name: z.string(),
  /** The value as the user typed it. */
  text: z.string(),
  /** By default, whatever the text looks like. */
  type: z.enum(['number', 'text', 'boolean']).optional(),
  /** Left out, a number keeps its unit. Empty takes the unit away. */
  unit: z.string().optional(),
});

type TypedProperty = z.output<typeof typedProperty>;

const PLAIN_NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

export async function editProperties(
  sql: Sql,
  id: string,
  set: TypedProperty[],
  remove: string[],
): Promise<{ summary: string }> {
  const asset = (await readHierarchy(sql)).find(id);
  const stored = (await readProperties(sql, [asset.key])).get(asset.key) ?? [];
  const existing = stored.map(({ name }) => name);
  const missing = remove.find((name) => !existing.includes(name));
  if (missing !== undefined) {
    throw new WeirError(`${quoted(asset.id)} has no property ${quoted(missing)}.${didYouMean(missing, existing)}`);
  }

  const changes = set.map((property) => changeOf(property, stored));
  const names = changes.map(({ name }) => name);
  const twice = names.find((name, index) => names.indexOf(name) !== index);
  if (twice !== undefined) throw new WeirError(`The property ${quoted(twice)} is given twice. Give it once.`);
  await writeAssets(sql, [{ id, properties: [...remove.map((name) => ({ name, value: null })), ...changes] }]);

  const verb = set.length === 0 ? 'Removed' : remove.length === 0 ? 'Set' : 'Changed';
  return { summary: `${verb} ${listed([...new Set([...names, ...remove])].map(quoted), 3)} of ${called(asset)}` };
}

function changeOf(property: TypedProperty, stored: Property[]): PropertyChange {
  const name = property.name.trim();
  if (name === '') throw new WeirError('A property needs a name.');
  const unit = property.unit?.trim();
  // What has a unit is a number, so a slip such as "78,5" is refused rather than kept as text.
  const earlier = stored.find((other) => other.name === name);
  const hasUnit = unit ?? earlier?.unit;
  // A container converts text to its own type, with no digit lost.
  const usualType = hasUnit ? 'number' : earlier?.container ? 'text' : undefined;
  const value = valueOf(name, property.text.trim(), property.type ?? usualType);
  if (unit && typeof value !== 'number') {
    throw new WeirError(`${quoted(name)} has a unit, which only a number can have. Leave the unit out.`);
  }
  return { name, value, unit };
}

function valueOf(name: string, text: string, type: TypedProperty['type']): PropertyValue {
  const number = PLAIN_NUMBER.test(text) && Number.isFinite(Number(text)) ? Number(text) : undefined;
  if (type === undefined) return (isCode(text) ? undefined : number) ?? booleanIn(text) ?? text;
  const value = { text, number, boolean: booleanIn(text) }[type];
  if (value !== undefined) return value;
  const remedy = type === 'number' ? 'a number. Write it as 1234.5, with no comma or unit' : 'true or false';
  throw new WeirError(`${quoted(name)}: ${quoted(text)} is not ${remedy}.`);
}
