import type { Answer } from '../../state/api.ts';

type Property = Answer<'assets', 'get'>['properties'][number];

/** A property as it is typed. */
export interface PropertyRow {
  name: string;
  text: string;
  /** Undefined in a new row, whose type follows from its text until one is chosen. */
  type: 'number' | 'text' | 'boolean' | undefined;
  unit: string;
}

export function rowOf({ name, value, unit }: Property): PropertyRow {
  const type = typeof value === 'string' ? 'text' : typeof value === 'number' ? 'number' : 'boolean';
  return { name, text: String(value), type, unit: unit ?? '' };
}

export function blankRow(): PropertyRow {
  return { name: '', text: '', type: undefined, unit: '' };
}

export function takesUnit({ type }: PropertyRow): boolean {
  return type === undefined || type === 'number';
}

/** What differs from the stored properties. The rest is not sent, so it cannot be changed by passing through text. */
export function changesFrom(stored: Property[], rows: PropertyRow[]): { set: PropertyRow[]; remove: string[] } {
  const filled = rows
    .filter(({ name, text }) => name.trim() !== '' || text.trim() !== '')
    .map((row) => ({ ...row, unit: takesUnit(row) ? row.unit : '' }));
  const before = stored.map((property) => JSON.stringify(rowOf(property)));
  const names = filled.map(({ name }) => name.trim());
  const isRepeated = (row: PropertyRow): boolean => names.filter((name) => name === row.name.trim()).length > 1;
  return {
    set: filled.filter((row) => !before.includes(JSON.stringify(row)) || isRepeated(row)),
    remove: stored.map(({ name }) => name).filter((name) => !names.includes(name.trim())),
  };
}
