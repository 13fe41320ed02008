/** What a language says of one of its functions. Hover, completion, the manual and the example tests all read this. */
export interface CatalogueEntry {
  name: string;
  /** As the manual shows it. */
  signature: string;
  /** Markdown, a paragraph. */
  doc: string;
  /** From a script to the text of its result. */
  examples: Readonly<Record<string, string>>;
}

export interface CatalogueSection<Entry extends CatalogueEntry = CatalogueEntry> {
  name: string;
  doc: string;
  entries: readonly Entry[];
}

/** The sections as the body of a page of the manual. */
export function catalogueMarkdown(sections: readonly CatalogueSection[]): string {
  const contents = sections.map(({ name }) => `[${name}](#${name.toLowerCase()})`).join(' · ');
  const blocks = sections.flatMap(({ name, doc, entries }) => [`## ${name}`, doc, ...entries.flatMap(entryBlocks)]);
  return `${[contents, ...blocks].join('\n\n')}\n`;
}

function entryBlocks({ name, signature, doc, examples }: CatalogueEntry): string[] {
  const lines = Object.entries(examples).map(([source, gives]) => `${source}  // ${gives}`);
  return [`### \`${name}\``, `\`${signature}\``, doc, ['```', ...lines, '```'].join('\n')];
}
