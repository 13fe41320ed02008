// DuckDB's SQL for the editor.

import { SQLDialect } from '@codemirror/lang-sql';
import type { Diagnostic } from '#lang/diagnostics.ts';
import { nameFit, ranked, type Completion, type Completions } from '#lang/editor.ts';
import type { Analyser, EditorLanguage } from '../editor/language.ts';
import { completingOnly, offsetAt } from '../editor/plain-language.ts';

export interface SqlTable {
  /** Such as a database and a table, without quotes. */
  parts: string[];
  note?: string;
  columns: { name: string; type: string }[];
}

const KEYWORDS =
  `select distinct from where group by having order asc desc nulls limit offset with as on using join inner
  left right full outer cross semi anti natural lateral union all intersect except and or not in is between like ilike
  exists case when then else end cast try_cast over partition rows range unbounded preceding following filter window
  values interval pivot unpivot for table to qualify describe summarize show asof recursive`.split(/\s+/);
/** Further words that DuckDB does not take for a name. */
const RESERVED =
  `analyse analyze any array asymmetric at authorization binary both by check collate collation column concurrently constraint
  create default deferrable do false fetch foreign freeze generated glob initially into isnull lambda leading map notnull null only overlaps
  pivot_longer pivot_wider placing positional primary references returning similar some struct symmetric tablesample trailing true unique
  unpack variadic verbose`.split(/\s+/);
const FUNCTIONS =
  `count sum avg min max median quantile_cont stddev arg_max arg_min string_agg list row_number lag lead round abs coalesce
  nullif lower upper trim length replace contains starts_with regexp_extract date_trunc date_diff time_bucket strftime timezone unnest`.split(
    /\s+/,
  );
const TYPES = 'boolean tinyint smallint int integer bigint float double decimal varchar date timestamp';

const UNFORMATTED: Diagnostic = {
  severity: 'error',
  kind: 'parse',
  from: 0,
  to: 0,
  message: 'SQL is kept as you write it.',
};

export const sqlLanguage: EditorLanguage = {
  syntax: SQLDialect.define({ keywords: KEYWORDS.join(' '), types: TYPES }).extension,
  format: () => Promise.resolve({ errors: [UNFORMATTED] }),
  reference: () => [],
  usage: ({ name }) => name,
};

/** A name as a query must have it. */
export function sqlName(parts: string[]): string {
  const isPlain = (part: string): boolean =>
    /^[a-z_]\w*$/i.test(part) && ![...KEYWORDS, ...RESERVED].includes(part.toLowerCase());
  return parts.map((part) => (isPlain(part) ? part : `"${part.replaceAll('"', '""')}"`)).join('.');
}

/** Text that a CodeMirror snippet inserts as it is. */
export const asSnippet = (text: string): string => text.replace(/[{}]/g, '\\$&');

/** Underlines the place in a message that begins "Line 3, column 7: ". */
export function problemIn(source: string, message: string | undefined): Diagnostic[] {
  const [, line, column, reason] = /^Line (\d+), column (\d+): (.*)/s.exec(message ?? '') ?? [];
  if (!reason) return [];
  const from = Math.min(source.length, offsetAt(source, Number(line), Number(column)));
  return [
    { severity: 'error', kind: 'parse', message: reason, from, to: from + /^\w*/.exec(source.slice(from))![0].length },
  ];
}

/** Completes tables after FROM and JOIN, and elsewhere the columns of the tables that the query names. */
export function sqlAnalyser(tables: readonly SqlTable[]): Analyser {
  const part = String.raw`(?:"[^"\n]*"|[\p{L}\p{N}_]+)`;
  const bare = (name: string): string => name.replaceAll('"', '').toLowerCase();
  const option = (label: string, kind: Completion['kind'], detail?: string, doc?: string): Completion => ({
    label,
    kind,
    detail,
    doc,
  });

  function namedTables(source: string): { table: SqlTable; alias: string }[] {
    const uses = source.matchAll(
      new RegExp(`(?:\\bfrom|\\bjoin|,)\\s*(${part}(?:\\.${part})*)(?=(?:\\s+as)?\\s+(${part})|)`, 'giu'),
    );
    return [...uses].flatMap(([, name, alias]) => {
      const table = tables.find(({ parts }) => `.${bare(parts.join('.'))}`.endsWith(`.${bare(name!)}`));
      const hasAlias = alias !== undefined && !KEYWORDS.includes(alias.toLowerCase());
      return table ? [{ table, alias: bare(hasAlias ? alias : table.parts.at(-1)!) }] : [];
    });
  }

  function complete(source: string, offset: number): Completions | undefined {
    const before = source.slice(Math.max(0, offset - 300), offset);
    const line = before.slice(before.lastIndexOf('\n') + 1);
    if (line.includes('--') || line.split("'").length % 2 === 0) return undefined;
    const isInQuotes = line.split('"').length % 2 === 0;
    const begun = isInQuotes ? '"[^"]*' : '[\\p{L}\\p{N}_]*';
    const [, qualifier = '', typed = ''] = new RegExp(`((?:${part}\\.)*)(${begun})$`, 'u').exec(before)!;
    if (/^\d/.test(qualifier + typed)) return undefined;
    const to = offset + (isInQuotes ? /^(?:[^"\n]*")?/ : /^\w*/).exec(source.slice(offset))![0].length;
    const best = (options: Completion[], sought: string): Completion[] =>
      ranked(options, ({ label }) => nameFit(label.replaceAll('"', ''), sought.replaceAll('"', '')));

    if (
      /\b(from|join|describe|summarize)\s+$/i.test(before.slice(0, before.length - qualifier.length - typed.length))
    ) {
      const options = tables.map(({ parts, note }) => option(sqlName(parts), 'module', undefined, note));
      return { from: offset - qualifier.length - typed.length, to, options: best(options, qualifier + typed) };
    }
    const named = namedTables(source).filter(({ alias }) => qualifier === '' || `${alias}.` === bare(qualifier));
    const columns = new Map(
      named
        .flatMap(({ table }) => table.columns)
        .map(({ name, type }) => [name, option(sqlName([name]), 'field', type)]),
    );
    const words = [
      ...FUNCTIONS.map((name) => option(name, 'function')),
      ...KEYWORDS.map((word) => option(/^[A-Z]/.test(typed) ? word.toUpperCase() : word, 'keyword')),
    ];
    return {
      from: offset - typed.length,
      to,
      options: best([...columns.values(), ...(qualifier || isInQuotes ? [] : words)], typed),
    };
  }

  return completingOnly(complete, 'Names in a query come from the tables. Use Find and replace for your own.');
}
