// Spark SQL for the editor: highlighting, and the names of RAW tables and their columns.

import { MySQL } from '@codemirror/lang-sql';
import { nameFit, ranked, type Completions } from '#lang/editor.ts';
import type { Analyser, EditorLanguage } from '../editor/language.ts';
import { completingOnly } from '../editor/plain-language.ts';
import type { Answer } from '../state/api.ts';

export const sparkLanguage: EditorLanguage = {
  // It quotes names and texts as Spark does.
  syntax: MySQL.language,
  format: (text) => Promise.resolve({ text }),
  reference: () => [],
  usage: ({ name }) => name,
};

const written = (name: string): string => (/^[a-z_]\w*$/i.test(name) ? name : `\`${name.replaceAll('`', '``')}\``);

export function sparkAnalyser(tables: Answer<'raw', 'list'>): Analyser {
  function complete(source: string, offset: number): Completions {
    const before = source.slice(Math.max(0, offset - 200), offset);
    const table = /\b(?:from|join)\s+((?:[\w.]|`[^`\n]*`)*(?:`[^`\n]*)?)$/i.exec(before)?.[1];
    const typed = table ?? /\w*$/.exec(before)![0];
    const names =
      table === undefined
        ? tables
            .filter(({ tableName }) => source.toLowerCase().includes(tableName.toLowerCase()))
            .flatMap(({ columns }) => columns.map(({ name, type }) => ({ label: written(name), detail: type })))
        : tables.map(({ dbName, tableName }) => ({
            label: `${written(dbName)}.${written(tableName)}`,
            detail: 'RAW table',
          }));
    const bare = (name: string): string => name.replaceAll('`', '');
    const options = ranked(names, ({ label }) => nameFit(bare(label), bare(typed)));
    // The editor closes a backtick as it is opened.
    const to = offset + Number(typed.split('`').length % 2 === 0 && source[offset] === '`');
    return { from: offset - typed.length, to, options: options.map((name) => ({ ...name, kind: 'field' as const })) };
  }
  return completingOnly(complete, 'Names in SQL cannot be renamed here.');
}
