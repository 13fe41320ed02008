// Gives each column of a table its role.

import { WeirError } from '#core/errors.ts';
import { listed, quoted } from '#core/text.ts';
import {
  headingWord,
  isHeadingOf,
  qualifiableWords,
  qualifiedHeading,
  rankAs,
} from '../../tables/cells/heading-words.ts';
import { isNumber } from '../../tables/cells/numbers.ts';
import type { Choices, Role } from '../plan.ts';
import type { Reading } from '../reading.ts';
import { OPC_DA_CODES, verdictOfWord } from '../stage/quality.ts';
import type { Table } from './table.ts';
import { findTagColumns } from './tag-columns.ts';
import { doubtfulTime, isMostly, markTimeColumns } from './time-columns.ts';

const SPARE_VALUE = /^(v|int|float|double|numeric|string|text)value$|^valuestring$/;

type Roles = (Role | undefined)[];

/** `chosen` has the user's roles, by this table's columns. */
export function findRoles(table: Table, reading: Reading, layout: Choices['layout'], chosen: Roles): Role[] {
  const roles: Roles = Array.from({ length: table.width }, () => undefined);
  markTimeColumns(table, roles, layout && layout === 'pairs');
  const wasPairs = roles.filter((role) => role === 'time').length > 1;
  if (chosen.includes('time') && !wasPairs && layout !== 'pairs') roles[roles.indexOf('time')] = 'ignore';
  chosen.forEach((role, column) => (roles[column] = role ?? roles[column]));
  if (!roles.includes('time')) throw new WeirError(`${reading.at()}: no column is left for the time. Choose one.`);

  markCounters(table, roles);
  markQualities(table, roles);
  if (!wasPairs && layout !== 'wide' && layout !== 'pairs' && !roles.includes('tag')) {
    // A column that the user made a value counts among the columns, but is no tag.
    const open = roles.map((role) => (role === 'value' ? undefined : role));
    for (const column of findTagColumns(table, open, layout === 'long')) roles[column] ??= 'tag';
  }
  markValues(table, roles, reading);
  if (roles.includes('tag') || roles.filter((role) => role === 'value').length === 1) {
    keepBestQuality(table, roles, chosen);
  }
  const doubtful = layout ? undefined : doubtfulTime(table, roles);
  if (doubtful !== undefined && !chosen[doubtful]) {
    reading.warn(
      `the times in column ${doubtful + 1} were left out. If they are those of the values after them, give --layout pairs --replace.`,
    );
  }
  return roles as Role[];
}

function markCounters(table: Table, roles: Roles): void {
  for (const column of unmarked(roles)) {
    if (unmarked(roles).length === 1) return;
    const heading = table.headings.names[column] ?? '';
    const isNameless = heading === '' && column < table.anchor.column;
    if (!isNameless && !isHeadingOf('counter', heading) && !isHeadingOf('vagueCounter', heading)) continue;
    const cells = table.examples(column);
    const steps = cells.slice(1).map((cell, at) => String(Math.abs(Number(cell) - Number(cells[at]))));
    const countsUp = isMostly(steps, (step) => step === '1') && new Set(cells).size > cells.length * 0.6;
    if (cells.every((cell) => /^\d+$/.test(cell)) && (countsUp || isHeadingOf('counter', heading))) {
      roles[column] = 'ignore';
    }
  }
}

function markQualities(table: Table, roles: Roles): void {
  const { names } = table.headings;
  const words = new Set(names.flatMap(qualifiableWords));
  const hasValue = names.some((name) => isHeadingOf('value', name));
  for (const column of unmarked(roles)) {
    const heading = names[column] ?? '';
    const base = qualifiedHeading(heading);
    const isOfOther = base !== undefined && words.has(headingWord(base));
    const cells = table.examples(column);
    const followsValue =
      table.headings.line === 0 && column > unmarked(roles).find((at) => isMostly(table.examples(at), isNumber))!;
    if (!holdsQuality(heading, cells, { hasValue, isOfOther }) && !(followsValue && areOpcCodes(cells))) continue;
    if (unmarked(roles).length > 1) roles[column] = 'quality';
  }
}

/** Only the codes that OPC DA defines, and mostly the one for good. */
function areOpcCodes(cells: string[]): boolean {
  return cells.every((cell) => OPC_DA_CODES.includes(Number(cell))) && isMostly(cells, (cell) => cell === '192');
}

