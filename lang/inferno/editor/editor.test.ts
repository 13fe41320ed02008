import { highlightTree, classHighlighter } from '@lezer/highlight';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { applyEdits, catalogue, check, types } from '../index.ts';
import { shown } from '../testing/evaluate.ts';
import { programs } from '../testing/programs.ts';
import { FORMS } from './forms.ts';
import * as editor from './index.ts';
import { SPREADSHEET_NAMES } from './spreadsheet-names.ts';

const OPTIONS = { inputs: new Map([['level', types.series(types.double)]]), freeNamesAreInputs: true };

/** The cursor is at the ‸. */
function at(marked) {
  const source = marked.replace('‸', '');
  return { source, offset: marked.indexOf('‸'), checked: check(source, OPTIONS) };
}

function bracketed(source, spans) {
  const edits = spans.map(({ from, to }) => ({ from, to, insert: `«${source.slice(from, to)}»` }));
  return applyEdits(source, edits);
}

describe('hover', () => {
  test.each([
    ['let ‸x = 1.5 in x', { title: 'x : double', from: 4, to: 5 }],
    ['let n = 7 in n‸ % 2', { title: 'n : int' }],
    ['7‸ / 2', { title: '7 : double' }],
    ['latestValue lev‸el', { title: 'level : series of double', notes: ['An input of the script'] }],
    [
      'Array.len‸gth [1.0]',
      { title: "Array.length : forall 'a . array of 'a → int", notes: ['Here: array of double → int'] },
    ],
    ['Ar‸ray.length', { title: 'module Array' }],
    ['let module A = Array in ‸A.length', { title: 'module Array' }],
    ['‸?now', { title: '?now : time', from: 0, to: 4 }],
    ['?now ‸+ Time.hours 1', { notes: ['Here: time → timeDiff → time'] }],
    ['let r = {a = "x"} in r.a‸', { title: 'a : text' }],
    ['match Some #true with { | Some ‸b -> b | None -> #false }', { title: 'b : bool' }],
    ['// Header\n\n// In feet,\n// from the floor.\nlet top = 9.0 in t‸op', { doc: 'In feet, from the floor.' }],
    ['ma‸tch 1 with { | _ -> 2 }', { title: 'match value with { | pattern -> … }' }],
    ['let x‸ = "a" in let y = (x + ', { title: 'x : text' }],
  ])('%j', (marked, expected) => {
    const { checked, offset } = at(marked);
    expect(editor.hover(checked, offset)).toMatchObject(expected);
  });

  test.each(['1 // ma‸tch', '"le‸t"', '1  ‸  + 2'])('has nothing for %j', (marked) => {
    const { checked, offset } = at(marked);
    expect(editor.hover(checked, offset)).toBeUndefined();
  });
});

