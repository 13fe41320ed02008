// Completes the plan of each table: its columns, with the id and unit of each series.

import { WeirError } from '#core/errors.ts';
import { counted, listed, quoted } from '#core/text.ts';
import { unescapeCell } from '../../tables/cells/escape.ts';
import { isHeadingOf, mentionsTime } from '../../tables/cells/heading-words.ts';
import { unitInHeading } from '../../tables/cells/units.ts';
import { NoSamples, type Choices, type Column, type Role } from '../plan.ts';
import type { Reading } from '../reading.ts';
import { findRoles } from './roles.ts';
import { isInflux } from './tag-columns.ts';
import type { Table } from './table.ts';

export interface PlannedTable {
  table: Table;
  columns: Column[];
}

type ColumnChoice = NonNullable<Choices['columns']>[number];

export function planTables(tables: Table[], reading: Reading): PlannedTable[] {
  const { choices, remembered, plan } = reading;
  const layout = choices.layout ?? remembered.layout;
  const columnChoices = choices.columns ?? remembered.columns ?? [];
  const outside = columnChoices.find(({ index }) => index >= tables[0]!.width);
  if (outside && choices.columns) {
    throw new WeirError(`${reading.at()} has no column ${outside.index + 1}, only ${tables[0]!.width}.`);
  }

  const planned = tables.map((table) => {
    // Under later headings, a choice follows its heading to wherever that has moved.
    const chosen = Array.from({ length: table.width }, (_, column) =>
      columnChoices.find(({ index }) =>
        table === tables[0] ? index === column : tables[0]!.headings.names[index] === table.headings.names[column],
      ),
    );
    const roles = findRoles(
      table,
      reading,
      layout,
      chosen.map((choice) => choice?.role),
    );
    return { table, columns: nameColumns(table, roles, chosen, reading) };
  });

  plan.columns = planned[0]!.columns;
  const count = (role: Role): number => plan.columns.filter((column) => column.role === role).length;
  const found = count('time') > 1 ? 'pairs' : count('tag') > 0 ? 'long' : 'wide';
  reading.settle('layout', found, !choices.layout && found === remembered.layout ? 'remembered' : undefined);
  const withValues = planned.filter(({ columns }) => columns.some(({ role }) => role === 'value'));
  if (withValues.length === 0) {
    throw new NoSamples(`${reading.at()} has times, but no column of values. Check what was exported.`);
  }
  return withValues;
}

/** What a file is called, as the id of its one series. */
export function idFromFileName(name: string): string {
  const sheet = / \[(.+)\]$/.exec(name)?.[1];
  return (sheet ?? name.replace(/^.*[/\\]/, '').replace(/(\.[a-z]{2,7})?(\.gz)?$/i, '')).trim() || name;
}

function nameColumns(table: Table, roles: Role[], chosen: (ColumnChoice | undefined)[], reading: Reading): Column[] {
  const { names, units } = table.headings;
  const columns = roles.map((role, index): Column => {
    const heading = unescapeCell(names[index] ?? '');
    return { index, heading, role, series: null, unit: null };
  });
  // A padded line ends in columns with no heading and nothing in them, which are no series unless that changes.
  const isPadding = ({ index, heading }: Column): boolean => heading === '' && table.examples(index).length === 0;
  const all = columns.filter(({ role }) => role === 'value');
  const values = all.some((column) => !isPadding(column)) ? all.filter((column) => !isPadding(column)) : all;
  for (const column of all) column.series = `Column ${column.index + 1}`;

  const { tag } = reading.choices;
  if (roles.includes('tag')) {
    if (tag) throw new WeirError(`${reading.at()} names its tags in a column, so --tag does not apply. Leave it out.`);
    const isAlone = values.length === 1 && (!isInflux(names) || isHeadingOf('value', values[0]!.heading));
    for (const column of values) column.series = isAlone ? null : column.heading || column.series;
    if (!isAlone && values.some(({ index, heading }) => heading === '' && !chosen[index])) {
      reading.warn(
        'several columns of values have no heading, so each gave a series for each tag. To leave one out, give --role N=ignore --replace.',
      );
    }
  } else if (tag && values.length > 1) {
    const found = counted(values.length, 'column');
    throw new WeirError(`${reading.at()} has ${found} of values, and --tag names only one. Leave it out.`);
  } else if (tag && values[0]) values[0].series = tag;
  else nameWideColumns(table, roles, values, chosen, reading);

  for (const column of all) {
    const inTitle = table.facts.units.find(([name]) => name === column.heading || (name === '' && values.length === 1));
    const found = units[column.index] || unitInHeading(column.heading) || inTitle?.[1];
    column.unit = (chosen[column.index]?.unit ?? found) || null;
    column.series = chosen[column.index]?.series ?? column.series;
  }
  return columns;
}

function nameWideColumns(
  table: Table,
  roles: Role[],
  values: Column[],
  chosen: (ColumnChoice | undefined)[],
  reading: Reading,
): void {
  const { names, above, below } = table.headings;
  const isPairs = roles.filter((role) => role === 'time').length > 1;
  const isShared = (name: string): boolean => values.filter(({ heading }) => heading === name).length > 1;
  /** A name over several columns stands in the first of them. */
  const groupOf = (index: number): string => above.slice(0, index + 1).findLast((name) => name !== '') ?? '';

  const ids = values.map(({ index, heading }) => {
    const overTime = roles[index - 1] === 'time' ? (names[index - 1] ?? '') : '';
    const tagOverTime = isHeadingOf('time', overTime) ? '' : overTime.replace(/[\s_.-]+(date ?)?time(stamp)?$/i, '');
    const isGeneric = heading === '' || isHeadingOf('value', heading);
    if (heading === '' && tagOverTime && (isPairs || !mentionsTime(overTime))) return tagOverTime;
    if (isPairs && isGeneric) return tagOverTime || groupOf(index) || heading;
    if (tagOverTime && heading === `${tagOverTime} ValueY`) return tagOverTime;
    if (isGeneric && values.length === 1) return table.facts.tag ?? heading;
    if (heading === '' || !isShared(heading)) return heading;
    return [groupOf(index), heading, groupOf(index) ? '' : (below[index] ?? '')].filter(Boolean).join(' ');
  });

  const taken = new Set<string>();
  const madeUp: string[] = [];
  for (const [at, column] of values.entries()) {
    const name = ids[at] || (values.length === 1 ? idFromFileName(reading.file.name) : column.series!);
    let id = name;
    for (let copy = 2; taken.has(id) || (id !== ids[at] && ids.includes(id)); copy++) id = `${name} (${copy})`;
    taken.add(id);
    column.series = id;
    if (id !== ids[at] && !chosen[column.index]?.series) madeUp.push(quoted(id));
  }
  if (madeUp.length === 0) return;
  const remedy = values.length === 1 ? 'Give --tag to name it' : 'Give --column N=ID to name them';
  reading.warn(`${listed(madeUp)} had no heading of ${madeUp.length === 1 ? 'its' : 'their'} own. ${remedy}.`);
}