/** A "Status" may as well be a pump's, so the vaguer the heading, the more the cells must show. */
function holdsQuality(heading: string, cells: string[], beside: { hasValue: boolean; isOfOther: boolean }): boolean {
  const [isNamed, isVague] = [isHeadingOf('quality', heading), isHeadingOf('vagueQuality', heading)];
  if (!isNamed && !isVague && !beside.isOfOther && heading !== '') return false;
  const { hasValue } = beside;
  const variety = new Set(cells).size;
  const areCodes = cells.every((cell) => !isNumber(cell) || /^-?\d+([.,]0*)?$/.test(cell));
  const areVerdicts = isMostly(cells, (cell) => verdictOfWord(cell) !== undefined);
  const saysGood = cells.some((cell) => /^(good|192$)/i.test(cell)) && (areVerdicts || areCodes);

  if (isNamed) return areCodes && (hasValue || saysGood || areVerdicts || variety <= 4);
  if (!isVague) {
    const saysOnlyBad = isMostly(cells, (cell) => /^bad/i.test(cell));
    return beside.isOfOther
      ? areCodes && (saysGood || saysOnlyBad || /(_cd|quality\W?)$/i.test(heading))
      : saysGood && areVerdicts;
  }
  if (cells.every((cell) => /^[SEUD]$/.test(cell))) return hasValue || /^sts/i.test(heading);
  const areNumbers = areCodes && cells.every((cell) => isNumber(cell) || /^0x/i.test(cell));
  if (hasValue && /good|valid/i.test(heading) && isMostly(cells, (cell) => /^(true|false)$/i.test(cell))) return true;
  if (hasValue) return areNumbers || areVerdicts || (saysGood && variety <= 8);
  // On its own, "Q" is more often a flow, which may well be 192.
  return saysGood && (areVerdicts || (variety <= 8 && heading.length > 1));
}

function markValues(table: Table, roles: Roles, reading: Reading): void {
  const nameOf = (column: number): string => table.headings.names[column] ?? '';
  const isLong = roles.includes('tag');
  const bestRank = Math.min(
    ...[...roles.keys()].map((column) =>
      roles[column] && roles[column] !== 'value' ? Infinity : rankAs('value', nameOf(column)),
    ),
  );
  const hasValue = bestRank < Infinity;
  const leftOut: string[] = [];
  for (const column of unmarked(roles)) {
    const heading = nameOf(column);
    const cells = table.examples(column);
    const isRemark = isHeadingOf('remark', heading) || (isLong && /^(ww[A-Z]|result$|table$)/.test(heading));
    if (hasValue && rankAs('value', heading) === bestRank) roles[column] = 'value';
    else if ((hasValue || isLong) && isHeadingOf('unit', heading) && !cells.some(isNumber)) roles[column] = 'unit';
    else if (isLong && SPARE_VALUE.test(headingWord(heading))) roles[column] = 'spare-value';
    else if (isRemark && unmarked(roles).length + Number(roles.includes('value')) > 1) roles[column] = 'ignore';
    else if (isLong && hasValue) {
      roles[column] = 'ignore';
      if (cells.length > 0) leftOut.push(quoted(heading || `column ${column + 1}`));
    } else roles[column] = 'value';
  }
  if (leftOut.length > 0) reading.warn(`only the column of values was imported, not ${listed(leftOut)}.`);
}

/** Some historians write one quality in several ways. */
function keepBestQuality(table: Table, roles: Roles, chosen: Roles): void {
  if (roles.filter((role) => role === 'value').length > 1) return;
  const rank = (column: number): number => {
    const isEmpty = table.examples(column).every((cell) => /^null$/i.test(cell));
    const heading = table.headings.names[column] ?? '';
    return chosen[column] ? -1 : Math.min(rankAs('quality', heading), 100) + (isEmpty ? 1000 : 0);
  };
  const qualities = [...roles.keys()].filter((column) => roles[column] === 'quality').sort((a, b) => rank(a) - rank(b));
  for (const column of qualities.slice(1)) roles[column] = 'ignore';
}

function unmarked(roles: Roles): number[] {
  return [...roles.keys()].filter((column) => !roles[column]);
}
