import { didYouMean, listed, quoted } from '#core/text.ts';
import { refuse } from '../errors.ts';
import type { Expression, Node, Window } from '../syntax/tree.ts';
import { sameName, type SparkType } from '../types.ts';
import type { Value } from '../values/value.ts';
import type { Session } from './session.ts';

export interface Column {
  name: string;
  /** The alias of its table, or the table's own names. */
  qualifier: string[];
  sql: string;
  type: SparkType;
  hidden?: boolean;
  /** A column of `using`, which its bare name no longer means. */
  needsQualifier?: boolean;
}

/** What can follow FROM, and its columns. */
export interface Table {
  from: string;
  columns: Column[];
}

export interface Grouping {
  /** By `signatureOf`. */
  keys: Map<string, Value>;
  /** The column that holds each aggregate, by its SQL. */
  aggregates: Map<string, string>;
}

/** What the names in an expression can mean, and what it may hold. */
export interface Scope {
  session: Session;
  /** For messages, such as `"where"`. */
  clause: string;
  columns: Column[];
  /** Where those columns come from, for `is_new`. */
  froms?: string[];
  outer?: Scope;
  /** The parameters of lambdas, in lower case. */
  variables?: Map<string, Value>;
  /** Present where aggregates are allowed. */
  grouping?: Grouping;
  /** Present where window functions are allowed. */
  windows?: Map<string, Window>;
  /** A column of the select list. In `order by` these come before the table's, and elsewhere after. */
  alias?: (name: string) => Value | undefined;
  aliasesFirst?: boolean;
}

function isQualifiedBy({ qualifier }: Column, parts: string[]): boolean {
  return (
    parts.length <= qualifier.length &&
    parts.every((part, index) => sameName(part, qualifier.at(index - parts.length)!))
  );
}

/** The column that a dotted name begins with, and the fields that follow. The longest qualifier wins. */
export function findColumn(parts: string[], columns: Column[]): { column: Column; fields: string[] } | undefined {
  for (let length = Math.min(2, parts.length - 1); length >= 0; length--) {
    const [qualifier, name] = [parts.slice(0, length), parts[length]!];
    const matches = columns.filter(
      (column) =>
        sameName(column.name, name) && (length === 0 ? !column.needsQualifier : isQualifiedBy(column, qualifier)),
    );
    const visible = matches.some((column) => !column.hidden) ? matches.filter((column) => !column.hidden) : matches;
    if (new Set(visible.map((column) => column.sql)).size > 1) {
      const options = visible.map((column) => [...column.qualifier.slice(-1), column.name].join('.'));
      refuse(
        `${quoted(name)} could be ${listed(options).replace(/ and (?!\d+ more)/, ' or ')}. Name its table, or rename one.`,
      );
    }
    if (visible[0]) return { column: visible[0], fields: parts.slice(length + 1) };
  }
  return undefined;
}

export function unknownColumn(parts: string[], columns: Column[]): never {
  const name = parts.join('.');
  const names = columns.map((column) =>
    parts.length > 1 ? [...column.qualifier.slice(-1), column.name].join('.') : column.name,
  );
  const choices = names.length > 0 ? ` The columns are ${listed(names.map(quoted), 8)}.` : '';
  return refuse(`There is no column ${quoted(name)}.${didYouMean(name, names) || choices}`);
}

/** The columns of `*` or `table.*`; undefined if there is no such table. */
export function columnsOfStar({ qualifier }: Node<'star'>, columns: Column[]): Column[] | undefined {
  const isBare = qualifier.length === 0;
  const found = columns.filter(
    (column) => !column.hidden && (isBare ? !column.needsQualifier : isQualifiedBy(column, qualifier)),
  );
  return isBare || found.length > 0 ? found : undefined;
}

/** The same for two expressions that differ only in how they are spelled. */
export function signatureOf(node: Expression, scope: Scope): string {
  return JSON.stringify(node, (key, value: unknown) => {
    if (key === 'at') return undefined;
    const part = value as Expression | null;
    if (key === 'query') return JSON.stringify(part!.at);
    if (part?.kind === 'column') return [part.sql];
    if (part?.kind !== 'name') return value;
    const found = scope.variables?.has(part.parts[0]!.toLowerCase())
      ? undefined
      : findColumn(part.parts, scope.columns);
    const lower = (names: string[]): string[] => names.map((name) => name.toLowerCase());
    return found ? [found.column.sql, ...lower(found.fields)] : [null, ...lower(part.parts)];
  });
}

export const signatureOfColumn = (sql: string): string => JSON.stringify([sql]);
