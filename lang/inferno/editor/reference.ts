import type { CatalogueEntry } from '../../catalogue.ts';
import { nameFit, ranked, type ReferenceEntry } from '../../editor.ts';
import { catalogue, writtenName } from '../prelude/modules.ts';
import { FORMS } from './forms.ts';
import { SPREADSHEET_NAMES } from './spreadsheet-names.ts';

/** These follow the ranks of `nameFit`, which end at 4. */
const RANK = { spreadsheetName: 0.5, spreadsheetStart: 5, type: 6, doc: 7 };

let entries: ReferenceEntry[] | undefined;

/**
 * The functions and forms that fit a query, best first: by name, by a spreadsheet's name for them, by a part of their
 * type (`array of 'a -> int`), or by words of their doc. An empty query gives all, section by section.
 */
export function searchReference(query: string): ReferenceEntry[] {
  entries ??= [
    ...FORMS.map((form) => referenceEntry('Language', form.name, form)),
    ...catalogue.flatMap(({ name, entries }) =>
      entries.map((entry) => referenceEntry(name, writtenName(entry), entry)),
    ),
  ];
  // People type a formula as they know it: =ROUND(
  const wanted = query.trim().replace(/^=?(\w+)\(?\)?$/, '$1');
  return wanted === '' ? entries : ranked(entries, (entry) => rankOf(entry, wanted));
}

function referenceEntry(section: string, name: string, { signature, doc, examples }: CatalogueEntry): ReferenceEntry {
  return { section, name, signature, doc, examples, spreadsheetNames: SPREADSHEET_NAMES.get(name) ?? [] };
}

function rankOf(
  { name, section, signature, doc, spreadsheetNames }: ReferenceEntry,
  query: string,
): number | undefined {
  const upper = query.toUpperCase();
  const fit = Math.min(nameFit(name, query) ?? Infinity, nameFit(name.replace(/^\w+\./, ''), query) ?? Infinity);
  if (fit > 0 && spreadsheetNames.includes(upper)) return RANK.spreadsheetName;
  if (fit < Infinity) return fit;
  if (spreadsheetNames.some((other) => other.startsWith(upper))) return RANK.spreadsheetStart;
  if (typeKey(signature).includes(typeKey(query))) return RANK.type;
  const text = `${section} ${name} ${doc}`.toLowerCase();
  const words = query.toLowerCase().split(/\s+/);
  return words.every((word) => text.includes(word)) ? RANK.doc : undefined;
}

function typeKey(type: string): string {
  return (
    type
      .replaceAll('{#false,#true}', '')
      .replaceAll('->', '→')
      .replace(/[\s()]/g, '')
      .toLowerCase() || type
  );
}
