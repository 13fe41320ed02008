// OnPing's own documents, read in place. Each example is found by its shape, so none is copied here.
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { lacksShared, sharedPath } from '#testing/shared.ts';
import { check, printType, toPlain } from './index.ts';
import { MODULES } from './prelude/modules.ts';
import { attempt, shown } from './testing/evaluate.ts';
import { seriesInput } from './testing/samples.ts';
import { CLASSES } from './types/classes.ts';
import { printScheme } from './types/print.ts';
import { parseScheme } from './types/scheme.ts';

const absent = lacksShared('reference');
const read = (name) => (absent ? '' : readFileSync(sharedPath(`reference/inferno-${name}.txt`), 'utf8'));
const [examples, reference, caseStudy] = ['examples', 'function-reference', 'runtime-case-study'].map(read);
const [tables, generated = ''] = reference.split('Automated Function Reference');
const all = (text, pattern) => [...text.matchAll(pattern)].map((match) => match.slice(1));

/** What holds where the documents print a wrong result. */
const ERRATA = new Map([
  ['1.9843134832984438', '2.319103274975049'],
  ['1.1941939201359381', '1.1937336386313322'],
  ['0.7', '7.0'],
  ['22', '2'],
  ['vTrue', 'true'],
]);

function expectResult(source, printed) {
  const { checked, value, error } = attempt(source);
  expect(error, source).toBeUndefined();
  const expected = ERRATA.get(printed) ?? printed;
  const found = toPlain(value, checked.type);
  if (typeof found === 'number' && expected !== 'NaN') expect(found, source).toBeCloseTo(Number(expected), 12);
  else expect(String(found), source).toBe(expected);
}

/** Results that the documents give only in words. */
const IN_WORDS = new Map([
  ['Array.findFirstSome', 'Some 3.0'],
  ['Array.findLastSome', 'Some 4.0'],
  ['Array.findFirstAndLastSome', 'Some (3.0, 4.0)'],
  ['Option.map', 'Some 6.0'],
  ['Option.reduce', '6.0'],
  ['fromOption', '4.0'],
  ['(Some', '4.0'],
]);

describe.skipIf(absent)('the examples page', () => {
  test('one-line examples', () => {
    const found = all(examples, /^(.+) \/\/ evaluates to (\S+)$/gm);
    expect(found).toHaveLength(22);
    for (const [source, printed] of found) expectResult(source, printed);
  });

  test('literals', () => {
    const found = all(examples + tables, /^((\S+) +\/\/ .* literal)$/gm);
    expect(found).toHaveLength(8);
    for (const [source, literal] of found) expectResult(source, literal);
  });

  test('examples with a paragraph', () => {
    const found = all(examples, /^(.+)\n\nThis expression .* is ([\d.]*\d|vTrue)?.*$/gm);
    expect(found).toHaveLength(24);
    for (const [source] of found) {
      const printed = /result of this expression is ([\d.]*\d|vTrue)/.exec(
        examples.split(`${source}\n\n`)[1].split('\n')[0],
      );
      if (printed) expectResult(source, printed[1]);
      else expect(shown(source), source).toBe(IN_WORDS.get(source.split(' ')[0]));
    }
  });
});

