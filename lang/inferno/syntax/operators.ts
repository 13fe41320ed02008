import { replaceFix } from '../../diagnostics.ts';
import { SOURCE_LIMITS } from '../limits.ts';
import type { Expr, NameExpr } from './ast.ts';
import { type Reader, TooDeep } from './concrete.ts';

interface Fixity {
  level: number;
  associates: 'left' | 'right' | 'none';
}

const LEVELS: [level: number, associates: Fixity['associates'], operators: string][] = [
  [19, 'none', '..'],
  [12, 'left', '!! !? << |>'],
  [11, 'right', '**'],
  [10, 'left', '* / %'],
  [9, 'left', '+ -'],
  [7, 'none', '< <= > >='],
  [6, 'none', '== !='],
  [5, 'right', '&& ?'],
  [4, 'right', 'XOR'],
  [3, 'right', '||'],
];

/** The infix operators. A higher level binds tighter. */
export const FIXITIES: ReadonlyMap<string, Fixity> = new Map(
  LEVELS.flatMap(([level, associates, operators]) => operators.split(' ').map((name) => [name, { level, associates }])),
);

/** Those whose two sides and result may all differ in type. */
export const ARITHMETIC_OPERATORS: ReadonlySet<string> = new Set(['+', '-', '*', '/']);

/** Nests a flat row by precedence. There is one more operand than operators. */
export function applyPrecedence(reader: Reader, operands: Expr[], operators: NameExpr[]): Expr {
  const done = [operands[0]!];
  const waiting: NameExpr[] = [];
  const reduce = (): void => {
    const right = done.pop()!;
    const left = done.pop()!;
    done.push({ kind: 'binary', operator: waiting.pop()!, left, right, from: left.from, to: right.to });
  };
  operators.forEach((operator, index) => {
    const { level, associates } = fixityOf(operator);
    while (waiting.length > 0) {
      const earlier = waiting.at(-1)!;
      const earlierLevel = fixityOf(earlier).level;
      if (earlierLevel < level || (earlierLevel === level && associates === 'right')) break;
      if (earlierLevel === level && associates === 'none') reportChain(reader, earlier, operator, operands[index]!);
      reduce();
    }
    if (waiting.length >= SOURCE_LIMITS.nesting) throw new TooDeep(operator.from);
    waiting.push(operator);
    done.push(operands[index + 1]!);
  });
  while (waiting.length > 0) reduce();
  return done[0]!;
}

/** Error recovery can leave an operator without its text. */
function fixityOf(operator: NameExpr): Fixity {
  return FIXITIES.get(operator.name) ?? { level: 0, associates: 'left' };
}

function reportChain(reader: Reader, first: NameExpr, second: NameExpr, between: Expr): void {
  const word =
    between.kind === 'apply' && between.args.find((part) => part.kind === 'name' && /^(and|or)$/i.test(part.name));
  if (word) {
    const meant = /and/i.test(reader.text(word)) ? '&&' : '||';
    return reader.report(word, {
      message: `Write \`${meant}\`, not \`${reader.text(word)}\`.`,
      fixes: [replaceFix(word, meant)],
    });
  }
  if (first.name === '..') {
    return reader.report(second, { message: 'A range has two ends, so `..` cannot follow `..`.' });
  }
  reader.report(second, {
    message: `Comparisons do not chain. Write \`a ${first.name} b && b ${second.name} c\`, or add brackets.`,
  });
}
