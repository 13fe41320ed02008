import { applyEdits, code, lineAndColumn, type Span, type TextEdit } from '../../diagnostics.ts';
import type { Rename } from '../../editor.ts';
import { check } from '../check/check.ts';
import type { Checked } from '../check/checked.ts';
import { HOST_IMPLICITS } from '../check/implicits.ts';
import { GLOBALS, MODULES } from '../prelude/modules.ts';
import { declaredInputs } from '../script-tests/read.ts';
import { RESERVED_WORDS } from '../syntax/concrete.ts';
import { parseTree } from '../syntax/parse.ts';
import { type Type, types } from '../types/type.ts';
import { type Mention, mentionAt, mentionsIn, type Subject } from './mentions.ts';

const NAME = /^\p{L}[\p{L}\p{N}\p{M}_]*$/u;

/** The name that `rename` would change, or why there is none. `isInput` tells a caller to rename its binding too. */
export function renameTarget(
  checked: Checked,
  offset: number,
): (Span & { name: string; isInput: boolean }) | { problem: string } {
  const mention = mentionAt(checked, offset);
  if (!mention || mention.subject.name.startsWith('_')) return { problem: 'Put the cursor on a name to rename it.' };
  const { subject, from, to } = mention;
  if (subject.kind === 'field') return { problem: 'The fields of records cannot be renamed automatically.' };
  const isOurs =
    subject.kind === 'builtin' ||
    (subject.kind === 'module' && !subject.isAlias) ||
    (subject.kind === 'implicit' && HOST_IMPLICITS.has(subject.name));
  if (isOurs) return { problem: `${code(written(subject))} is part of Inferno, so it cannot be renamed.` };
  return { from, to, name: subject.name, isInput: subject.kind === 'input' };
}

/** The edits that rename what is at `offset` everywhere. Refused if the script would then mean something else. */
export function rename(checked: Checked, offset: number, newName: string): Rename {
  const target = renameTarget(checked, offset);
  if ('problem' in target) return target;
  const { subject } = mentionAt(checked, offset)!;
  const name = subject.kind === 'implicit' ? newName.trim().replace(/^\?/, '') : newName.trim();
  if (name === subject.name) return { edits: [] };
  const edits = mentionsIn(checked)
    .filter((mention) => mention.subject === subject)
    .map(({ from, to }) => ({ from, to, insert: name }));
  const problem =
    invalidName(name) ??
    taken(checked, subject, name) ??
    unreadUse(checked, subject) ??
    clash(checked, subject, name, edits);
  if (problem) return { problem };
  const inComments = subject.kind === 'input' ? declaredInputs(checked.source) : [];
  for (const { from, to } of inComments.filter((input) => input.name === subject.name)) {
    edits.push({ from, to, insert: name });
  }
  return { edits: edits.sort((a, b) => a.from - b.from) };
}

function written({ kind, name }: Subject): string {
  return kind === 'implicit' ? `?${name}` : name.replace('prefix ', '');
}

function invalidName(name: string): string | undefined {
  if (RESERVED_WORDS.has(name)) return `${code(name)} is a reserved word. Choose another name.`;
  return NAME.test(name) ? undefined : 'A name starts with a letter, and has only letters, digits and `_`.';
}

/** Implicits and inputs reach across the whole script, so a second one of that name is a clash wherever it is. */
function taken({ implicitTypes, binders }: Checked, { kind }: Subject, name: string): string | undefined {
  if (kind === 'implicit' && implicitTypes.has(name)) {
    return `There is already a ${code(`?${name}`)}. Choose another name.`;
  }
  if (kind !== 'input') return undefined;
  if (GLOBALS.has(name) || MODULES.has(name)) return `${code(name)} is part of Inferno. Choose another name.`;
  const isInput = binders.some((binder) => binder.kind === 'input' && binder.name === name);
  return isInput ? `There is already an input called ${code(name)}. Choose another name.` : undefined;
}

/** A use inside text that the parser had to skip would be left behind. */
function unreadUse(checked: Checked, subject: Subject): string | undefined {
  const { source, diagnostics } = checked;
  if (!diagnostics.some(({ kind }) => kind === 'parse')) return undefined;
  const tree = parseTree(source);
  const read = new Set(mentionsIn(checked).map(({ from }) => from));
  for (const { 0: word, index } of source.matchAll(/[\p{L}\p{N}\p{M}_]+/gu)) {
    if (word !== subject.name || read.has(index)) continue;
    const node = tree.resolveInner(index, 1);
    if (node.type.isError || node.name === 'VariableName' || node.name === 'ImplicitName') {
      return `A syntax error hides what ${code(word)} means on line ${lineAndColumn(source, index).line}. Put that right first.`;
    }
  }
  return undefined;
}

/** Checks the renamed script, in which every name must still stand for the same thing. */
function clash(checked: Checked, subject: Subject, name: string, edits: TextEdit[]): string | undefined {
  const inputs = checked.binders.filter(({ kind }) => kind === 'input');
  const recheck = (source: string, names: string[]): Checked =>
    check(source, { inputs: new Map<string, Type>(names.map((each) => [each, types.variable()])) });
  const before = recheck(
    checked.source,
    inputs.map((input) => input.name),
  );
  const after = recheck(
    applyEdits(checked.source, edits),
    inputs.map((input) => (input === subject ? name : input.name)),
  );

  const [was, is] = [meanings(mentionsIn(before)), meanings(mentionsIn(after))];
  const changed = was.length === is.length ? was.findIndex((meaning, index) => meaning !== is[index]) : -1;
  if (changed >= 0) {
    const { line } = lineAndColumn(checked.source, mentionsIn(before)[changed]!.from);
    return `On line ${line}, ${code(name)} would then mean something else. Choose another name.`;
  }
  const errors = ({ diagnostics }: Checked): number =>
    diagnostics.filter(({ severity }) => severity === 'error').length;
  if (was.length === is.length && errors(after) <= errors(before)) return undefined;
  return `${code(name)} is already in use there. Choose another name.`;
}

/** Numbers each mention by the first one of the same thing. */
function meanings(mentions: Mention[]): number[] {
  const firsts = new Map<Subject, number>();
  return mentions.map(({ subject }, index) => {
    if (!firsts.has(subject)) firsts.set(subject, index);
    return firsts.get(subject)!;
  });
}
