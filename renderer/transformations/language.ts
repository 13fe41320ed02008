// Spark SQL for the editor: highlighting, and the names of RAW tables and their columns.

import { MySQL } from '@codemirror/lang-sql';
import { nameFit, ranked, type Completions } from '#lang/editor.ts';
import type { Analyser, EditorLanguage } from '../editor/language.ts';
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
    const typed = /\w*$/.exec(source.slice(Math.max(0, offset - 200), offset))![0];
    const read = tables.filter(({ tableName }) => source.toLowerCase().includes(tableName.toLowerCase()));
    const names = [
      ...read.flatMap(({ columns }) => columns.map(({ name, type }) => ({ label: written(name), detail: type }))),
      ...tables.map(({ dbName, tableName }) => ({
        label: `${written(dbName)}.${written(tableName)}`,
        detail: 'RAW table',
      })),
    ];
    const options = ranked(names, ({ label }) => nameFit(label.replace(/^`/, ''), typed));
    return {
      from: offset - typed.length,
      to: offset,
      options: options.map((name) => ({ ...name, kind: 'field' as const })),
    };
  }
  return (source) => ({
    inputUses: [],
    hover: () => undefined,
    complete: (offset) => complete(source, offset),
    signature: () => undefined,
    definition: () => undefined,
    references: () => [],
    renameTarget: () => ({ problem: 'Names in SQL cannot be renamed here.' }),
    rename: () => ({ problem: 'Names in SQL cannot be renamed here.' }),
  });
}
