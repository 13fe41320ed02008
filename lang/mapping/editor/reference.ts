import { nameFit, ranked, type ReferenceEntry } from '../../editor.ts';
import { catalogue, FUNCTIONS } from '../functions/catalogue.ts';
import { FORMS, snippetOf } from './forms.ts';

const ENTRIES: ReferenceEntry[] = [{ name: 'What is imported', entries: FORMS }, ...catalogue].flatMap((section) =>
  section.entries.map(({ name, signature, doc, examples }) => ({
    section: section.name,
    name,
    signature,
    doc,
    examples,
    spreadsheetNames: [],
  })),
);

/** What fits a query, best first: by name, or by words of the doc. An empty query gives all. */
export function searchReference(query: string): ReferenceEntry[] {
  const wanted = query.trim().replace(/^.*\./, '');
  const words = wanted.toLowerCase().split(/\s+/);
  const isMentioned = ({ section, doc }: ReferenceEntry): boolean =>
    words.every((word) => `${section} ${doc}`.toLowerCase().includes(word));
  return wanted === ''
    ? ENTRIES
    : ranked(ENTRIES, (entry) => nameFit(entry.name, wanted) ?? (isMentioned(entry) ? 5 : undefined));
}

export function usageOf({ name }: ReferenceEntry): string {
  return FORMS.find((form) => form.name === name)?.snippet ?? snippetOf(FUNCTIONS.get(name)!, false);
}
