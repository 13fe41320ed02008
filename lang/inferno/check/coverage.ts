// Missing and unreachable arms, by the "usefulness" test of Maranget, "Warnings for pattern matching" (2007).
import { code, insertFix, replaceFix } from '../../diagnostics.ts';
import { type ExprOf, inFieldOrder, type Pattern } from '../syntax/ast.ts';
import type { Type } from '../types/type.ts';
import type { Inference } from './inference.ts';
import { placeholder } from './mismatch.ts';

/** One way to build a value. */
interface Constructor {
  key: string;
  arity: number;
  /** All the constructors of its type, if they can be listed. */
  family?: Constructor[];
  show(parts: string[]): string;
}

/** Null matches anything. */
type Shape = { constructor: Constructor; parts: Shape[] } | null;

class TooComplex extends Error {}

function family(...members: Constructor[]): Constructor[] {
  for (const member of members) member.family = members;
  return members;
}

const plain = (key: string): Constructor => ({ key, arity: 0, show: () => key });
const [TRUE, FALSE] = family(plain('#true'), plain('#false'));
const [NONE, SOME] = family(plain('None'), { key: 'Some', arity: 1, show: ([content]) => `Some ${content}` });

export function checkCoverage(inference: Inference, match: ExprOf<'match'>, resultType: Type): void {
  const keyword = { from: match.from, to: match.from + 'match'.length };
  const rows: Shape[][] = [];
  try {
    for (const [index, arm] of match.arms.entries()) {
      const row = [shapeOf(arm.pattern)];
      if (!unmatched(inference, rows, row)) {
        const removal = { from: match.arms[index - 1]!.to, to: arm.to };
        inference.error(arm.pattern, {
          message: 'This arm can never be reached, because the arms before it take every value that it would.',
          fixes: [replaceFix(removal, '', 'Remove the arm')],
        });
      }
      rows.push(row);
    }
    const missing = unmatched(inference, rows, [null]);
    if (!missing) return;
    const pattern = show(missing[0]!);
    const arm = `| ${pattern} -> ${placeholder(resultType) ?? '…'}`;
    const indentation =
      /\n[ \t]*(?=\|[^\n]*$)/.exec(inference.source.slice(match.from, match.arms.at(-1)!.from))?.[0] ?? ' ';
    inference.error(keyword, {
      message: `This \`match\` has no arm for ${pattern === '_' ? 'all other values. Add one for `_`' : code(pattern)}.`,
      fixes: placeholder(resultType) ? [insertFix(match.arms.at(-1)!.to, indentation + arm, `Add ${arm}`)] : [],
    });
  } catch (error) {
    if (!(error instanceof TooComplex)) throw error;
    inference.error(keyword, 'This `match` has too many combinations to check. Split it into smaller ones.');
  }
}

function shapeOf(pattern: Pattern): Shape {
  const built = (constructor: Constructor, parts: Pattern[] = []): Shape => ({
    constructor,
    parts: parts.map(shapeOf),
  });
  const only = (parts: Pattern[], show: Constructor['show']): Shape =>
    built(family({ key: '', arity: parts.length, show })[0]!, parts);
  switch (pattern.kind) {
    case 'wildcard':
    case 'variable':
      return null;
    case 'constant':
      return built(pattern.name === 'true' ? TRUE! : FALSE!);
    case 'none':
      return built(NONE!);
    case 'some':
      return built(SOME!, [pattern.value]);
    case 'tuple':
      return only(pattern.items, (parts) => `(${parts.join(', ')})`);
    case 'record': {
      const fields = inFieldOrder(pattern.fields);
      const show = (parts: string[]): string =>
        `{${fields.map(({ name }, index) => `${name.name} = ${parts[index]}`).join('; ')}}`;
      return only(
        fields.map(({ value }) => value),
        show,
      );
    }
    case 'array': {
      const arity = pattern.items.length;
      return built({ key: String(arity), arity, show: (parts) => `[${parts.join(', ')}]` }, pattern.items);
    }
    default:
      return built(plain(String(pattern.value)));
  }
}

/** Values that `candidate` matches and none of `rows` does, if there are any. */
function unmatched(inference: Inference, rows: Shape[][], candidate: Shape[]): Shape[] | undefined {
  inference.coverageSteps -= (rows.length + 1) * (candidate.length + 1);
  if (inference.coverageSteps < 0) throw new TooComplex();
  if (rows.length === 0) return candidate;
  if (rows.some((row) => row.every((shape) => !shape))) return undefined;
  const [first, ...rest] = candidate;

  const tryConstructor = (constructor: Constructor): Shape[] | undefined => {
    const open = ([head, ...tail]: Shape[]): Shape[] => [...(head?.parts ?? anything(constructor.arity)), ...tail];
    const fitting = rows.filter((row) => !row[0] || row[0].constructor.key === constructor.key);
    const found = unmatched(inference, fitting.map(open), open(candidate));
    return found && [{ constructor, parts: found.slice(0, constructor.arity) }, ...found.slice(constructor.arity)];
  };
  if (first) return tryConstructor(first.constructor);

  const siblings = rows.find((row) => row[0])?.[0]!.constructor.family;
  const absent = siblings?.find(({ key }) => rows.every((row) => row[0]?.constructor.key !== key));
  if (siblings && !absent) {
    for (const constructor of siblings) {
      const found = tryConstructor(constructor);
      if (found) return found;
    }
    return undefined;
  }
  const found = unmatched(
    inference,
    rows.filter((row) => !row[0]).map((row) => row.slice(1)),
    rest,
  );
  return found && [absent ? { constructor: absent, parts: anything(absent.arity) } : null, ...found];
}

function anything(count: number): Shape[] {
  return new Array<Shape>(count).fill(null);
}

function show(shape: Shape): string {
  return shape ? shape.constructor.show(shape.parts.map(show)) : '_';
}