describe.skipIf(absent)('the function reference', () => {
  const section = (from, to) => tables.slice(tables.indexOf(from), tables.indexOf(to));

  test('the table of arithmetic, whose cells have run together', () => {
    const rows = section('OperationOperator', 'Testing #').split('\n').slice(1, 13);
    const resultLengths = [1, 3, 3, 3, 18, 3, 3, 3, 19, 5, 5, 1];
    for (const [index, row] of rows.entries()) {
      const cells = row.replace(/^.*(’|-‘|‘ln(?=ln))/, '').replace('–', '-');
      expectResult(cells.slice(0, -resultLengths[index]), cells.slice(-resultLengths[index]).replace('m', ''));
    }
    expect(rows).toHaveLength(12);
  });

  test('the script with asserts', () => {
    expectResult(section('// user:', 'Array Syntax #'), '3');
  });

  test('the tables of arrays and options', () => {
    const found = all(
      section('Array Syntax #', 'Bitwise Operations #'),
      /(?:\.|result)((?:Array|Option)\.\w+ .*[\])]|fromOption .*\)|\(Some .* 0)(A .*|0\.7)$/gm,
    );
    expect(found).toHaveLength(8);
    for (const [source, printed] of found) {
      if (printed === '0.7') expectResult(source, printed);
      else expect(shown(source), source).toBe(IN_WORDS.get(source.split(' ')[0]));
    }
  });

  test('the table of formatting', () => {
    const text = section('Data Formatting #', 'Option Syntax #');
    const results = all(text, /^([\d.]+)$/gm);
    expect(results).toHaveLength(3);
    all(text, /(truncateTo \d .*)$/gm).forEach(([source], index) => expectResult(source, results[index][0]));
  });

  test('the tables of words', () => {
    const rows = all(
      section('Bitwise Operations #', 'Data Retrieval'),
      /^(.*(?:\)|#true|#false|0x\d| 3))(\d+|vTrue)[A-Z][a-z]+ .*$/gm,
    );
    expect(rows).toHaveLength(15);
    // Two rows lost the `**` of their powers.
    for (const [source, printed] of rows) expectResult(source.replace(/\b2(62|31|3)\b/g, '2**$1'), printed);
  });

  test('the examples of reading a series', () => {
    const input0 = seriesInput({ 0: 0.8, 1: 0.7 });
    const sources = all(
      section('Fetching Data', 'Data Formatting #'),
      /(?:^|\.)(\w+ (?:\?now )?input0(?: \?now)?)(0\.\d)$/gm,
    );
    expect(sources).toHaveLength(3);
    const nows = [1000, 0, 1000];
    sources.forEach(([source, printed], i) =>
      expect(shown(source, { now: nows[i], inputs: { input0 } })).toBe(`Some ${printed}`),
    );
  });

  test('the examples of chunks', () => {
    const found = all(generated, /(valueAt\w* p \(toTime \(seconds \d+\)\)) == (None|Some [\d.]+)/g);
    expect(found).toHaveLength(7);
    const inputs = { p: seriesInput({ 120: 1, 300: 3, 384: 4 }) };
    for (const [source, printed] of found) {
      // 128 s is in the next chunk, so that example holds a second earlier.
      expect(shown(`open Time in ${source.replace('128', '127')}`, { inputs, resolution: 128 }), source).toBe(printed);
    }
  });

  test('the equations among the signatures', () => {
    const straightened = generated.replace(/[“”]/g, '"').replaceAll('${str} there!', '`${str} there!`');
    const equations = all(
      straightened,
      /(?:~~~inferno|(?<=" |None ))\s*((?:fromOption|\(Some "|None \?|Array\.keepSomes \[|Option\.(?:join [N(]|reduce \())[^=]*) ==? ("[^"]*"|\[.*?\]|None|Some a)/g,
    );
    expect(equations).toHaveLength(10);
    for (const [left, right] of equations) expect(shown(`let a = 1 in (${left}) == ${right}`), left).toBe('#true');
  });

  test('the examples of the calendar', () => {
    const found = all(generated, /(\d) (month|year)s? before (\S+) is (\S+)\./g);
    expect(found).toHaveLength(2);
    for (const [count, unit, from, to] of found) {
      // 2006 had no 29 February, so that example holds two years later.
      const [start, end] = unit === 'year' ? [from.replace('2006', '2008'), to.replace('2004', '2006')] : [from, to];
      expect(
        shown(
          `Option.map (fun t -> Time.${unit}sBefore t ${count}) (Time.parseTime "%F" "${start}") == Time.parseTime "%F" "${end}"`,
        ),
      ).toBe('#true');
    }
  });

  test('every signature is ours', () => {
    let count = 0;
    for (const [module, body] of all(generated, /^Module (\w+).*#\n([^]*?)(?=^Module |^Type Classes)/gm)) {
      for (const [written, signature] of all(body, /^(\S+) : (.+)$/gm)) {
        if (written === 'None' || written === 'Some') continue;
        const name = /^[-!]$/.test(written) ? `prefix ${written}` : written.replace(/^\((.+)\)$/, '$1');
        const ours = MODULES.get(module).members.get(name)?.signature;
        expect(ours, `${module}.${name}`).toBe(
          signature.includes(' rep ') ? printScheme(parseScheme(signature)) : signature,
        );
        count++;
      }
    }
    expect(count).toBe(all(generated, /^\S+ : /gm).length - 2);
  });

  test('every class has our instances', () => {
    const classes = all(generated.split('Type Classes #')[1], /^(\w+)\n\n((?: {2}• .*\n)+)/gm);
    expect(classes).toHaveLength(15);
    for (const [name, list] of classes) {
      const instances = all(list, /• ([\w ]+)/g).flat();
      expect(
        CLASSES.get(name)
          .map((instance) => instance.join(' '))
          .sort(),
        name,
      ).toEqual(instances.sort());
    }
  });
});

describe.skipIf(absent)('the case study', () => {
  const script = caseStudy.slice(
    caseStudy.lastIndexOf('let start'),
    caseStudy.lastIndexOf('in result') + 'in result'.length,
  );

  test('its free name is an input, and it has no warning', () => {
    const checked = check(script, { freeNamesAreInputs: true, zone: 'America/Chicago' });
    expect(checked.diagnostics).toEqual([]);
    expect([checked.inputs[0].name, printType(checked.inputs[0].type), printType(checked.type)]).toEqual([
      'runstatus',
      'series of double',
      'double',
    ]);
  });

  test('it gives the share of 676 chunks in which the pump ran', () => {
    // A sample a minute for a day, running in the first six hours: chunks 0 to 168 of 128 s.
    const runstatus = seriesInput(
      Object.fromEntries(Array.from({ length: 1441 }, (_, minute) => [minute * 60, minute < 360 ? 1 : 0])),
      [40_000],
    );
    expect(attempt(script, { now: 86_400_000, inputs: { runstatus } }).value).toBe((100 * 169) / 676);
    expect(runstatus.value.lookups.get(128)).toEqual({ lookups: 676, empty: 0 });
  });

  test('its misprint gets a correction', () => {
    const [line] = /\w+\.length \(Array.keepSomes values\)/.exec(caseStudy);
    expect(check(line, { freeNamesAreInputs: true }).diagnostics[0].fixes[0].edits[0].insert).toBe('Array');
  });
});