describe('completion', () => {
  const options = (marked) => editor.complete(marked.replace('‸', ''), marked.indexOf('‸'), OPTIONS)?.options ?? [];
  const labels = (marked) => options(marked).map(({ label }) => label);

  test.each([
    ['let total = 1.0 in tot‸', ['total']],
    ['let a = 1 in let b = 2 in ‸', ['b', 'a', 'level']],
    ['latestValue lev‸', ['level']],
    ['len‸', ['Array.length', 'Text.length']],
    ['avg‸', ['Array.average']],
    ['lvb‸', ['latestValueBefore']],
    ['open Array in len‸', ['length', 'Text.length']],
    ['Array.rev‸', ['reverse']],
    ['Text.‸\nlet x = 1 in x', ['append']],
    ['let module T = Time in T.hou‸', ['hours']],
    ['let r = {b = 1; a = 2} in r.‸', ['a', 'b']],
    ['let rs = [{on1 = 1.0}] in [r.‸ | r <- rs]', ['on1']],
    ['let f = fun r -> r.‸ + 1.0 in f {a = 1.0; b = "x"}', ['a', 'b']],
    ['let Array = {mine = 1} in Array.‸', ['mine']],
    ['let ?gain = 2.0 in ?‸', ['?now', '?until', '?resolution', '?gain']],
    ['let ?res‸', ['?resolution']],
    ['valueAt level now‸', ['?now']],
    ['#‸', ['#true', '#false']],
    ['if tru‸', ['truncate']],
    ['let x : dou‸ = 1 in x', ['double']],
    ['let x : array of i‸', ['int']],
    ["let x : forall 'a.dou‸ = 1 in x", ['double']],
    ["let f : forall 'a. {requires ord‸ on 'a} => 'a = 1 in f", ['order']],
    ['open Ti‸', ['Time']],
    ['open Time (hou‸', ['hours']],
    ['match x with { | So‸', ['Some']],
    ['match Some 1 with { | Some value -> val‸', ['value']],
    ['Array.map (fun item -> it‸', ['item']],
    ['[ite‸ | item <- [1]]', ['item']],
    ['let x = 1 in‸', ['in']],
    ['let größe = 1 in `${grö‸}`', ['größe']],
    ['let last = 3 in 1..las‸', ['last']],
    ['let first = 1.0 in\nlet second = fir‸\nlet third = 2 in third', ['first']],
  ])('%j starts with %j', (marked, first) => {
    expect(labels(marked).slice(0, first.length)).toEqual(first);
  });

  test.each([
    ['let total = tot‸ in 1', 'total'],
    ['(fun inner -> 1) inn‸', 'inner'],
    ['match 1.0 with { | 1.0 -> let one = 1 in one | _ -> o‸ }', 'one'],
    ['halfTyp‸', 'halfTyp'],
    ['Base.‸', '+'],
  ])('%j does not offer %s', (marked, label) => {
    expect(labels(marked)).not.toContain(label);
  });

  test.each([
    '1 // len‸',
    '// Array.‸\n1',
    '/* ?‸ */ 1',
    '"len‸"',
    '"len‸',
    '`len‸`',
    'let le‸',
    'fun le‸',
    '1.‸',
    '12‸',
    '{le‸ = 1}',
    'Nope.‸',
  ])('offers nothing in %j', (marked) => expect(labels(marked)).toEqual([]));

  test('gives types, snippets and the word to replace', () => {
    expect(options('let total = 1.0 in tot‸')[0]).toEqual({ label: 'total', kind: 'variable', detail: 'double' });
    expect(options('lev‸')[0]).toEqual({ label: 'level', kind: 'input', detail: 'series of double' });
    expect(options('mat‸')[0]).toMatchObject({ kind: 'snippet', snippet: expect.stringContaining('| None ->') });
    expect(editor.complete('1 + ?nox', 6)).toMatchObject({ from: 4, to: 8 });
    expect(editor.complete('Array.lex', 8)).toMatchObject({ from: 6, to: 9 });
  });
});

describe('signature help', () => {
  test.each([
    ['valueAt ‸', "valueAt «series of 'a» time"],
    ['valueAt lev‸', "valueAt «series of 'a» time"],
    ['valueAt level ‸', "valueAt series of 'a «time»"],
    ['let x = valueAt level ‸ in x', "valueAt series of 'a «time»"],
    ['valueAt level (Time.hoursBefore ?now ‸', 'Time.hoursBefore time «int»'],
    ['valueAt level (Time.hoursBefore ?now 1‸)', 'Time.hoursBefore time «int»'],
    ['valueAt level (?now - ‸)', "valueAt series of 'a «time»"],
    ['Array.map fst ‸', "Array.map ('a → 'b) «array of 'a»"],
    ['limit 0.0 ‸ 5.0', 'limit double «double» double'],
    ['let area = fun w h -> sqrt w * sqrt h in area 1.0 ‸', 'area (w : double) «(h : double)»'],
    ['valueAt level ?now ‸', undefined],
    ['valueAt‸', undefined],
    ['1 + ‸', undefined],
    ['(sqrt) + ‸', undefined],
  ])('%j', (marked, expected) => {
    const { checked, offset } = at(marked);
    const help = editor.signatureHelp(checked, offset);
    const parameters = help?.parameters.map((text, index) => (index === help.active ? `«${text}»` : text));
    expect(help && [help.name, ...parameters].join(' ')).toBe(expected);
  });
});

