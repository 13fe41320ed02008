import { closest } from '#core/text.ts';
import { code, type Diagnostic, diagnostic, replaceFix, type Span } from '../../diagnostics.ts';
import { Fault } from '../limits.ts';
import type { Lambda, Name } from '../syntax/ast.ts';
import { Mismatch, type Value } from '../values/value.ts';

/** An expression, compiled. */
export type Run = () => Value;

/** Nothing recurses and a macro is compiled anew at each call, so a variable needs just one place for its value. */
export interface Variable {
  name: string;
  /** Undefined for `input` and `context`. */
  definition: Span | undefined;
  value: Value;
  uses: number;
}

/** The innermost variable, and those around it. */
export interface Scope {
  variable: Variable;
  outer: Scope | undefined;
}

export function variablesOf(scope: Scope | undefined): Variable[] {
  const variables = [];
  for (let link = scope; link; link = link.outer) variables.push(link.variable);
  return variables;
}

/** Lets the editor see what each name means, and the values that pass through it. */
export interface Observer {
  /** A variable where it is used or defined. It is undefined if the name is unknown. */
  variable(name: Name, variable: Variable | undefined, scope: Scope): (value: Value) => void;
  key(key: Name, scope: Scope): (receiver: Value) => void;
  callee(name: Name, macro: Name | undefined): void;
}

export interface Context {
  macros: Map<string, { name: Name; lambda: Lambda }>;
  /** The macros whose bodies are being compiled. */
  expanding: Set<string>;
  expansions: number;
  /** How many expressions have been compiled, and how many enclose the present one. */
  size: number;
  depth: number;
  inputKeys: Set<string>;
  diagnostics: Diagnostic[];
  /** With one, an expression that fails gives null, so that the rest can still be observed. */
  observer: Observer | undefined;
}

const MOST_DIAGNOSTICS = 50;

export function isFull({ diagnostics }: Context): boolean {
  return diagnostics.length >= MOST_DIAGNOSTICS;
}

/** Notes an error, and gives something to stand in for the expression. */
export function report(context: Context, span: Span, message: string, fixes?: Diagnostic['fixes']): Run {
  const isKnown = context.diagnostics.some((other) => other.from === span.from && other.message === message);
  if (!isKnown && !isFull(context)) context.diagnostics.push(diagnostic('error', 'type', span, { message, fixes }));
  return () => null;
}

export function reportUnknown(context: Context, name: Name, what: string, known: Iterable<string>, advice = ''): Run {
  const near = isFull(context) ? undefined : closest(name.name, known);
  const message = `There is no ${what} ${code(name.name)}.${near === undefined ? advice : ` Did you mean ${code(near)}?`}`;
  return report(context, name, message, near === undefined ? [] : [replaceFix(name, near)]);
}

/** Gives an error the place, and the name, of the first operation that it passes. */
export function placed(error: unknown, span: Span, subject: string): unknown {
  if (!(error instanceof Fault) || error.span) return error;
  error.span = span;
  if (error instanceof Mismatch) error.message = `${subject} ${error.message}`;
  return error;
}
