import { type Diagnostic, type QuickFix, wrapFix } from '../../diagnostics.ts';
import type { Expr } from '../syntax/ast.ts';

const OPENS_EXPRESSION = /(^|[([,]|[^=!<>]=|\b(in|then|else)) *$/;
const ENDS_EXPRESSION = /^\s*($|[)\],]|(in|then|else)\b)/;

/** Applies a function to `expr`, with the brackets that this needs anywhere. */
export function applyFix(expr: Expr, name: string): QuickFix {
  return isAtom(expr)
    ? wrapFix(expr, `(${name} `, ')', `Apply ${name}`)
    : wrapFix(expr, `(${name} (`, '))', `Apply ${name}`);
}

export function isAtom({ kind }: Expr): boolean {
  return !['apply', 'binary', 'prefix', 'some', 'lambda', 'if', 'block'].includes(kind);
}

/** Takes the outer brackets off what a fix wraps, where that is a whole expression anyway. */
export function withTidyFixes(source: string, diagnostic: Diagnostic): Diagnostic {
  const tidy = (fix: QuickFix): QuickFix => {
    const [before, after, ...more] = fix.edits;
    if (!before || !after || more.length > 0) return fix;
    const wrapsInMoreThanBrackets = before.from === before.to && /^\(.+\)$/.test(before.insert + after.insert);
    if (!wrapsInMoreThanBrackets) return fix;
    const preceding = source.slice(Math.max(0, before.from - 80), before.from);
    if (!OPENS_EXPRESSION.test(preceding) || !ENDS_EXPRESSION.test(source.slice(after.to))) return fix;
    return wrapFix({ from: before.from, to: after.to }, before.insert.slice(1), after.insert.slice(0, -1), fix.label);
  };
  return diagnostic.fixes ? { ...diagnostic, fixes: diagnostic.fixes.map(tidy) } : diagnostic;
}