test.each([
  ['let x = 1 in let x = x + 1 in x‸', 'let x = 1 in let «x» = x + 1 in «x»', 17],
  ['let x = 1 in let x = ‸x + 1 in x', 'let «x» = 1 in let x = «x» + 1 in x', 4],
  ['[‸y | y <- [1], if y > 0]', '[«y» | «y» <- [1], if «y» > 0]', 5],
  ['let r = {a = 1} in `${r‸.a}`', 'let «r» = {a = 1} in `${«r».a}`', 4],
  ['let r = {a = 1} in r.a‸', 'let r = {«a» = 1} in r.«a»', 9],
  ['let ?k = 1 in ‸?k + ?k', 'let ?«k» = 1 in ?«k» + ?«k»', 5],
  ['let module A = Array in A‸.length []', 'let module «A» = Array in «A».length []', 11],
  ['(latestValue lev‸el, level)', '(latestValue «level», «level»)', undefined],
  [
    'open Array (map) in (ma‸p, Array.map, Option.map)',
    'open Array («map») in («map», Array.«map», Option.map)',
    undefined,
  ],
  ['let x = 1 in f (x‸ +', 'let «x» = 1 in f («x» +', 4],
])('references and definition in %j', (marked, expected, definedAt) => {
  const { source, checked, offset } = at(marked);
  expect(bracketed(source, editor.references(checked, offset))).toBe(expected);
  expect(editor.definition(checked, offset)?.from).toBe(definedAt);
});

describe('rename', () => {
  const renamed = (marked, name) => {
    const { source, checked, offset } = at(marked);
    const result = editor.rename(checked, offset, name);
    return result.problem ?? applyEdits(source, result.edits);
  };

  test.each([
    ['let x‸ = 1 in (x, fun x -> x, `x ${x}`) // x', 'y', 'let y = 1 in (y, fun x -> x, `x ${y}`) // x'],
    ['let y = 1 in let x‸ = y in x', 'y', 'let y = 1 in let y = y in y'],
    [
      'let ?k‸ = 1 in let f : {implicit k : int} => int = ?k in f',
      '?gain',
      'let ?gain = 1 in let f : {implicit gain : int} => int = ?gain in f',
    ],
    ['let module A‸ = Array in A.length []', 'Arr', 'let module Arr = Array in Arr.length []'],
    ['let r‸ = {r = 1} in r.r', 's', 'let s = {r = 1} in s.r'],
    ['let x‸ = 1 in sqrt (x +', 'y', 'let y = 1 in sqrt (y +'],
    [
      '// input run = role:run\nlatestValue run‸\n// test: run\n//   series run: 08:00 1',
      'status',
      '// input status = role:run\nlatestValue status\n// test: run\n//   series status: 08:00 1',
    ],
  ])('%j to %s', (marked, name, expected) => expect(renamed(marked, name)).toBe(expected));

  test.each([
    ['let x‸ = 1 in x', 'match', 'reserved word'],
    ['let x‸ = 1 in x', '2nd', 'starts with a letter'],
    ['let x‸ = 1 in x', 'a b', 'starts with a letter'],
    ['let x‸ = 1 in x', '_x', 'starts with a letter'],
    ['let x‸ = 1 in\nlet y = 2 in\nx + y', 'y', 'On line 3, `y` would then mean something else'],
    ['let y = 1 in let x‸ = 2 in y', 'y', 'would then mean something else'],
    ['let x‸ = 4.0 in sqrt x', 'sqrt', 'would then mean something else'],
    ['let x‸ = 1 in Array.length [x]', 'Array', 'would then mean something else'],
    ['let x‸ = 1 in latestValue run', 'run', 'would then mean something else'],
    ['let x‸ = 1 in open Time in x', 'day', 'already in use'],
    ['match (1, 2) with { | (a‸, b) -> 0 }', 'b', 'already in use'],
    ['let ?a‸ = 1 in let ?b = 2 in ?a', 'b', 'already a `?b`'],
    ['let ?a‸ = 1 in ?a', 'now', 'already a `?now`'],
    ['latestValue run‸', 'level', 'already an input'],
    ['latestValue run‸', 'floor', 'part of Inferno'],
    ['let a = 1 in run‸', 'a', 'would then mean something else'],
    ['?now‸', 'then1', 'part of Inferno'],
    ['sqrt‸ 4.0', 'root', 'part of Inferno'],
    ['{a‸ = 1}', 'b', 'fields'],
    ['1‸', 'b', 'Put the cursor on a name'],
  ])('refuses %j to %s', (marked, name, problem) => expect(renamed(marked, name)).toContain(problem));

  test('never changes the value of a generated program', () => {
    const property = fc.property(programs, fc.noBias(fc.nat()), fc.noBias(fc.nat()), (source, which, other) => {
      const checked = check(source);
      const { binders } = checked;
      fc.pre(checked.ok && binders.length > 0);
      const { edits } = editor.rename(
        checked,
        binders[which % binders.length].definition.from,
        binders[other % binders.length].name,
      );
      fc.pre(edits !== undefined);
      expect(shown(applyEdits(source, edits))).toBe(shown(source));
    });
    fc.assert(property, { seed: 11, numRuns: 30 });
  });
});

test.each([
  ['let a = 1 in\na', 'let a = 1 in\na'],
  ['let a =\n  1 in\na', 'let a =«\n  1 »in\na'],
  ['match 1 with {\r\n | _ -> 2\r\n}', 'match 1 with {«\r\n | _ -> 2\r\n»}'],
  ['// a\n// b\n\n// c\n1 // d\n// e', '// a«\n// b»\n\n// c\n1 // d\n// e'],
  ['/* a\nb */ [\n1,\n2', '/* a«\nb »*/ [«\n1,\n2»'],
])('folds %j', (source, expected) => expect(bracketed(source, editor.foldRanges(source))).toBe(expected));

describe('the reference', () => {
  const found = (query) => editor.searchReference(query).map(({ name }) => name);

  test.each([
    ['AVERAGE', 'Array.average'],
    ['IF', 'if'],
    ['IFERROR', '?'],
    ['=ROUND(', 'roundTo'],
    ['round', 'round'],
    ['countif', 'comprehension'],
    ['valueat', 'valueAt'],
    ['Array.len', 'Array.length'],
    ['|>', '|>'],
    ['int -> resolution', 'toResolution'],
    ['newest sample', 'latestValue'],
  ])('%s finds %s', (query, name) => expect(found(query).slice(0, 2)).toContain(name));

  test('lists everything for no query, and nothing for nonsense', () => {
    expect(found(' ')).toHaveLength(FORMS.length + catalogue.flatMap(({ entries }) => entries).length);
    expect(found('qqq')).toEqual([]);
  });

  test('has an entry for each spreadsheet name', () => {
    expect([...SPREADSHEET_NAMES.keys()].filter((name) => !found('').includes(name))).toEqual([]);
  });

  test.each(FORMS.flatMap(({ examples }) => Object.entries(examples)))('%s gives %s', (source, gives) => {
    expect(shown(source)).toBe(gives);
  });
});

test('highlights', () => {
  const source = 'let x = Time.day ?now in `a${1}` // c';
  const classes = {};
  highlightTree(
    editor.highlightingParser.parse(source),
    classHighlighter,
    (from, to, name) => (classes[source.slice(from, to)] = name),
  );
  expect(classes).toMatchObject({
    let: 'tok-keyword',
    Time: 'tok-namespace',
    '?now': 'tok-variableName2',
    a: 'tok-string',
    1: 'tok-number',
    '// c': 'tok-comment',
  });
});

test('every service stays inside a script with a piece cut out', () => {
  const place = fc.noBias(fc.nat());
  const property = fc.property(programs, place, place, (program, start, length) => {
    const offset = start % (program.length + 1);
    const source = program.slice(0, offset) + program.slice(offset + (length % 40));
    const checked = check(source, OPTIONS);
    const spans = [
      editor.hover(checked, offset),
      editor.complete(source, offset, OPTIONS),
      editor.signatureHelp(checked, offset),
      editor.definition(checked, offset),
      ...editor.references(checked, offset),
      ...(editor.rename(checked, offset, 'other').edits ?? []),
      ...editor.foldRanges(source),
    ];
    expect(
      spans.filter((span) => span && !(0 <= span.from && span.from <= span.to && span.to <= source.length)),
    ).toEqual([]);
  });
  fc.assert(property, { seed: 13, numRuns: 40 });
});
